/* The connected parts of a grid, found by runs: stretches of a row whose cells are alike.
 *
 * Runs that touch are joined in a union-find. That branches for each run, where a flood would for
 * each cell. The grid lies row after row, and its outermost cells are 0. Runs of 0 are listed too,
 * and are never joined. One thread at a time. */
#pragma once

#include "core/base/scratch.h"

enum {
    /* Of scratch: under four ints while the runs are held, and an int and a byte to find them. */
    LW_RUNS_BYTES_PER_CELL = 5 * sizeof(int) + 1,
    LW_RUN_GROUP = sizeof(uint64_t), /* cells whose runs are counted as one word */
};

typedef enum lw_touch {
    LW_BY_SIDES,
    LW_BY_CORNERS_TOO,
} lw_touch;

typedef struct lw_runs {
    int cells;
    int pitch;
    int count;
    int *starts; /* for each run, its first cell; then the count of cells */
    int *parts;  /* for each run, the first run of its part, as a union-find */
    int *sizes;  /* for the first run of each part, the part's cells */

    /* For lw_run_at. */
    int *before_group; /* for each group of cells, the last run that began before it */
    uint8_t *in_group; /* for each cell, how many runs of its group have begun by then */
} lw_runs;

/* Room for the runs of a grid of `cells` whose rows lie `pitch` apart. */
lw_runs lw_runs_take(int cells, int pitch, lw_scratch *scratch);
void lw_runs_release(const lw_runs *runs, lw_scratch *scratch);

/* Finds the parts of the cells that are 1. The others are 0. */
void lw_runs_of_mask(lw_runs *runs, const uint8_t *mask, lw_touch touch, lw_scratch *scratch);

/* Finds the parts whose cells have one label and touch by their sides. */
void lw_runs_of_labels(lw_runs *runs, const int *labels, lw_scratch *scratch);

/* Gives each cell the value of its run. */
void lw_runs_paint(const lw_runs *runs, const int *values, int *cells);

static inline int lw_run_at(const lw_runs *runs, int cell)
{
    return runs->before_group[(unsigned)cell / LW_RUN_GROUP] + runs->in_group[cell];
}

static inline int lw_run_length(const lw_runs *runs, int run)
{
    return runs->starts[run + 1] - runs->starts[run];
}
