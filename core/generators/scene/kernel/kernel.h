/* The inner loops that only scenes need: walks, and the published mutation.
 *
 * They are written once, in kernel.c, which the build compiles for each vector path. They deal in
 * integers only, so the paths agree exactly. tests/oracle/scene_plain.c is their plain form. */
#pragma once

#include "core/base/kernel.h"
#include "core/base/random.h"
#include "core/generators/scene/genome/genome.h"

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

typedef struct lw_scene_kernel {
    /* Unless the board is compact, it has no goal and leaves no phase. */
    void (*flood)(const lw_board *board, lw_plane_flood *flood);

    /* From one cell of a board that is not compact, with the target's neighbours as its goal
     * and no limit on steps. It uses only the `unseen` and `phase` planes of `flood`. */
    void (*flood_from)(const lw_board *board, lw_plane_flood *flood, lw_spot from, lw_spot target,
                       const lw_folded_planes *scratch);

    void (*follow_markers)(lw_redraws *redraws);
} lw_scene_kernel;

LW_DECLARE_KERNEL(lw_scene_kernel, LW_SCENE_KERNEL);
