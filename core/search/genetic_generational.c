/* The genetic algorithm where children replace their parents, but for an elite (Alyaseri 2024).
 * Children grow among the `seconds`. */
#include "core/search/algorithm.h"

static int elite_count(const lw_search_settings *settings)
{
    return lw_min(settings->elitism, settings->population / 2);
}

static int child_count(const lw_search_settings *settings)
{
    return settings->population - elite_count(settings);
}

static const lw_member *tournament(lw_search *search)
{
    const lw_member *first =
        &search->members[lw_random_below(&search->random, search->settings.population)];
    const lw_member *second =
        &search->members[lw_random_below(&search->random, search->settings.population)];
    return lw_score_beats(second->score, first->score) ? second : first;
}

/* While no member keeps the constraints the wheel is empty, and a tournament stands in. */
static const lw_member *roulette(lw_search *search)
{
    int low = 0;
    int high = search->settings.population - 1;
    if (search->wheel[high] <= 0)
        return tournament(search);
    double ball = search->wheel[high] * lw_random_unit(&search->random);
    while (low < high) {
        int middle = (low + high) / 2;
        if (search->wheel[middle] > ball)
            high = middle;
        else
            low = middle + 1;
    }
    return &search->members[low];
}

static const lw_member *select_parent(lw_search *search)
{
    int selection = search->settings.selection;
    bool spins =
        selection == LW_ROULETTE || (selection == LW_MIX && lw_random_percent(&search->random, 50));
    return spins ? roulette(search) : tournament(search);
}

static void lay_out_wheel(lw_search *search)
{
    double total = 0;
    for (int i = 0; i < search->settings.population; i++) {
        total += lw_earned_fitness(search->members[i].score);
        search->wheel[i] = total;
    }
}

/* A child that came to nothing is its parent again. False if it is left unfinished. */
static bool breed_child(lw_search *search, lw_member *child)
{
    lw_birth birth = LW_ABANDONED;
    if (lw_search_is_breeding(search)) {
        birth = lw_search_breed(search, NULL, NULL, child->genome, LW_WORST_SCORE);
    } else {
        const lw_member *parent = select_parent(search);
        const void *mate =
            search->settings.crossover == true ? select_parent(search)->genome : NULL;
        birth = lw_search_mutate(search, parent->genome, mate, child->genome, LW_WORST_SCORE);
        if (birth == LW_ABANDONED)
            lw_member_copy(search, child, parent);
    }
    if (birth == LW_BORN)
        lw_search_score(search, child, LW_WORST_SCORE);
    return birth != LW_UNFINISHED_CHILD;
}

static int breed(lw_search *search, int end)
{
    int next = search->cursor;
    while (next < end && breed_child(search, &search->seconds[next]))
        next++;
    return next;
}

static void replace(lw_search *search)
{
    lw_member *members = search->members;
    int elite = elite_count(&search->settings);
    for (int place = 0; place < elite; place++) {
        for (int i = place + 1; i < search->settings.population; i++) {
            if (lw_score_beats(members[i].score, members[place].score))
                lw_members_swap(&members[i], &members[place]);
        }
    }
    for (int i = 0; i < child_count(&search->settings); i++)
        lw_members_swap(&members[elite + i], &search->seconds[i]);
    lay_out_wheel(search);
}

const lw_algorithm LW_GENERATIONAL_GA = {
    .needs_seconds = true,
    .evaluations_per_generation = child_count,
    .begin = lay_out_wheel,
    .advance = breed,
    .end_generation = replace,
};
