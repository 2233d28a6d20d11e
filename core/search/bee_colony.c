/* The artificial bee colony (Karaboga 2005, as Alyaseri 2024 applies it). Members are its food
 * sources. */
#include "core/base/maths.h"
#include "core/search/algorithm.h"

/* An employed bee and an onlooker for each source. */
static int bee_count(const lw_search_settings *settings)
{
    return 2 * settings->population;
}

/* False if the trial is left unfinished. */
static bool forage(lw_search *search, lw_member *source)
{
    lw_member *trial = &search->trial;
    lw_birth birth = lw_search_mutate(search, source->genome, NULL, trial->genome, source->score);
    if (birth == LW_UNFINISHED_CHILD)
        return false;
    source->fruitless_tries++;
    if (birth == LW_ABANDONED)
        return true;
    lw_search_score(search, trial, source->score);
    trial->fruitless_tries =
        lw_score_beats(trial->score, source->score) ? 0 : source->fruitless_tries;
    if (!lw_score_beats(source->score, trial->score))
        lw_members_swap(source, trial);
    return true;
}

static void scout(lw_search *search, lw_member *source)
{
    search->problem.random(search->problem.context, source->genome, &search->random);
    lw_search_score(search, source, LW_WORST_SCORE);
    source->fruitless_tries = 0;
}

/* The bee of an exhausted source scouts instead, so every generation costs the same. That ends the
 * step, since building a genome can cost far more than changing one. */
static int employed_phase(lw_search *search, int end)
{
    for (int bee = search->cursor; bee < end; bee++) {
        lw_member *source = &search->members[bee];
        if (source->fruitless_tries >= search->settings.limit) {
            scout(search, source);
            return bee + 1;
        }
        if (!forage(search, source))
            return bee;
    }
    return end;
}

/* Onlookers go round the sources, and stop at source i with probability f_i / max f. */
static int onlooker_phase(lw_search *search, int end)
{
    int sources = search->settings.population;
    double richest = 0;
    for (int i = 0; i < sources; i++)
        richest = lw_greater(richest, lw_earned_fitness(search->members[i].score));
    for (int bee = search->cursor; bee < end;) {
        lw_member *source = &search->members[search->next_source];
        if (lw_search_is_breeding(search) ||
            richest * lw_random_unit(&search->random) <= lw_earned_fitness(source->score)) {
            if (!forage(search, source))
                return bee;
            /* Kept up to date, so that where a step ends has no say in the result. */
            richest = lw_greater(richest, lw_earned_fitness(source->score));
            bee++;
        }
        search->next_source = (search->next_source + 1) % sources;
    }
    return end;
}

static int advance(lw_search *search, int end)
{
    int sources = search->settings.population;
    return search->cursor < sources ? employed_phase(search, lw_min(end, sources))
                                    : onlooker_phase(search, end);
}

const lw_algorithm LW_BEE_COLONY = {.evaluations_per_generation = bee_count, .advance = advance};
