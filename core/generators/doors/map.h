/* A door map, which is a byte for each room, row after row, and walks through it. A door only
 * leads anywhere if the room beyond has one too, so a walk first finds those passages. */
#pragma once

#include "core/generators/doors/options.h"

typedef struct lw_door_counts {
    int loops;
    int dead_ends;
} lw_door_counts;

/* What is fixed about the maps of one request, and scratch space. One thread at a time. */
typedef struct lw_door_grid {
    const lw_doors_settings *settings;
    lw_mcdm mcdm;
    int rooms;
    int start;
    int end;
    int steps[LW_DIRECTIONS]; /* from a room to the one beside it */

    uint8_t inward[LW_DOORS_MAX_ROOMS];  /* a room's sides that face another */
    uint8_t pins[LW_DOORS_MAX_ROOMS];    /* its doors, or 0 if it is not pinned */
    uint8_t outside[LW_DOORS_MAX_ROOMS]; /* its doors to the outside */

    /* Of the last walk. */
    uint8_t passages[LW_DOORS_MAX_ROOMS]; /* a room's sides where both rooms have the door */
    lw_flood walk;

    lw_door_counts counts; /* of the last map that was scored */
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

/* Whether the passage is there to be opened and closed. */
static inline bool lw_passage_is_free(const lw_door_grid *grid, int room, int direction)
{
    return grid->inward[room] >> direction & 1 && !grid->pins[room] &&
           !grid->pins[room + grid->steps[direction]];
}

/* Gives both of its rooms the door, or takes it from both. */
void lw_passage_set(const lw_door_grid *grid, uint8_t *map, int room, int direction, bool open);

static inline bool lw_is_dead_end(unsigned doors)
{
    return doors != 0 && (doors & (doors - 1)) == 0;
}

/* Of a dungeon whose doors match and whose rooms are all joined. */
lw_door_counts lw_doors_count(const lw_door_grid *grid, const uint8_t *map);
