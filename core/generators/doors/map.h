/* Walking a map, which is a byte for each room, row after row. */
#pragma once

#include "core/generators/doors/options.h"

/* What is fixed about the maps of one request, and scratch space. One thread at a time. */
typedef struct lw_floor {
    const lw_doors_settings *settings;
    lw_mcdm mcdm;
    int rooms;
    int start;
    int end;
    int steps[LW_DIRECTIONS]; /* from a room to the one beside it */

    uint8_t inward[LW_MAX_ROOMS]; /* a room's sides that face another */
    uint8_t pins[LW_MAX_ROOMS];   /* its doors, or 0 if it is not pinned */

    /* Of the last walk. */
    uint8_t passages[LW_MAX_ROOMS]; /* a room's sides where both rooms have the door */
    lw_flood walk;
} lw_floor;

/* The places in `settings` have been checked. NULL when `arena`, where it lives, runs out. */
lw_floor *lw_floor_new(const lw_doors_settings *settings, lw_arena *arena);

/* Finds the map's passages, and floods through them from one room. */
void lw_floor_walk(lw_floor *floor, const uint8_t *map, int from);

/* Spreads the walk through the passages as they stand. */
static inline void lw_floor_spread(lw_floor *floor)
{
    lw_maze_flood(floor->passages, floor->settings->width, &floor->walk);
}

/* Walks the map that has every door that the pins allow. */
void lw_floor_walk_open(lw_floor *floor, int from);

/* The thesis's tiles: all but the dead ends to the north and south. */
static inline bool lw_is_thesis_tile(unsigned doors)
{
    return doors != 0 && doors != LW_NORTH && doors != LW_SOUTH;
}
