/* Every algorithm on every generator that searches, and on a problem whose answer is known. */
#include "core/search/search.h"
#include "tests/oracle/doors_plain.h"
#include "tests/oracle/scene_plain.h"
#include "tests/oracle/track_plain.h"
#include "tests/support/levels.h"

#include <string.h>

static const struct contender {
    const char *options;
    int algorithm;
    int selection;
} CONTENDERS[] = {
    {"'algorithm': 'ga', 'selection': 'lineage'", LW_GA, LW_LINEAGE},
    {"'algorithm': 'ga', 'selection': 'truncation'", LW_GA, LW_TRUNCATION},
    {"'algorithm': 'ga', 'selection': 'tournament'", LW_GA, LW_TOURNAMENT},
    {"'algorithm': 'ga', 'selection': 'roulette'", LW_GA, LW_ROULETTE},
    {"'algorithm': 'ga', 'selection': 'mix'", LW_GA, LW_MIX},
    {"'algorithm': 'abc'", LW_ABC, LW_LINEAGE},
    {"'algorithm': 'pso'", LW_PSO, LW_LINEAGE},
    {"'algorithm': 'hybrid'", LW_HYBRID, LW_LINEAGE},
};

static const struct subject {
    const char *generator;
    const char *preset;
    const char *(*fault)(const json_t *document);
} SUBJECTS[] = {
    {"scene", "labyrinth", scene_fault}, {"scene", "caverns", scene_fault},
    {"track", "circuit", track_fault},   {"track", "paper", track_fault},
    {"doors", "dungeon", doors_fault},   {"doors", "paper", doors_fault},
};

static json_t *level_under(const struct subject *subject, const struct contender *contender,
                           int seed, const char *options)
{
    return level_for(text("{'generator': '%s', 'preset': '%s', 'seed': %d, 'search': {%s, %s}}",
                          subject->generator, subject->preset, seed, contender->options, options));
}

TEST_EACH(no_algorithm_breaks_a_guarantee, LW_COUNT(CONTENDERS) * LW_COUNT(SUBJECTS))
{
    static const char *const VARIANTS[] = {
        "'population': 8",
        "'population': 2, 'crossover': true",
        "'population': 7, 'mutation_rate': 0.2, 'limit': 3, 'elitism': 0",
        "'population': 12, 'crossover': false, 'elitism': 500, 'c2': 10",
        "'population': 9, 'neighbors': 2, 'adaptive_inertia': true",
        "'population': 2, 'neighbors': 50",
    };
    const struct subject *subject = &SUBJECTS[_i % LW_COUNT(SUBJECTS)];
    for (int seed = 0; seed < sweep(24); seed++) {
        json_t *document =
            level_under(subject, &CONTENDERS[_i / LW_COUNT(SUBJECTS)], seed,
                        text("%s, 'evaluations': 500", VARIANTS[seed % LW_COUNT(VARIANTS)]));
        const char *fault = subject->fault(document);
        REQUIRE(!fault, "%s: %s", fault, json_dumps(at(document, "request"), JSON_COMPACT));
    }
}

TEST_EACH(a_target_or_patience_ends_a_search_early, LW_COUNT(CONTENDERS))
{
    const struct subject dungeon = {"doors", "dungeon", doors_fault};
    const struct contender *contender = &CONTENDERS[_i];
    const char *budget = "'generations': 300";
    double first = number_at(level_under(&dungeon, contender, 1, "'generations': 0"), "fitness");
    json_t *full = level_under(&dungeon, contender, 1, budget);
    ck_assert_double_gt(number_at(full, "fitness"), first);

    double target = (first + number_at(full, "fitness")) / 2;
    json_t *content =
        level_under(&dungeon, contender, 1, text("%s, 'target_fitness': %.17g", budget, target));
    ck_assert_double_ge(number_at(content, "fitness"), target);
    ck_assert_int_lt(int_at(content, "search.evaluations"), int_at(full, "search.evaluations"));
    json_t *impatient = level_under(&dungeon, contender, 1, text("%s, 'patience': 3", budget));
    ck_assert_int_lt(int_at(impatient, "search.evaluations"), int_at(full, "search.evaluations"));
}

/* The known problem: a genome is bits, and its fitness is the share that are set. */
enum {
    BITS = 32,
    POPULATION = 20,
    BUDGET = 6000,
};

typedef struct ledger {
    int scores, randoms, crossings, flips;
    double best;
} ledger;

static void random_bits(void *context, void *genome, lw_random *random)
{
    ((ledger *)context)->randoms++;
    for (int i = 0; i < BITS; i++)
        ((bool *)genome)[i] = lw_random_percent(random, 20);
}

static bool flip(void *context, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    ((ledger *)context)->flips++;
    ((bool *)memmove(child, parent, BITS))[lw_random_below(random, BITS)] ^= 1;
    return true;
}

