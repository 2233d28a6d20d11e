/* The route from start to finish that passes the fewest cells, where a jump counts one more, and
 * breaking into blocks three more. */
#pragma once

#include "core/generators/platformer/movement/movement.h"

typedef struct lw_route_finder {
    struct lw_waypoint *waypoints; /* one a place */
    lw_platformer_move *room;

    /* The last route found. */
    const lw_platformer_move *moves;
    int move_count;
} lw_route_finder;

/* It lives in `arena`. False when memory runs out. */
bool lw_route_finder_init(lw_route_finder *finder, int places, lw_arena *arena);

/* The mover must have reached the finish from `start`. False on the mover's stop. */
bool lw_route_finder_find(lw_route_finder *finder, const lw_platformer_mover *mover, int start);

/* How many cells a move enters. */
static inline int lw_move_length(lw_platformer_move move)
{
    return lw_max(move.rise, -move.rise) + lw_max(move.run, -move.run);
}

/* The single step by which a move enters its cell number `index`, from 0. */
static inline lw_platformer_move lw_move_step(lw_platformer_move move, int index)
{
    if (move.rise < 0)
        return move;
    return index < move.rise ? (lw_platformer_move){.rise = 1}
                             : (lw_platformer_move){.run = move.run > 0 ? 1 : -1};
}
