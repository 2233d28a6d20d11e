/* Particle swarm optimisation (Kennedy and Eberhart 1995, as Alyaseri 2024 applies it). Members are
 * the particles' own bests, the `seconds` are where the particles are now, and the champion is the
 * swarm's best. */
#include "core/search/algorithm.h"

static int particle_count(const lw_search_settings *settings)
{
    return settings->population;
}

static void begin(lw_search *search)
{
    for (int i = 0; i < search->settings.population; i++)
        lw_member_copy(search, &search->seconds[i], &search->members[i]);
}

static int fly(lw_search *search, int end)
{
    const lw_problem *problem = &search->problem;
    for (int turn = search->cursor; turn < end; turn++) {
        lw_member *own_best = &search->members[turn % search->settings.population];
        lw_member *particle = &search->seconds[turn % search->settings.population];
        problem->move_toward(problem->context, particle->genome, own_best->genome,
                             search->champion.genome, &search->settings.pull, &search->random);
        lw_search_score(search, particle, own_best->score);
        if (!lw_score_beats(own_best->score, particle->score))
            lw_member_copy(search, own_best, particle);
    }
    return end;
}

const lw_algorithm LW_PARTICLE_SWARM = {
    .needs_seconds = true,
    .evaluations_per_generation = particle_count,
    .begin = begin,
    .advance = fly,
};
