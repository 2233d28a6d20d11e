/* How far a run has come. */
#pragma once

#include "core/base/common.h"

typedef struct lw_progress {
    int generation;        /* the last that is complete; 0 is the first population, -1 before it */
    bool generation_ended; /* the step that reported this completed `generation` */
    bool finished;
    int64_t evaluations;
    int64_t work; /* spent, in the units of lw_plan; 0 where the plan is true enough by itself */

    /* Of the best candidate, and of the survivors. One that breaks a constraint counts as 0. */
    double best_fitness;
    double mean_fitness;
} lw_progress;

static inline void lw_progress_set_fitness(lw_progress *progress, double best, double mean)
{
    progress->best_fitness = best;
    progress->mean_fitness = mean < best ? mean : best; /* rounding may lift a mean of equals */
}
