/* The inner loops of scoring a scene.
 *
 * They are written once, in kernel.c, which the build compiles for each vector path. They deal in
 * integers only, so the paths agree exactly. tests/oracle/scene_plain.c is their plain form. */
#pragma once

#include "core/base/cpu.h"
#include "core/generators/scene/board.h"

typedef struct lw_cell_counts {
    int mirror_matches; /* with the left-right mirror cell, plus with the top-bottom one */
    int empty;
} lw_cell_counts;

/* A plane for each tile that comes in bulk. Markers are in none of them. */
typedef struct lw_planes {
    uint64_t *empty;
    uint64_t *wall;
    uint64_t *hazard;
    uint64_t *collectible;
} lw_planes;

/* Sums over the inner cells. */
typedef struct lw_gestalt {
    int similarity;
    int proximity;
    int continuity;
    int focal_point;
    int common_region;
    int pinches; /* 2 x 2 squares in which two walls touch only by their corners */
} lw_gestalt;

/* A breadth-first flood. Every plane comes from lw_plane_take. */
typedef struct lw_plane_flood {
    uint64_t *unseen;   /* in: cells that may be entered; out: those of them never reached */
    uint64_t *frontier; /* in: the sources; then scratch */
    uint64_t *spare;    /* scratch */
    uint64_t *phase;    /* out: bit 1 of each reached cell's distance, enough to walk back by */
    const uint64_t *goal;
    int most_steps;
    bool stops_at_goal;

    int goal_steps; /* out: the distance to the nearest goal cell, or -1 */
    int goal_cell;  /* out: the lowest such cell */
} lw_plane_flood;

typedef struct lw_kernel {
    lw_cell_counts (*count_cells)(const lw_board *board, const uint8_t *cells);
    void (*split)(const lw_board *board, const uint8_t *cells, const lw_planes *planes);
    lw_gestalt (*gestalt)(const lw_board *board, const lw_planes *planes);
    void (*flood)(const lw_board *board, lw_plane_flood *flood);

    /* How many cells are in both planes. */
    int (*overlap)(const lw_board *board, const uint64_t *a, const uint64_t *b);
} lw_kernel;

extern const lw_kernel LW_KERNEL_PORTABLE;
extern const lw_kernel LW_KERNEL_AVX2;
extern const lw_kernel LW_KERNEL_AVX512;

static inline const lw_kernel *lw_kernel_for(lw_vector_path wanted)
{
    switch (lw_vector_path_within(wanted)) {
#ifdef __x86_64__
    case LW_VECTOR_AVX512:
        return &LW_KERNEL_AVX512;
    case LW_VECTOR_AVX2:
        return &LW_KERNEL_AVX2;
#endif
    default:
        return &LW_KERNEL_PORTABLE;
    }
}
