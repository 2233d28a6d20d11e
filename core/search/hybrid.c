/* A swarm finds a good region in the first third of the generations, and a colony then works on the
 * particles' bests. Each particle moves twice in a generation, to cost what the colony's does. */
#include "core/search/algorithm.h"

static int evaluations_per_generation(const lw_search_settings *settings)
{
    return LW_BEE_COLONY.evaluations_per_generation(settings);
}

static void begin(lw_search *search)
{
    LW_PARTICLE_SWARM.begin(search);
}

static int advance(lw_search *search, int end)
{
    bool swarming = search->progress.generation < search->settings.generations / 3;
    return (swarming ? &LW_PARTICLE_SWARM : &LW_BEE_COLONY)->advance(search, end);
}

const lw_algorithm LW_SWARM_THEN_COLONY = {
    .needs_seconds = true,
    .evaluations_per_generation = evaluations_per_generation,
    .begin = begin,
    .advance = advance,
};
