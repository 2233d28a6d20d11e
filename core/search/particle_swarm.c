/* Particle swarm optimisation (Kennedy and Eberhart 1995, as Alyaseri 2024 applies it). Members are
 * the particles' own bests, the `seconds` are where the particles are now, and the champion is the
 * swarm's best. */
#include "core/base/maths.h"
#include "core/search/algorithm.h"

/* Under adaptive inertia, a particle that has just improved keeps more of its motion, and one that
 * has not is drawn back to the bests. A gain is rare, so it counts for as much as eight misses. */
static const double INERTIA_AFTER_GAIN = 1.5;
static const double INERTIA_AFTER_MISS = 0.95;
static const double LEAST_INERTIA = 0.1;
static const double MOST_INERTIA = 1;

static int particle_count(const lw_search_settings *settings)
{
    return settings->population;
}

static void begin(lw_search *search)
{
    for (int i = 0; i < search->settings.population; i++) {
        lw_member_copy(search, &search->seconds[i], &search->members[i]);
        search->seconds[i].inertia = search->settings.pull.inertia;
    }
}

/* The best that a particle knows of. In a ring, news of a good place spreads slowly, so the swarm
 * searches several places for longer before it gathers in one. */
static const lw_member *leader_of(const lw_search *search, int index)
{
    int count = search->settings.population;
    if (search->settings.neighbors == LW_UNSET)
        return &search->champion;
    int reach = lw_min(search->settings.neighbors, count / 2);
    const lw_member *leader = &search->members[index];
    for (int i = index - reach; i <= index + reach; i++) {
        const lw_member *neighbour = &search->members[(i + count) % count];
        leader = lw_score_beats(neighbour->score, leader->score) ? neighbour : leader;
    }
    return leader;
}

static double adapted(double inertia, bool improved)
{
    inertia *= improved ? INERTIA_AFTER_GAIN : INERTIA_AFTER_MISS;
    return lw_lesser(lw_greater(inertia, LEAST_INERTIA), MOST_INERTIA);
}

static int fly(lw_search *search, int end)
{
    const lw_problem *problem = &search->problem;
    lw_pull pull = search->settings.pull;
    for (int turn = search->cursor; turn < end; turn++) {
        int index = turn % search->settings.population;
        lw_member *own_best = &search->members[index];
        lw_member *particle = &search->seconds[index];
        pull.inertia = particle->inertia;
        problem->move_toward(problem->context, particle->genome, own_best->genome,
                             leader_of(search, index)->genome, &pull, &search->random);
        lw_search_score(search, particle, own_best->score);
        if (search->settings.adaptive_inertia)
            particle->inertia =
                adapted(particle->inertia, lw_score_beats(particle->score, own_best->score));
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