static lw_score count_bits(void *context, void *genome, lw_score bar)
{
    (void)bar;
    ledger *seen = context;
    double fitness = 0;
    for (int i = 0; i < BITS; i++)
        fitness += ((bool *)genome)[i] / (double)BITS;
    seen->scores++;
    seen->best = fitness > seen->best ? fitness : seen->best;
    return (lw_score){.fitness = fitness};
}

static void splice(void *context, const void *first, const void *second, void *child,
                   lw_random *random)
{
    (void)random;
    ((ledger *)context)->crossings++;
    memcpy(memcpy(child, second, BITS), first, BITS / 2);
}

static void drift(void *context, void *genome, const void *own_best, const void *swarm_best,
                  const lw_pull *pull, lw_random *random)
{
    for (int i = 0; i < BITS; i++)
        ((bool *)genome)[i] =
            ((const bool *)lw_pull_choose(pull, genome, own_best, swarm_best, random))[i];
    flip(context, genome, genome, LW_WORST_SCORE, random);
}

static lw_search_settings settings_of(const struct contender *contender)
{
    return (lw_search_settings){.algorithm = contender->algorithm,
                                .selection = contender->selection,
                                .population = POPULATION,
                                .generations = LW_UNSET,
                                .evaluations = BUDGET,
                                .target_fitness = LW_UNSET,
                                .patience = LW_UNSET,
                                .mutation_rate = LW_UNSET,
                                .crossover = LW_UNSET,
                                .elitism = 1,
                                .limit = BUDGET,
                                .neighbors = LW_UNSET,
                                .pull = {0.7, 1.5, 1.5}};
}

typedef struct history {
    ledger seen;
    lw_progress last;
    int last_gain; /* generation */
} history;

/* Checks every report against what the problem itself saw. */
static history solve(lw_search_settings settings, int evaluations_per_step)
{
    history run = {0};
    lw_arena arena = {0};
    lw_problem problem = {.context = &run.seen,
                          .genome_size = BITS,
                          .genes = BITS,
                          .evaluations_per_step = evaluations_per_step,
                          .random = random_bits,
                          .mutate = flip,
                          .score = count_bits,
                          .cross = splice,
                          .move_toward = drift};
    lw_search_derive(&settings, 0);
    lw_search *search =
        lw_search_create(&settings, &problem, lw_random_stream("bits", "test"), &arena);
    while (!run.last.finished) {
        ledger before = run.seen;
        const lw_progress *progress = lw_search_step(search);
        REQUIRE(progress->evaluations == run.seen.scores, "evaluations are miscounted");
        REQUIRE(run.seen.scores - before.scores <= evaluations_per_step, "a step is too long");
        REQUIRE(run.seen.flips - before.flips <= 2 * evaluations_per_step, "too many edits");
        if (!progress->generation_ended)
            continue;
        REQUIRE(progress->best_fitness == run.seen.best, "the best was lost");
        run.last_gain =
            run.seen.best > run.last.best_fitness ? progress->generation : run.last_gain;
        run.last = *progress;
    }
    bool best[BITS];
    memcpy(best, lw_search_best(search), BITS);
    ck_assert_double_eq(count_bits(&(ledger){0}, best, LW_WORST_SCORE).fitness, run.seen.best);
    lw_arena_free(&arena);
    return run;
}

/* Random genomes would reach about a half. */
TEST_EACH(every_algorithm_climbs_on_the_same_budget, LW_COUNT(CONTENDERS))
{
    history run = solve(settings_of(&CONTENDERS[_i]), 7);
    ck_assert_double_ge(run.seen.best, 0.85);
    ck_assert_int_le(run.seen.scores, BUDGET);
    ck_assert_int_gt(run.seen.scores, BUDGET - 2 * POPULATION);
    bool crosses = CONTENDERS[_i].selection >= LW_TOURNAMENT;
    ck_assert_int_eq(run.seen.crossings > 0, crosses);
}

TEST_EACH(a_child_of_many_edits_is_the_same_wherever_steps_end, LW_COUNT(CONTENDERS))
{
    lw_search_settings settings = settings_of(&CONTENDERS[_i]);
    settings.mutation_rate = 0.3;
    settings.crossover = true;
    settings.limit = 5;
    history whole = solve(settings, POPULATION * BITS);
    history cut = solve(settings, 3);
    ck_assert_int_eq(cut.seen.flips, whole.seen.flips);
    ck_assert_int_eq(cut.seen.randoms, whole.seen.randoms);
    ck_assert_int_eq(cut.seen.crossings, whole.seen.crossings);
    ck_assert_double_eq(cut.last.mean_fitness, whole.last.mean_fitness);
}

