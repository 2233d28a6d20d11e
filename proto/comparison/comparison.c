#include "proto/comparison/comparison.h"

#include "core/search/search.h"
#include "proto/base/text.h"
#include "proto/comparison/significance.h"
#include "proto/levels/computation.h"
#include "proto/requests/query.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

bool lw_comparison_enter(lw_comparison *comparison, const char *names, lw_error *error)
{
    for (names += strspn(names, ", "); *names; names += strspn(names, ", ")) {
        lw_contender *contender = &comparison->contenders[comparison->count];
        size_t length = strcspn(names, ", ");
        if (comparison->count == LW_MAX_CONTENDERS || length >= sizeof contender->name)
            return lw_fail(error, LW_INVALID_VALUE, "algorithms",
                           "--algorithms takes at most %d, each under %zu bytes long.",
                           LW_MAX_CONTENDERS, sizeof contender->name);
        memcpy(contender->name, names, length);
        comparison->count++;
        names += length;
    }
    return comparison->count > 0 ||
           lw_fail(error, LW_INVALID_VALUE, "algorithms",
                   "--algorithms needs at least one, such as ga:tournament,abc,pso:c2=4.");
}

/* The `search` that a contender's name stands for. */
static json_t *search_named(const char *name, lw_error *error)
{
    json_t *search = json_object();
    for (const char *part = name; search && *part; part += *part == ':') {
        char text[sizeof((lw_contender *)NULL)->name];
        snprintf(text, sizeof text, "%.*s", (int)strcspn(part, ":"), part);
        char *equals = strchr(text, '=');
        const char *option = equals ? text : part == name ? "algorithm" : "selection";
        const char *value = equals ? equals + 1 : text;
        part += strlen(text);
        if (equals)
            *equals = '\0';
        if (!lw_query_add(search, option, strlen(option), value, strlen(value), error)) {
            json_decref(search);
            return NULL;
        }
    }
    return search;
}

static lw_request *request_of(const lw_comparison *comparison, const lw_contender *contender,
                              lw_error *error)
{
    lw_fail_memory(error);
    json_t *search = search_named(contender->name, error);
    json_t *changes = json_pack("{so}", "search",
                                lw_json_with(lw_json_with(search, "generations", json_null()),
                                             "evaluations", json_integer(comparison->evaluations)));
    json_t *object = json_deep_copy(comparison->request);
    lw_request *request = json_object_update_recursive(object, changes) == 0
                              ? lw_request_parse(object, comparison->max_work, error)
                              : NULL;
    json_decref(changes);
    json_decref(object);
    return request;
}

/* Of one run, or summed over several. */
typedef struct record {
    double fitness;
    double curve[LW_CURVE_POINTS];
} record;

static double measure_now(const lw_computation *computation, const lw_field *criterion)
{
    if (!criterion)
        return computation->progress->best_fitness;
    lw_arena arena = {0};
    lw_verdict verdict = {0};
    bool judged = computation->request->generator->best(computation->run, &arena, &verdict) != NULL;
    lw_arena_free(&arena);
    return judged ? lw_field_get(criterion, verdict.criteria) : NAN;
}

static lw_outcome run_once(const lw_comparison *comparison, lw_computation *computation,
                           const lw_field *criterion, record *made, lw_error *error)
{
    lw_buffer document = {0};
    lw_outcome outcome = LW_UNFINISHED;
    double latest = NAN;
    for (int point = 0; outcome == LW_UNFINISHED;) {
        outcome = lw_computation_step(computation, &document, NULL, error);
        const lw_progress *progress = computation->progress;
        if (!progress || !progress->generation_ended)
            continue;
        int64_t due = progress->finished
                          ? LW_CURVE_POINTS
                          : progress->evaluations * (LW_CURVE_POINTS - 1) / comparison->evaluations;
        if (due < point)
            continue;
        for (; point < due && point < LW_CURVE_POINTS - 1; point++)
            made->curve[point] = latest;
        made->curve[point++] = latest = measure_now(computation, criterion);
        made->fitness = progress->best_fitness;
        point = lw_min(point, LW_CURVE_POINTS - 1);
    }
    lw_buffer_free(&document);
    return outcome;
}

typedef struct tally {
    int runs;
    double highest, lowest; /* fitness */
    double squares;         /* of differences from the mean (Welford) */
} tally;

static void count_run(lw_contender *contender, tally *so_far, const record *run)
{
    double value = run->curve[LW_CURVE_POINTS - 1];
    if (++so_far->runs == 1 || run->fitness > so_far->highest) {
        so_far->highest = run->fitness;
        contender->best = value;
    }
    if (so_far->runs == 1 || run->fitness < so_far->lowest) {
        so_far->lowest = run->fitness;
        contender->worst = value;
    }
    for (int point = 0; point < LW_CURVE_POINTS; point++)
        contender->curve[point] += (run->curve[point] - contender->curve[point]) / so_far->runs;
    so_far->squares += (value - contender->mean) * (value - contender->curve[LW_CURVE_POINTS - 1]);
    contender->mean = contender->curve[LW_CURVE_POINTS - 1];
    contender->deviation =
        so_far->runs > 1 ? sqrt(fmax(0, so_far->squares) / (so_far->runs - 1)) : 0;
}

