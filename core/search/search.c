#include "core/search/algorithm.h"

#include <assert.h>

static const char *const ALGORITHM_NAMES[] = {"ga", NULL};
static const lw_algorithm *const ALGORITHMS[] = {&LW_GENETIC_ALGORITHM};

static const char *const SELECTION_NAMES[] = {"lineage", "truncation", NULL};

const lw_field LW_SEARCH_FIELDS[] = {
    {.name = "algorithm",
     .help = "The search algorithm.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_search_settings, algorithm),
     .choices = ALGORITHM_NAMES},
    {.name = "selection",
     .help = "How the genetic algorithm picks parents and survivors.",
     .type = LW_CHOICE,
     .offset = offsetof(lw_search_settings, selection),
     .choices = SELECTION_NAMES},
    {.name = "population",
     .help = "How many candidates live at once.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_search_settings, population),
     .min = 2,
     .max = 1000,
     .initial = 16},
    {.name = "generations",
     .help = "How many generations follow the first population.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_search_settings, generations),
     .min = 0,
     .max = 10000000,
     .initial = 800,
     .derived = true},
    {0},
};

int64_t lw_search_evaluations(const lw_search_settings *settings)
{
    int64_t each = ALGORITHMS[settings->algorithm]->evaluations_per_generation(settings);
    return settings->population + each * settings->generations;
}

lw_search *lw_search_create(const lw_search_settings *settings, const lw_problem *problem,
                            lw_random random, lw_arena *arena)
{
    size_t population = (size_t)settings->population;
    size_t stride = lw_round_up(problem->genome_size, LW_ARENA_ALIGNMENT);
    lw_search *search = lw_arena_take(arena, 1, sizeof *search);
    lw_member *members = lw_arena_take(arena, population, sizeof *members);
    char *genomes = lw_arena_take(arena, population, stride);
    if (!search || !members || !genomes)
        return NULL;

    for (size_t i = 0; i < population; i++)
        members[i].genome = genomes + i * stride;
    *search = (lw_search){.settings = *settings,
                          .problem = *problem,
                          .random = random,
                          .progress = {.generation = -1},
                          .members = members};
    return search;
}

void lw_members_promote(lw_member *members, int index)
{
    lw_member newcomer = members[index];
    for (; index > 0 && !lw_score_beats(members[index - 1].score, newcomer.score); index--)
        members[index] = members[index - 1];
    members[index] = newcomer;
}

/* One member a step, since building a genome can cost far more than changing one. */
static bool populate(lw_search *search)
{
    const lw_problem *problem = &search->problem;
    lw_member *member = &search->members[search->cursor];
    problem->random(problem->context, member->genome, &search->random);
    member->score = problem->score(problem->context, member->genome, LW_WORST_SCORE);
    search->progress.evaluations++;
    lw_members_promote(search->members, search->cursor++);

    if (search->cursor < search->settings.population)
        return false;
    ALGORITHMS[search->settings.algorithm]->begin(search);
    return true;
}

static void end_generation(lw_search *search)
{
    lw_progress *progress = &search->progress;
    double total = 0;
    for (int i = 0; i < search->survivors; i++)
        total += lw_earned_fitness(search->members[i].score);

    search->cursor = 0;
    progress->generation++;
    progress->finished = progress->generation == search->settings.generations;
    lw_progress_note_fitness(progress, lw_earned_fitness(search->members[0].score),
                             total / search->survivors);
}

const lw_progress *lw_search_step(lw_search *search)
{
    lw_progress *progress = &search->progress;
    assert(!progress->finished);
    progress->generation_ended = progress->generation < 0
                                     ? populate(search)
                                     : ALGORITHMS[search->settings.algorithm]->advance(search);
    if (progress->generation_ended)
        end_generation(search);
    return progress;
}

const void *lw_search_best(const lw_search *search)
{
    assert(search->progress.generation >= 0);
    return search->members[0].genome;
}

const lw_progress *lw_searching_run_step(void *run)
{
    return lw_search_step(((lw_searching_run *)run)->search);
}
