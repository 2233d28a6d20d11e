/* The inner loops of scoring a scene.
 *
 * They are written once, in kernel.c, which the build compiles for each vector path. They deal in
 * integers only, so the paths agree exactly. tests/oracle/scene_plain.c is their plain form. */
#pragma once

#include "core/base/cpu.h"
#include "core/base/random.h"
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

/* Scratch for folded_flood.h: for each colour, planes from lw_plane_take. */
typedef struct lw_folded_planes {
    uint64_t *frontier[2];
    uint64_t *unseen[2];
    uint64_t *phase[2];
} lw_folded_planes;

enum {
    LW_MOST_SIFTED = 32
};

/* One draw of the published mutation: a place, and any tile but the key. */
typedef struct lw_redraw {
    uint32_t place;
    uint32_t tile;
} lw_redraw;

static inline lw_redraw lw_redraw_of(uint32_t bits, unsigned places)
{
    return (lw_redraw){.place = (uint32_t)((uint64_t)bits * places >> 32),
                       .tile =
                           (uint32_t)((uint64_t)(uint32_t)(bits * places) * LW_SCENE_KEY >> 32)};
}

/* Children of the published mutation, of which only the player and the exit are followed. A place
 * is an index among the free cells. */
typedef struct lw_redraws {
    lw_random random; /* before the first child's draws */
    int count;        /* of children */
    int draws;        /* for each */
    unsigned places;
    unsigned columns;                /* places run row after row */
    uint32_t player[LW_MOST_SIFTED]; /* in: the parent's place; then scratch */
    uint32_t exit[LW_MOST_SIFTED];
    int distance[LW_MOST_SIFTED]; /* out: squared, between the child's two */
} lw_redraws;

typedef struct lw_kernel {
    lw_cell_counts (*count_cells)(const lw_board *board, const uint8_t *cells);
    void (*split)(const lw_board *board, const uint8_t *cells, const lw_planes *planes);
    lw_gestalt (*gestalt)(const lw_board *board, const lw_planes *planes);

    /* Unless the board is compact, it has no goal and leaves no phase. */
    void (*flood)(const lw_board *board, lw_plane_flood *flood);

    /* From one cell of a board that is not compact, with the target's neighbours as its goal
     * and no limit on steps. It uses only the `unseen` and `phase` planes of `flood`. */
    void (*flood_from)(const lw_board *board, lw_plane_flood *flood, lw_spot from, lw_spot target,
                       const lw_folded_planes *scratch);

    void (*follow_markers)(lw_redraws *redraws);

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
