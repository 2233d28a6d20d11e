/* Every vector path that this CPU has, against the portable one, on random requests. */
#include "core/generators/table.h"
#include "proto/levels/computation.h"
#include "proto/levels/document.h"
#include "tests/support/random/random_requests.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

enum {
    REQUESTS = 12 /* of each generator */
};

/* Enough for the largest map on a small budget, if its game is light. */
static const double MOST_WORK = 1e8;

typedef struct outcome {
    lw_verdict verdict;
    lw_progress progress;
    lw_buffer level;
} outcome;

/* A small budget seldom meets every guarantee, so this takes the best level whatever it breaks. */
static outcome outcome_on(const lw_request *request, lw_vector_path path)
{
    const lw_generator *generator = request->generator;
    void *run = generator->create(
        &(lw_run_def){.settings = request->settings, .seed = request->seed, .vector_path = path});
    REQUIRE(run, "no run");
    outcome made = {0};
    while (!made.progress.finished)
        made.progress = *generator->step(run);
    lw_arena arena = {0};
    const void *level = generator->best(run, &arena, &made.verdict);
    REQUIRE(level, "no level");
    lw_fields_print(&made.level, generator->level_fields, level);
    keep(made.level.data, free);
    lw_arena_free(&arena);
    generator->destroy(run);
    return made;
}

static bool have_same_bits(double a, double b)
{
    uint64_t bits[2];
    memcpy(bits, (double[]){a, b}, sizeof bits);
    return bits[0] == bits[1];
}

/* What differs first, or NULL. */
static const char *difference_between(const outcome *a, const outcome *b)
{
    for (int i = 0; i < LW_MAX_CRITERIA; i++) {
        if (!have_same_bits(a->verdict.criteria[i], b->verdict.criteria[i]))
            return text("criterion %d", i);
    }
    if (!have_same_bits(a->verdict.fitness, b->verdict.fitness))
        return "the fitness";
    if (!have_same_bits(a->progress.mean_fitness, b->progress.mean_fitness))
        return "the mean fitness";
    return strcmp(a->level.data, b->level.data) != 0 ? "the level" : NULL;
}

static void require_same_on_every_path(const json_t *object)
{
    lw_error error;
    lw_request *request = lw_request_parse(object, MOST_WORK, &error);
    REQUIRE(request, "%s", error.detail);
    outcome portable = outcome_on(request, LW_VECTOR_PORTABLE);
    lw_vector_path widest = lw_vector_path_within(LW_VECTOR_AUTO);
    for (lw_vector_path path = LW_VECTOR_PORTABLE + 1; path <= widest; path++) {
        outcome wide = outcome_on(request, path);
        const char *difference = difference_between(&portable, &wide);
        REQUIRE(!difference, "%s differs under %s: %s", difference, LW_VECTOR_PATH_NAMES[path],
                json_dumps(object, JSON_COMPACT));
    }
    lw_request_free(request);
}

TEST(random_requests_of_every_generator_give_the_same_bits_on_every_path)
{
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        lw_random random = lw_random_stream((*generator)->name, "paths");
        for (int i = 0; i < sweep(REQUESTS); i++)
            require_same_on_every_path(keep_json(random_request(&random, *generator, MOST_WORK)));
    }
}
