/* The run of a generator that builds a number of candidates, one after another, and keeps the best.
 *
 * Such a generator lists the stages that build a candidate. This loop takes them in turn, a slice
 * in each step, and reports each scored candidate as a generation. */
#pragma once

#include "core/search/problem.h"
#include "core/search/progress.h"

typedef struct lw_stage {
    /* Works for about a millisecond at most, and returns whether the stage is complete. */
    bool (*work)(void *run);

    bool once;  /* it makes what all candidates share; such stages come first */
    bool shown; /* for the first candidate it ends a generation, so that watchers see it */
} lw_stage;

typedef struct lw_candidates_def {
    const lw_stage *stages; /* ends with one that has no work */

    /* Scores the candidate that the stages have built, in a step of its own. */
    lw_score (*score)(void *run);

    /* Keeps that candidate. It is the best so far, as the first always is. */
    void (*keep)(void *run);
} lw_candidates_def;

typedef struct lw_candidates {
    const lw_candidates_def *def;
    int wanted; /* a stage may lower it to `scored` + 1, to make this candidate the last */
    int scored;
    int stage;
    lw_score best;
    double total_fitness;
    lw_progress progress;
} lw_candidates;

lw_candidates lw_candidates_of(const lw_candidates_def *def, int wanted);

/* The last generation that a run of `wanted` candidates reports, for its plan. */
int lw_candidates_generations(const lw_candidates_def *def, int wanted);

/* The body of the generator's `step`. */
const lw_progress *lw_candidates_step(lw_candidates *candidates, void *run);
