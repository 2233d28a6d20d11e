/* The search seam: all that an algorithm knows of what it optimises. Through it, every algorithm
 * works for every generator that searches. */
#pragma once

#include "core/base/random.h"
#include "core/base/stop.h"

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

static inline double lw_earned_fitness(lw_score score)
{
    return score.violation == 0 ? score.fitness : 0;
}

/* A particle's next step: v <- inertia v + own r1 (own best - x) + swarm r2 (swarm's best - x). */
typedef struct lw_pull {
    double inertia;
    double own;
    double swarm;
} lw_pull;

/* For a gene that is no number, the three terms are the odds of keeping it and of copying it from
 * either best. Returns the genome to take it from. */
static inline const void *lw_pull_choose(const lw_pull *pull, const void *genome,
                                         const void *own_best, const void *swarm_best,
                                         lw_random *random)
{
    double own = pull->own * lw_random_unit(random);
    double swarm = pull->swarm * lw_random_unit(random);
    double roll = (pull->inertia + own + swarm) * lw_random_unit(random);
    if (roll <= pull->inertia)
        return genome;
    return roll <= pull->inertia + own ? own_best : swarm_best;
}

enum {
    LW_MOST_MUTATED_AT_ONCE = 32
};

/* A genome is `genome_size` bytes with no pointers, aligned to a cache line, so that an algorithm
 * may copy it as it is. No operation can fail, and none allocates. */
typedef struct lw_problem {
    void *context;
    size_t genome_size;
    int genes; /* how many mutations would change it all; 0 where `mutate` sees to the rate itself
                */
    int evaluations_per_step; /* how many mutations and scores fit in a step; one always runs */
    const lw_stop *stop;      /* the run's, or NULL */

    /* The first population is cut short by a genome that meets the target fitness. The generators
     * of the first release go on to the end of it, and their levels depend on that. */
    bool stops_at_once;

    void (*random)(void *context, void *genome, lw_random *random);

    /* The algorithm has no use for a genome that `bar` beats, so `mutate` and `score` may give up
     * on one as soon as they can tell. */

    /* Makes `child` a changed copy of `parent`, or gives up and returns false. */
    bool (*mutate)(void *context, const void *parent, void *child, lw_score bar, lw_random *random);

    /* May be NULL. Gives what `mutate` would for each parent in turn, for a problem that is quicker
     * at many together. The children that it does not give up on come first; returns how many. */
    int (*mutate_each)(void *context, const void *const *parents, void *const *children, int count,
                       lw_score bar, lw_random *random);

    /* Gives up by returning LW_WORST_SCORE. It may keep measurements in the genome, which `mutate`,
     * `cross` and `move_toward` pass on to its children.
     *
     * By those it may also refuse a child, with LW_WORST_SCORE and whatever the bar, for being
     * worse than its parent in a way that fitness does not count. The scene does: see
     * lw_scorer_score. So a score depends on descent as well as on genes, and an algorithm must
     * expect the worst score even with no bar. A genome from `random` has no parent, and is never
     * refused. */
    lw_score (*score)(void *context, void *genome, lw_score bar);

    /* Makes `child` from the genes of `first` up to about the middle, and of `second` after that.
     */
    void (*cross)(void *context, const void *first, const void *second, void *child,
                  lw_random *random);

    /* Moves `genome` as a particle, with some mutation if its genes are no numbers. If they are, it
     * keeps its own velocity. */
    void (*move_toward)(void *context, void *genome, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random);
} lw_problem;
