/* Where a chain's rooms should head: along an arc for an ear, and for a lone room, where what lies
 * beyond it will have space. Of the ways that are clear, the one nearest the middle wins. */
#pragma once

#include "core/generators/dungeon/layout/chains.h"
#include "core/generators/dungeon/layout/layout.h"

typedef struct lw_aim_def {
    const lw_layout *layout;
    const lw_chains *chains;
    lw_spot frame;      /* the most columns and rows */
    lw_spot fixed_size; /* as lw_dungeon_fixed_size gives it */
    int pitch;          /* how far apart the centres of linked rooms usually are */
    int caution;        /* from 0; the higher, the more it prefers a clear way to a compact one */
} lw_aim_def;

/* Writes a point for each of the chain's rooms. The rooms before it are placed. */
void lw_chain_aim(const lw_aim_def *def, const lw_chain *chain, lw_random *random, lw_spot *aims);
