/* The genetic algorithm where parents compete with their children. Half of the population are
 * parents, and each generation makes as many children; the best is always the first member. */
#include "core/search/algorithm.h"

static int child_count(const lw_search_settings *settings)
{
    return settings->population / 2;
}

static int parent_count(const lw_search_settings *settings)
{
    return settings->population - child_count(settings);
}

static void begin(lw_search *search)
{
    search->survivors = parent_count(&search->settings);
    search->best = search->members;
}

/* Under crossover, half of the children have one: the rest refine what there is. */
static const void *choose_mate(lw_search *search)
{
    if (search->settings.crossover != true || lw_search_is_breeding(search) ||
        lw_random_percent(&search->random, 50))
        return NULL;
    return search->members[lw_random_below(&search->random, search->survivors)].genome;
}

/* Breeds from the parents from `first` to `end`, and returns how many children it wrote. */
static int breed_together(lw_search *search, int first, int end, lw_member *children, lw_score bar)
{
    const lw_problem *problem = &search->problem;
    int born = 0;
    for (; first < end; first += LW_MOST_MUTATED_AT_ONCE) {
        const void *parents[LW_MOST_MUTATED_AT_ONCE];
        void *places[LW_MOST_MUTATED_AT_ONCE];
        int count = lw_min(end - first, LW_MOST_MUTATED_AT_ONCE);
        for (int i = 0; i < count; i++) {
            parents[i] = search->members[first + i].genome;
            places[i] = children[born + i].genome;
        }
        born +=
            problem->mutate_each(problem->context, parents, places, count, bar, &search->random);
    }
    return born;
}

/* Petrovas 2024: each of the better half has a child, and the better half of all survives. */
static int truncation_breed(lw_search *search, int end)
{
    const lw_problem *problem = &search->problem;
    const lw_member *parents = search->members;
    lw_member *children = search->members + search->survivors;
    lw_score bar = parents[search->survivors - 1].score;

    /* Two loops, so that a child's scattered writes have reached the cache before the wide reads
     * that score it. */
    int born = search->born;
    if (problem->mutate_each && problem->genes == 0 && search->settings.crossover != true) {
        born += breed_together(search, search->cursor, end, children + born, bar);
    } else {
        for (int i = search->cursor; i < end; i++) {
            lw_birth birth = lw_search_mutate(search, parents[i].genome, choose_mate(search),
                                              children[born].genome, bar);
            born += birth == LW_BORN;
            if (birth == LW_UNFINISHED_CHILD)
                end = i;
        }
    }
    for (int i = search->born; i < born; i++)
        children[i].score = problem->score(problem->context, children[i].genome, bar);
    search->born = born;
    return end;
}

static void truncation_select(lw_search *search)
{
    lw_member *members = search->members;
    int last = search->survivors - 1;
    for (int child = search->survivors; child < search->survivors + search->born; child++) {
        if (lw_score_beats(members[last].score, members[child].score))
            continue;
        lw_members_swap(&members[last], &members[child]);
        lw_members_promote(members, last);
    }
    search->born = 0;
}

/* Under truncation, one early leader's offspring soon fill the population. Here a child replaces
 * only its own parent, so each line of descent shows what it can become before it is judged. */
static int lineage_breed(lw_search *search, int end)
{
    const lw_problem *problem = &search->problem;
    lw_member *child = &search->trial;
    for (int i = search->cursor; i < end; i++) {
        lw_member *parent = &search->members[i % search->survivors];
        lw_birth birth = lw_search_mutate(search, parent->genome, choose_mate(search),
                                          child->genome, parent->score);
        if (birth == LW_UNFINISHED_CHILD)
            return i;
        if (birth == LW_ABANDONED)
            continue;
        child->score = problem->score(problem->context, child->genome, parent->score);
        if (!lw_score_beats(parent->score, child->score))
            lw_members_swap(parent, child);
    }
    return end;
}

/* The worse half of the lines is dropped after each equal share of the generations, until one is
 * left for the last share (successive halving). */
static void lineage_select(lw_search *search)
{
    for (int i = 1; i < search->survivors; i++) {
        if (lw_score_beats(search->members[i].score, search->members[i - 1].score))
            lw_members_promote(search->members, i);
    }
    int lines = parent_count(&search->settings);
    int shares = 1;
    while (lines >> shares > 0)
        shares++;
    int64_t share =
        (int64_t)(search->progress.generation + 1) * shares / search->settings.generations;
    search->survivors = lw_max(1, lines >> share);
}

const lw_algorithm LW_TRUNCATION_GA = {
    .evaluations_per_generation = child_count,
    .begin = begin,
    .advance = truncation_breed,
    .end_generation = truncation_select,
};

const lw_algorithm LW_LINEAGE_GA = {
    .evaluations_per_generation = child_count,
    .begin = begin,
    .advance = lineage_breed,
    .end_generation = lineage_select,
};
