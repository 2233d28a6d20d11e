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
    int edits_owed;  /* to a child whose mutations go on in the next step */
    int edits_left;  /* how many of such mutations this step may still make */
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

    /* Makes evaluations from `cursor` on, short of `end`, and returns where it stopped. It makes at
     * least one, unless it leaves a child unfinished. */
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

typedef enum lw_birth {
    LW_ABANDONED, /* `bar` would beat the child, or nothing changed */
    LW_BORN,
    LW_UNFINISHED_CHILD, /* the step has had its mutations, and must end */
} lw_birth;

/* Makes `child` from `parent`, or from it and a `mate` that is not NULL, with as many mutations as
 * the rate asks for. Those may be thousands, and take many steps: the next call then goes on with
 * the same `child`, and looks at neither parent. */
lw_birth lw_search_breed(lw_search *search, const void *parent, const void *mate, void *child,
                         lw_score bar);

/* Whether the last step left a child unfinished. No parents must be drawn for it again. */
static inline bool lw_search_is_breeding(const lw_search *search)
{
    return search->edits_owed > 0;
}

/* lw_search_breed, without its cost for the commonest case. Without a rate a child has one edit,
 * and so is never left unfinished. */
static inline lw_birth lw_search_mutate(lw_search *search, const void *parent, const void *mate,
                                        void *child, lw_score bar)
{
    if (mate || search->settings.mutation_rate != LW_UNSET)
        return lw_search_breed(search, parent, mate, child, bar);
    const lw_problem *problem = &search->problem;
    return problem->mutate(problem->context, parent, child, bar, &search->random) ? LW_BORN
                                                                                  : LW_ABANDONED;
}
