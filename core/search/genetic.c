/* The genetic algorithm of Petrovas 2024: in each generation the worse half of the population is
 * replaced by mutated copies of the better half. */
#include "core/search/algorithm.h"

#include <string.h>

static int child_count(const lw_search_settings *settings)
{
    return settings->population / 2;
}

static void begin(lw_search *search)
{
    search->survivors = search->settings.population - child_count(&search->settings);
}

/* Keeps the best `survivors` of parents and children, in order, and leaves the rest to be reused. */
static void truncation_selection(lw_search *search)
{
    lw_member *members = search->members;
    int last = search->survivors - 1;
    for (int child = search->survivors; child < search->settings.population; child++) {
        if (lw_score_beats(members[last].score, members[child].score))
            continue;
        lw_member displaced = members[last];
        members[last] = members[child];
        members[child] = displaced;
        lw_members_promote(members, last);
    }
}

static bool advance(lw_search *search)
{
    const lw_problem *problem = &search->problem;
    const lw_member *parents = search->members;
    lw_member *children = search->members + search->survivors;
    int total = child_count(&search->settings);
    int first = search->cursor;
    int end = lw_min(total, first + problem->evaluations_per_step);

    /* Two loops, so that a child's scattered writes have reached the cache before the wide reads
     * that score it; a read that overlaps pending writes stalls. */
    for (int i = first; i < end; i++) {
        memcpy(children[i].genome, parents[i].genome, problem->genome_size);
        problem->mutate(problem->context, children[i].genome, &search->random);
    }
    lw_score bar = parents[search->survivors - 1].score;
    for (int i = first; i < end; i++)
        children[i].score = problem->score(problem->context, children[i].genome, bar);

    search->progress.evaluations += end - first;
    search->cursor = end;
    if (end < total)
        return false;
    truncation_selection(search);
    return true;
}

const lw_algorithm LW_GENETIC_ALGORITHM = {
    .evaluations_per_generation = child_count,
    .begin = begin,
    .advance = advance,
};
