/* What search.c shares with the algorithms, each of which is one file and one row of its table. */
#pragma once

#include "core/search/search.h"

typedef struct lw_member {
    void *genome;
    lw_score score;
    double inertia;      /* for a particle */
    int fruitless_tries; /* for the bee colony: since this source last improved */
} lw_member;

struct lw_search {
    lw_search_settings settings;
    const struct lw_algorithm *algorithm;
    lw_problem problem;
    lw_random random;
    lw_progress progress;

    lw_member *members; /* the first `survivors` are those that count toward the mean */
    lw_member *seconds; /* as many again, for an algorithm that asks for them */
    int survivors;

    /* The champion, a copy of the best genome ever scored, unless the algorithm points this to a
     * member that it always keeps the best in. */
    const lw_member *best;
    lw_member champion;
    lw_member trial; /* scratch for the algorithm */
    void *spare;     /* scratch for lw_search_mutate */

    int cursor;      /* how many evaluations the generation under way has had */
    int born;        /* for truncation: how many of its children were not given up on */
    int next_source; /* for the bee colony: where the next onlooker looks first */
    double *wheel;   /* for roulette: for each member, the sum of all fitness up to its own */
    lw_score record;
    int record_generation;
};

typedef struct lw_algorithm {
    bool needs_seconds;
    int (*evaluations_per_generation)(const lw_search_settings *settings);

    /* May be NULL. Takes over the first population, which is scored and sorted. */
    void (*begin)(lw_search *search);

    /* Makes evaluations from `cursor` on, at least one and short of `end`. Returns where it
     * stopped. */
    int (*advance)(lw_search *search, int end);

    /* May be NULL. */
    void (*end_generation)(lw_search *search);
} lw_algorithm;

extern const lw_algorithm LW_LINEAGE_GA, LW_TRUNCATION_GA, LW_GENERATIONAL_GA, LW_BEE_COLONY,
    LW_PARTICLE_SWARM, LW_SWARM_THEN_COLONY;

/* Moves `members[index]` up past the sorted members before it that do not beat it. So a newcomer
 * wins a tie, which lets a search drift across plateaus. */
void lw_members_promote(lw_member *members, int index);

static inline void lw_members_swap(lw_member *a, lw_member *b)
{
    lw_member held = *a;
    *a = *b;
    *b = held;
}

void lw_member_copy(const lw_search *search, lw_member *to, const lw_member *from);

/* Scores `member`, and keeps a copy if it is the best yet. */
void lw_search_score(lw_search *search, lw_member *member, lw_score bar);

/* Makes `child` from `parent`, or from it and a `mate` that is not NULL, with as many mutations as
 * the rate asks for. False if it gave up on a child that `bar` would beat, or changed nothing. */
bool lw_search_breed(lw_search *search, const void *parent, const void *mate, void *child,
                     lw_score bar);

/* The same, without its cost for the commonest case. */
static inline bool lw_search_mutate(lw_search *search, const void *parent, const void *mate,
                                    void *child, lw_score bar)
{
    if (mate || search->settings.mutation_rate != LW_UNSET)
        return lw_search_breed(search, parent, mate, child, bar);
    return search->problem.mutate(search->problem.context, parent, child, bar, &search->random);
}
