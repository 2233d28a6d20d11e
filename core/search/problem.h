/* The search seam: all that an algorithm knows of what it optimises. */
#pragma once

#include "core/base/random.h"

/* Hard constraints rank before fitness. */
typedef struct lw_score {
    int violation; /* 0 when every constraint holds; otherwise larger the further off it is */
    double fitness;
} lw_score;

/* Worse than any real score. */
#define LW_WORST_SCORE ((lw_score){.violation = INT32_MAX, .fitness = 0})

static inline bool lw_score_beats(lw_score a, lw_score b)
{
    return a.violation != b.violation ? a.violation < b.violation : a.fitness > b.fitness;
}

/* A genome is `genome_size` bytes with no pointers, aligned to a cache line, so that an algorithm
 * may copy it as it is. No operation can fail, and none allocates. */
typedef struct lw_problem {
    void *context;
    size_t genome_size;
    int evaluations_per_step; /* how many mutations and scores fit in one bounded step */

    void (*random)(void *context, void *genome, lw_random *random);

    /* The algorithm has no use for a genome that `bar` beats, so the next two may give up on one as
     * soon as they can tell. */

    /* Makes `child` a changed copy of `parent`, or gives up and returns false. */
    bool (*mutate)(void *context, const void *parent, void *child, lw_score bar, lw_random *random);

    /* Gives up by returning LW_WORST_SCORE. It may keep notes for `mutate` in the genome. */
    lw_score (*score)(void *context, void *genome, lw_score bar);
} lw_problem;