/* Leaves each seed's result in `results`, or NAN where it failed. */
static bool run_seeds(const lw_comparison *comparison, lw_contender *contender, lw_request *request,
                      const lw_field *criterion, double *results, lw_error *error)
{
    char prefix[LW_MAX_SEED_BYTES];
    snprintf(prefix, sizeof prefix, "%.200s%s", request->seed_was_drawn ? "" : request->seed,
             request->seed_was_drawn ? "" : "-");
    lw_text_scrub(prefix);
    tally so_far = {0};
    for (int number = 1; number <= comparison->seeds; number++) {
        char seed[2 * LW_MAX_SEED_BYTES];
        snprintf(seed, sizeof seed, "%s%d", prefix, number);
        if (!lw_request_reseed(request, seed, error))
            return false;
        record run = {0};
        lw_computation computation = {.request = request, .vector_path = comparison->vector_path};
        lw_outcome outcome = run_once(comparison, &computation, criterion, &run, error);
        if (computation.progress && computation.progress->evaluations > contender->evaluations)
            contender->evaluations = computation.progress->evaluations;
        lw_computation_clear(&computation);
        results[number - 1] = outcome == LW_SUCCEEDED ? run.curve[LW_CURVE_POINTS - 1] : NAN;
        if (outcome == LW_SUCCEEDED)
            count_run(contender, &so_far, &run);
        else if (error->code == LW_UNMET_CONSTRAINT)
            contender->failures++;
        else
            return false;
    }
    return true;
}

/* Settles the budget and the measure from the request as it stands. */
static bool prepare(lw_comparison *comparison, const lw_field **criterion, lw_error *error)
{
    lw_request *request = lw_request_parse(comparison->request, comparison->max_work, error);
    if (!request)
        return false;
    const lw_generator *generator = request->generator;
    const lw_field *search = lw_field_named(generator->options, "search", strlen("search"));
    if (search && comparison->evaluations == 0)
        comparison->evaluations = (int)fmin(
            INT_MAX, (double)lw_search_evaluations(lw_field_at(search, request->settings)));
    lw_request_free(request);

    const char *name = comparison->criterion;
    *criterion = name ? lw_field_named(generator->criteria, name, strlen(name)) : NULL;
    if (!search)
        return lw_fail(error, LW_INVALID_VALUE, "generator",
                       "%s has no search algorithm to compare.", generator->name);
    if (name && !*criterion)
        return lw_fail(error, LW_INVALID_VALUE, "criterion",
                       "%s has no criterion %.40s. One that it has is %s.", generator->name, name,
                       generator->criteria->name);
    return true;
}

/* Over the seeds on which both succeeded. It spends `results`. */
static double p_value_against(const double *first, double *results, int seeds)
{
    int pairs = 0;
    for (int i = 0; i < seeds; i++) {
        if (!isnan(results[i] - first[i]))
            results[pairs++] = results[i] - first[i];
    }
    return pairs > 0 ? lw_signed_rank_p(results, pairs) : NAN;
}

static bool run_contenders(lw_comparison *comparison, lw_request *const *requests,
                           const lw_field *criterion, lw_error *error)
{
    double *first = calloc(2 * (size_t)comparison->seeds, sizeof *first);
    if (!first)
        return lw_fail_memory(error);
    double p_values[LW_MAX_CONTENDERS] = {NAN};
    bool sound = true;
    for (int i = 0; sound && i < comparison->count; i++) {
        double *results = i == 0 ? first : first + comparison->seeds;
        sound = run_seeds(comparison, &comparison->contenders[i], requests[i], criterion, results,
                          error);
        if (sound && i > 0)
            p_values[i] = p_value_against(first, results, comparison->seeds);
    }
    for (int i = 0; i < comparison->count; i++)
        comparison->contenders[i].p_value = lw_holm_corrected(p_values, comparison->count, i);
    free(first);
    return sound;
}

bool lw_comparison_run(lw_comparison *comparison, lw_error *error)
{
    const lw_field *criterion = NULL;
    lw_request *requests[LW_MAX_CONTENDERS] = {0};
    bool sound = prepare(comparison, &criterion, error);
    for (int i = 0; sound && i < comparison->count; i++) {
        requests[i] = request_of(comparison, &comparison->contenders[i], error);
        sound = requests[i] != NULL;
    }
    sound = sound && run_contenders(comparison, requests, criterion, error);
    for (int i = 0; i < comparison->count; i++)
        lw_request_free(requests[i]);
    return sound;
}
