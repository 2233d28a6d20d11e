/* The genetic algorithm. In each generation, half of the population are parents and the other half
 * are their mutated copies; the selection decides who breeds and who survives. */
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
}

static void swap(lw_member *a, lw_member *b)
{
    lw_member held = *a;
    *a = *b;
    *b = held;
}

/* Petrovas 2024: each of the better half has a child, and the better half of all survives. */
static void truncation_breed(lw_search *search, int first, int end)
{
    const lw_problem *problem = &search->problem;
    const lw_member *parents = search->members;
    lw_member *children = search->members + search->survivors;
    lw_score bar = parents[search->survivors - 1].score;

    /* Two loops, so that a child's scattered writes have reached the cache before the wide reads
     * that score it. A child that is given up on leaves its place to the next. */
    int born = search->born;
    for (int i = first; i < end; i++)
        born += problem->mutate(problem->context, parents[i].genome, children[born].genome, bar,
                                &search->random);
    for (int i = search->born; i < born; i++)
        children[i].score = problem->score(problem->context, children[i].genome, bar);
    search->born = born;
}

static void truncation_select(lw_search *search)
{
    lw_member *members = search->members;
    int last = search->survivors - 1;
    for (int child = search->survivors; child < search->survivors + search->born; child++) {
        if (lw_score_beats(members[last].score, members[child].score))
            continue;
        swap(&members[last], &members[child]);
        lw_members_promote(members, last);
    }
    search->born = 0;
}

/* Under truncation, one early leader's offspring soon fill the population. Here a child replaces
 * only its own parent, so each line of descent shows what it can become before it is judged. */
static void lineage_breed(lw_search *search, int first, int end)
{
    const lw_problem *problem = &search->problem;
    lw_member *child = &search->members[search->settings.population - 1];
    for (int i = first; i < end; i++) {
        lw_member *parent = &search->members[i % search->survivors];
        if (!problem->mutate(problem->context, parent->genome, child->genome, parent->score,
                             &search->random))
            continue;
        child->score = problem->score(problem->context, child->genome, parent->score);
        if (!lw_score_beats(parent->score, child->score))
            swap(parent, child);
    }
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

static const struct selection {
    void (*breed)(lw_search *search, int first, int end);
    void (*select)(lw_search *search);
} SELECTIONS[] = {
    [LW_LINEAGE] = {lineage_breed, lineage_select},
    [LW_TRUNCATION] = {truncation_breed, truncation_select},
};

static bool advance(lw_search *search)
{
    const struct selection *selection = &SELECTIONS[search->settings.selection];
    int total = child_count(&search->settings);
    int end = lw_min(total, search->cursor + search->problem.evaluations_per_step);
    selection->breed(search, search->cursor, end);
    search->progress.evaluations += end - search->cursor;
    search->cursor = end;
    if (end < total)
        return false;
    selection->select(search);
    return true;
}

const lw_algorithm LW_GENETIC_ALGORITHM = {
    .evaluations_per_generation = child_count,
    .begin = begin,
    .advance = advance,
};
