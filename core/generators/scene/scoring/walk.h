/* The walks through a scene: the route to the exit, and what cannot be reached. They are floods
 * of bit planes, and not those of core/grid, since a search makes thousands of them. */
#pragma once

#include "core/board/kernel.h"
#include "core/generators/scene/kernel/kernel.h"

enum {
    LW_NEAR_STEPS = 2, /* a cell this few steps from the route is near it */
    LW_MOST_LEGS = 2,  /* to the key, then to the exit */
};

typedef struct lw_walk_rules {
    bool avoids_hazards; /* and counts the other cells that only a hazard leads to */
    bool counts_sealed;
} lw_walk_rules;

typedef struct lw_walk {
    int steps;   /* of the shortest route, or -1 when there is none */
    int cut_off; /* cells, other than hazards, that cannot be reached without touching one */
    int sealed;  /* cells that cannot be reached at all */
} lw_walk;

/* Scratch space for walking, and what the last walk left for tracing. One thread at a time. */
typedef struct lw_walker {
    const lw_board *board;
    const lw_scene_kernel *kernel;
    const lw_board_kernel *board_kernel;
    lw_planes planes; /* the caller splits a genome into these before each walk */
    uint64_t *open;   /* where the route may go */
    uint64_t *frontier, *spare, *goal, *unseen, *phase;
    lw_folded_planes folded; /* unless the board is compact */
    lw_plane_flood legs[LW_MOST_LEGS];
    int leg_count;
} lw_walker;

/* The walker's planes live in `arena`. False when memory runs out. */
bool lw_walker_init(lw_walker *walker, const lw_board *board, lw_vector_path path, lw_arena *arena);

/* No walk passes through the exit. Counts that `rules` do not ask for are 0. */
lw_walk lw_walk_scene(lw_walker *walker, const lw_genome *genome, lw_walk_rules rules);

/* After a walk that found a route: writes the cells near it to the genome's last plane and, unless
 * `route` is NULL, its steps + 1 spots. Of the shortest routes it takes one that seldom turns. */
void lw_walk_trace(lw_walker *walker, lw_genome *genome, lw_spot *route);
