/* A door map, which is a byte for each room, row after row, and walks through it. A door only
 * leads anywhere if the room beyond has one too, so a walk first finds those passages. */
#pragma once

#include "core/generators/doors/options.h"

/* What is fixed about the maps of one request, and scratch space. One thread at a time. */
typedef struct lw_door_grid {
    const lw_doors_settings *settings;
    lw_mcdm mcdm;
    int rooms;
    int start;
    int end;
    int steps[LW_DIRECTIONS]; /* from a room to the one beside it */

    uint8_t inward[LW_DOORS_MAX_ROOMS]; /* a room's sides that face another */
    uint8_t pins[LW_DOORS_MAX_ROOMS];   /* its doors, or 0 if it is not pinned */

    /* Of the last walk. */
    uint8_t passages[LW_DOORS_MAX_ROOMS]; /* a room's sides where both rooms have the door */
    lw_flood walk;
} lw_door_grid;

/* The places in `settings` have been checked. NULL when `arena`, where it lives, runs out. */
lw_door_grid *lw_door_grid_new(const lw_doors_settings *settings, lw_arena *arena);

/* Finds the map's passages, and floods through them from one room. */
void lw_door_grid_walk(lw_door_grid *grid, const uint8_t *map, int from);

/* Spreads the walk through the passages as they stand. */
static inline void lw_door_grid_spread(lw_door_grid *grid)
{
    lw_maze_flood(grid->passages, grid->settings->width, &grid->walk);
}

/* Walks the map that has every door that the pins allow. */
void lw_door_grid_walk_open(lw_door_grid *grid, int from);

/* The thesis's tiles: all but the dead ends to the north and south. */
static inline bool lw_is_thesis_tile(unsigned doors)
{
    return doors != 0 && doors != LW_NORTH && doors != LW_SOUTH;
}
