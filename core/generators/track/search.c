#include "core/generators/track/search.h"

#include "core/generators/track/genes.h"
#include "core/generators/track/level.h"
#include "core/generators/track/score.h"
#include "core/generators/track/verify.h"

#include <string.h>

enum {
    SEGMENTS_PER_STEP = 1024,
    LENGTH_STEPS = 1000,
};

/* The most that a particle's trait changes in one move. The thesis's pulls overshoot, and without
 * a limit its particles only bounce between the bounds. */
static const double TOP_SPEED = 0.05;

typedef struct track_run {
    lw_searching_run base;
    const lw_track_settings *settings;
    const lw_track_form *form;
    int gene_count;
    lw_mcdm mcdm;
    lw_lap lap; /* scratch */
} track_run;

static size_t genome_size(const track_run *run)
{
    return (size_t)run->gene_count * sizeof(lw_gene);
}

static void randomise(void *context, void *genome, lw_random *random)
{
    const track_run *run = context;
    memset(genome, 0, genome_size(run));
    run->form->random(run->settings, genome, random);
}

static bool mutate(void *context, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    const track_run *run = context;
    run->form->mutate(run->settings, memcpy(child, parent, genome_size(run)), random);
    return true;
}

static void cross(void *context, const void *first, const void *second, void *child,
                  lw_random *random)
{
    (void)random;
    const track_run *run = context;
    memcpy(child, second, genome_size(run));
    memcpy(child, first, (size_t)(run->gene_count / 2) * sizeof(lw_gene));
}

static void move_toward(void *context, void *genome, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    const track_run *run = context;
    for (int i = 0; i < run->gene_count; i++) {
        lw_gene *gene = (lw_gene *)genome + i;
        for (int trait = 0; trait < run->form->trait_count; trait++) {
            double here = gene->traits[trait];
            double velocity = pull->inertia * gene->velocity[trait];
            velocity += pull->own * lw_random_unit(random) *
                        (((const lw_gene *)own_best)[i].traits[trait] - here);
            velocity += pull->swarm * lw_random_unit(random) *
                        (((const lw_gene *)swarm_best)[i].traits[trait] - here);
            velocity = lw_lesser(TOP_SPEED, lw_greater(-TOP_SPEED, velocity));
            gene->traits[trait] = lw_clamp_trait(here + velocity);
            gene->velocity[trait] = gene->traits[trait] - here; /* a bound stops it */
        }
    }
}

/* How far a lap is from its guaranteed length, in thousandths of that. It keeps a margin for
 * the error of measuring. */
static int length_violation(const lw_track_settings *settings, const lw_lap *lap)
{
    const double margin = 2e-4;
    double miss = fabs(lw_lap_length(lap) / settings->length - 1);
    double excess = lw_lesser(miss - (settings->length_tolerance - margin), 1);
    return excess > 0 ? 1 + (int)(excess * (LENGTH_STEPS - 2)) : 0;
}

/* A road that cannot be driven is worse than any that only has the wrong length. */
static lw_score score_with_length(const track_run *run, double fitness, lw_score bar)
{
    lw_score result = {length_violation(run->settings, &run->lap), fitness};
    if (lw_score_beats(bar, result))
        return LW_WORST_SCORE;
    result.violation +=
        LENGTH_STEPS * lw_circuit_violation(run->settings, &run->lap, bar.violation / LENGTH_STEPS);
    return result;
}

static lw_score score(void *context, void *genome, lw_score bar)
{
    track_run *run = context;
    run->form->lay_out(run->settings, genome, &run->lap);
    if (run->form == &LW_PAPER_FORM)
        return (lw_score){.fitness = 1 / (1 + lw_lap_cost(&run->lap))};

    double criteria[LW_TRACK_WEIGHTS];
    lw_lap_criteria(&run->lap, run->settings, criteria);
    lw_score result = {.fitness = lw_mcdm_fitness(&run->mcdm, criteria)};
    if (lw_score_beats(bar, result))
        return LW_WORST_SCORE;
    if (run->settings->length_tolerance != LW_UNSET)
        return score_with_length(run, result.fitness, bar);
    result.violation = lw_circuit_violation(run->settings, &run->lap, bar.violation);
    return result;
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    track_run *run = untyped_run;
    const lw_track_settings *settings = def->settings;
    run->settings = settings;
    run->form = settings->style == LW_CIRCUIT ? &LW_CIRCUIT_FORM : &LW_PAPER_FORM;
    run->gene_count = run->form->gene_count(settings);
    run->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_TRACK_WEIGHTS);
    lw_problem problem = {.context = run,
                          .genome_size = genome_size(run),
                          .genes = run->gene_count,
                          .evaluations_per_step = SEGMENTS_PER_STEP / settings->segments,
                          .stop = def->stop,
                          .random = randomise,
                          .mutate = mutate,
                          .score = score,
                          .cross = cross,
                          .move_toward = move_toward};
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "track"), &run->base.arena);
    return run->base.search != NULL;
}

void *lw_track_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(track_run), prepare, def);
}

void *lw_track_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    track_run *run = untyped_run;
    const lw_track_settings *settings = run->settings;
    run->form->lay_out(settings, lw_search_best(run->base.search), &run->lap);
    /* Verifying is lenient within its error, as it must be with a user's track. Ours must be
     * proved. */
    bool proved =
        run->form != &LW_CIRCUIT_FORM || lw_circuit_violation(settings, &run->lap, 0) == 0;
    if (settings->direction != LW_UNSET && (int)lw_lap_direction(&run->lap) != settings->direction)
        lw_lap_reverse(&run->lap);
    double start = lw_track_verify(settings, &run->lap, verdict);
    if (!proved && verdict->violation_count == 0)
        lw_verdict_violate(verdict, "radius", NAN,
                           "The road does not fit within radius.max with room to spare.");
    return lw_track_level_make(settings, &run->lap, start, arena);
}