TEST_EACH(the_planned_work_covers_every_operation, LW_COUNT(CONTENDERS))
{
    lw_search_settings settings = settings_of(&CONTENDERS[_i]);
    settings.mutation_rate = 0.5;
    settings.limit = 1;
    lw_search_derive(&settings, 0);
    ledger seen = solve(settings, 100).seen;
    ck_assert_double_eq(lw_search_work(&settings, (lw_search_costs){.evaluation = 1}), seen.scores);
    ck_assert_double_ge(lw_search_work(&settings, (lw_search_costs){.build = 1}), seen.randoms);
    ck_assert_double_ge(
        lw_search_work(&settings, (lw_search_costs){.evaluation = 1, .rewrite = BITS}), seen.flips);
}

TEST_EACH(patience_counts_generations_since_the_last_gain, LW_COUNT(CONTENDERS))
{
    lw_search_settings settings = settings_of(&CONTENDERS[_i]);
    settings.patience = 9;
    history run = solve(settings, 100);
    ck_assert_int_eq(run.last.generation, run.last_gain + 9);
}

TEST_EACH(a_target_stops_the_generation_that_reaches_it, LW_COUNT(CONTENDERS))
{
    lw_search_settings settings = settings_of(&CONTENDERS[_i]);
    settings.target_fitness = 0.75;
    history run = solve(settings, 100);
    ck_assert_double_ge(run.seen.best, 0.75);
    ck_assert_int_eq(run.last.generation, run.last_gain);
    ck_assert_double_lt(run.seen.best, 0.9);
}

TEST(scouts_replace_exhausted_sources_at_no_extra_cost)
{
    lw_search_settings settings = settings_of(&(struct contender){.algorithm = LW_ABC});
    history patient = solve(settings, 100);
    settings.limit = 5;
    history restless = solve(settings, 100);
    ck_assert_int_eq(patient.seen.randoms, POPULATION);
    ck_assert_int_gt(restless.seen.randoms / POPULATION, 5);
    ck_assert_int_eq(restless.seen.scores, patient.seen.scores);
}

/* A problem that only watches the swarm. A genome is its particle's number, and so is its fitness
 * until `gains` is set, after which every move is a gain. */
typedef struct watcher {
    int born;
    bool gains;
    double bonus;
    int leaders[POPULATION];
    double inertias[POPULATION];
} watcher;

static void number_particle(void *context, void *genome, lw_random *random)
{
    (void)random;
    *(int *)genome = ((watcher *)context)->born++;
}

static lw_score score_particle(void *context, void *genome, lw_score bar)
{
    (void)bar;
    watcher *seen = context;
    seen->bonus += seen->gains ? POPULATION : 0;
    return (lw_score){.fitness = *(int *)genome + seen->bonus};
}

static void watch_move(void *context, void *genome, const void *own_best, const void *swarm_best,
                       const lw_pull *pull, lw_random *random)
{
    (void)own_best;
    (void)random;
    ((watcher *)context)->leaders[*(int *)genome] = *(const int *)swarm_best;
    ((watcher *)context)->inertias[*(int *)genome] = pull->inertia;
}

static watcher watch_swarm(int neighbors, bool adaptive, bool gains, int generations)
{
    watcher seen = {.gains = gains};
    lw_arena arena = {0};
    lw_search_settings settings = settings_of(&(struct contender){.algorithm = LW_PSO});
    settings.generations = generations;
    settings.neighbors = neighbors;
    settings.adaptive_inertia = adaptive;
    lw_problem problem = {.context = &seen,
                          .genome_size = sizeof(int),
                          .evaluations_per_step = 7,
                          .random = number_particle,
                          .score = score_particle,
                          .move_toward = watch_move};
    lw_search *search = lw_search_create(&settings, &problem, (lw_random){0}, &arena);
    while (!lw_search_step(search)->finished)
        continue;
    lw_arena_free(&arena);
    return seen;
}

/* The first population is sorted, so the ring runs in order of number. */
TEST(a_particle_follows_the_best_of_its_neighbours_in_a_ring)
{
    watcher ring = watch_swarm(2, false, false, 1);
    watcher whole = watch_swarm(LW_UNSET, false, false, 1);
    for (int i = 0; i < POPULATION; i++) {
        ck_assert_int_eq(ring.leaders[i], i < 2 ? POPULATION - 1 : lw_min(i + 2, POPULATION - 1));
        ck_assert_int_eq(whole.leaders[i], POPULATION - 1);
    }
}

TEST(adaptive_inertia_rises_with_gains_and_falls_without_them)
{
    ck_assert_double_eq(watch_swarm(LW_UNSET, false, false, 60).inertias[3], 0.7);
    ck_assert_double_eq_tol(watch_swarm(LW_UNSET, true, false, 2).inertias[3], 0.7 * 0.95, 1e-12);
    ck_assert_double_eq(watch_swarm(LW_UNSET, true, false, 60).inertias[3], 0.1);
    ck_assert_double_eq(watch_swarm(LW_UNSET, true, true, 3).inertias[3], 1);
}
