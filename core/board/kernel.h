/* The inner loops that measure a board's looks, for scenes and for the walls of maps.
 *
 * They deal in integers only, so the vector paths agree exactly. tests/oracle/scene_plain.c is
 * their plain form. Any thread may call them. */
#pragma once

#include "core/base/kernel.h"
#include "core/board/board.h"

typedef struct lw_cell_counts {
    int mirror_matches; /* with the left-right mirror cell, plus with the top-bottom one */
    int empty;
} lw_cell_counts;

/* Sums over the inner cells. */
typedef struct lw_gestalt {
    int similarity;
    int proximity;
    int continuity;
    int focal_point;
    int common_region;
    int pinches; /* 2 x 2 squares in which two walls touch only by their corners */
} lw_gestalt;

typedef struct lw_board_kernel {
    lw_cell_counts (*count_cells)(const lw_board *board, const uint8_t *cells);
    void (*split)(const lw_board *board, const uint8_t *cells, const lw_planes *planes);
    lw_gestalt (*gestalt)(const lw_board *board, const lw_planes *planes);

    /* How many cells are in both planes. */
    int (*overlap)(const lw_board *board, const uint64_t *a, const uint64_t *b);
} lw_board_kernel;

LW_DECLARE_KERNEL(lw_board_kernel, LW_BOARD_KERNEL);
