/* How a step is taken. Every walk is measured and traced through the functions here, so steps that
 * cost more, or that go one way only, need only another model. The model is chosen once for a
 * flood, and not at each step, so that plain levels pay nothing for it.
 *
 * A distance map has a number of steps for each cell of a tilemap, or LW_FAR. A walk may begin or
 * end on a cell that is not walkable, but crosses none. */
#pragma once

#include "core/base/effort.h"
#include "core/rules/analysis/tilemap.h"

enum {
    LW_FAR = UINT16_MAX, /* the distance of a cell that a flood did not reach */
    LW_ANY_REACH = LW_FAR - 2,
};

typedef struct lw_movement {
    const struct lw_step_model *model;
    int pitch;
    int size;
    uint16_t *walkable; /* for each cell, all bits or none; the ring has none */
    uint8_t *unseen;    /* the model's own, while it floods */
    lw_effort *effort;
} lw_movement;

typedef struct lw_step_model {
    int (*flood)(const lw_movement *movement, uint16_t *distances, int *cells, int count,
                 int reach);
    int (*spread)(const lw_movement *movement, uint16_t *distances, int *cells, int count,
                  int reach);
    int (*step_back)(const lw_movement *movement, const uint16_t *distances, int cell);
} lw_step_model;

/* One step to any of the four neighbours. */
extern const lw_step_model LW_PLAIN_STEPS;

/* Plain steps on tilemaps of this layout. The caller fills in `walkable`. False when `arena` runs
 * out. */
bool lw_movement_init(lw_movement *movement, const lw_tilemap *layout, lw_effort *effort,
                      lw_arena *arena);

/* Spreads from the first `count` of `cells`, whose distances are set and equal, wherever that
 * lowers the map, up to `reach`. It adds each cell that it lowers to `cells`, nearest first, and
 * returns how many they then are. `cells` has room for every cell of the tilemap. */
static inline int lw_spread(const lw_movement *movement, uint16_t *distances, int *cells, int count,
                            int reach)
{
    return movement->model->spread(movement, distances, cells, count, reach);
}

/* The same from scratch: the first `count` of `cells` are 0 steps away, and all else is LW_FAR. */
static inline int lw_flood_distances(const lw_movement *movement, uint16_t *distances, int *cells,
                                     int count, int reach)
{
    return movement->model->flood(movement, distances, cells, count, reach);
}

/* The neighbour from which a flood came to `cell`, which it reached and which is no source. */
static inline int lw_step_back(const lw_movement *movement, const uint16_t *distances, int cell)
{
    return movement->model->step_back(movement, distances, cell);
}

/* A cell's distance, even if it is not walkable and so has none in the map. */
static inline int lw_distance_at(const lw_movement *movement, const uint16_t *distances, int cell)
{
    if (movement->walkable[cell])
        return distances[cell];
    int beside =
        lw_min(lw_min(distances[cell - 1], distances[cell + 1]),
               lw_min(distances[cell - movement->pitch], distances[cell + movement->pitch]));
    return lw_min(distances[cell], beside + 1);
}
