/* Finds a passage between two rooms. */
#pragma once

#include "core/generators/dungeon/layout/joins.h"
#include "core/generators/dungeon/layout/vicinity.h"

/* What may be in a passage's way, and what it may be like. */
typedef struct lw_router {
    lw_bounds corridor;
    int width;
    bool may_bend;
    int ideal_length;

    lw_join_cache joins;
    lw_vicinity vicinity;
    const lw_passage **proposed; /* passages that are in the way too, but not yet in the layout */
    int proposed_count;

    /* The pairs of doors and the rooms and passages that a search of them one by one would have
     * looked at. It decides when the search ends, so a level depends on every unit. */
    int64_t effort;
} lw_router;

/* Finds the best passage from the room `from` to `to` that nothing is in the way of. Either may be
 * in the vicinity. If there is none, `passage` is not open. */
void lw_passage_route(lw_router *router, const lw_pose *from, const lw_pose *to,
                      lw_passage *passage);

/* How many cells two rooms are from where their doors would face each other. */
int lw_doors_gap(lw_router *router, lw_pose fixed, lw_pose moving);
