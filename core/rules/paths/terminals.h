/* The things that a path joins, in the order of its `joins`. */
#pragma once

#include "core/rules/analysis/units.h"

typedef struct lw_terminal {
    int kind; /* or 0 for a side */
    int side;
    int cell;      /* one of its own, unless it is a side */
    lw_rect box;   /* a side's is the row of cells that touch it */
    lw_unit steps; /* the cells by which a path touches it */
} lw_terminal;

/* They lie in the scratch until they are released. */
typedef struct lw_terminals {
    lw_terminal *items;
    int count;
    bool are_too_many; /* so only the first LW_MAX_JOINED are listed */
} lw_terminals;

/* With `best_only`, a shape has just the steps that a designer would lead a path to. */
lw_terminals lw_terminals_find(lw_walks *walks, int path_kind, bool best_only);
void lw_terminals_release(lw_walks *walks, const lw_terminals *terminals);

/* The top left cells of lanes within so many columns and rows of a terminal need not keep apart. */
static inline int lw_lane_end_reach(const lw_path_def *path)
{
    return 2 * (path->width + path->apart);
}

/* Sets a bit in the `flags` of each such cell. */
void lw_terminals_flag_ends(const lw_terminals *terminals, lw_walks *walks, int reach,
                            uint8_t *flags, unsigned bit);
