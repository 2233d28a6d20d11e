#include "tests/bench/trial.h"

#include "proto/evaluation.h"
#include "proto/events.h"
#include "proto/formats/formats.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The defaults of these settings. */
static const double MAX_WORK = 1e11;
static const size_t REQUEST_BYTES = (size_t)256 << 20;

static const double ALLOWANCE = 500; /* milliseconds, for a run and for any other call */

/* In shared memory. The process that fills it in soon ends, and so frees nothing else. */
static trial *result;
static const lw_stop *stop;

static void begin(route way, const char *call)
{
    stopwatch_begin(call, &result->longest[way], ALLOWANCE);
}

/* The time of a call that is cut short counts as the whole allowance. */
static void begin_planned(route way, const char *call)
{
    result->milliseconds += ALLOWANCE;
    begin(way, call);
}

static void end_planned(void)
{
    double milliseconds = stopwatch_end();
    result->milliseconds += milliseconds - ALLOWANCE;
}

static void time_frame(const lw_computation *computation)
{
    begin(JOB_ROUTE, "frame");
    lw_frame_write(&(lw_buffer){0}, computation);
    stopwatch_end();
}

static void time_differences(const lw_generator *generator, const void *level)
{
    for (lw_measure measure = LW_BY_CELLS; measure <= LW_BY_IDENTITY; measure++) {
        lw_fingerprint fingerprint = {.measure = measure};
        lw_error error;
        begin(BATCH_ROUTE, "difference");
        if (lw_measure_suits(measure, generator) &&
            lw_fingerprint_take(&fingerprint, generator, level, &error))
            lw_difference(&fingerprint, &fingerprint);
        stopwatch_end();
    }
}

static void time_exports(const lw_buffer *document)
{
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        lw_export_def def = {
            .format = format, .document = document->data, .length = document->length};
        lw_allowance allowance = lw_allowance_within((lw_cost){MAX_WORK, REQUEST_BYTES}, stop);
        lw_buffer converted = {0};
        lw_error error;
        begin(EXPORT_ROUTE, format->name);
        while (!lw_export_try(&def, &allowance, &converted, &error) &&
               lw_allowance_raise(&allowance))
            continue;
        stopwatch_end();
        lw_buffer_free(&converted);
    }
}

static void keep_level(const lw_generator *generator, const void *level)
{
    lw_buffer text = {0};
    lw_fields_print(&text, generator->level_fields, level);
    if (!text.failed && text.length < sizeof result->level)
        memcpy(result->level, text.data, text.length + 1);
}

static void time_ending(const lw_computation *computation, route way)
{
    const lw_generator *generator = computation->request->generator;
    lw_arena arena = {0};
    lw_verdict verdict = {0};
    begin(LEVEL_ROUTE, "best");
    const void *level = generator->best(computation->run, &arena, &verdict);
    stopwatch_end();
    keep_level(generator, level);
    if (way == JOB_ROUTE)
        time_frame(computation);
    if (verdict.violation_count > 0)
        return;

    lw_buffer document = {0};
    begin(LEVEL_ROUTE, "document");
    lw_document_write(&document, computation->request, level, &verdict, computation->progress);
    stopwatch_end();
    if (way == BATCH_ROUTE)
        time_differences(generator, level);
    if (way == EXPORT_ROUTE)
        time_exports(&document);
}

static void time_level(const json_t *object, route way)
{
    lw_error error;
    begin(LEVEL_ROUTE, "check");
    lw_request *request = lw_request_parse(object, MAX_WORK, &error);
    stopwatch_end();
    if (!request)
        return;
    result->is_accepted = true;
    result->work = request->plan.work;

    const lw_generator *generator = request->generator;
    lw_computation computation = {.request = request, .stop = stop};
    begin_planned(LEVEL_ROUTE, "create");
    computation.run = generator->create(
        &(lw_run_def){.settings = request->settings, .seed = request->seed, .stop = stop});
    end_planned();
    do {
        begin_planned(LEVEL_ROUTE, "step");
        computation.progress = generator->step(computation.run);
        end_planned();
    } while (!computation.progress->finished && result->milliseconds < ALLOWANCE);
    if (computation.progress->generation_ended)
        time_ending(&computation, way);

    begin(LEVEL_ROUTE, "destroy");
    generator->destroy(computation.run);
    stopwatch_end();
}

static void time_evaluation(const json_t *object)
{
    lw_error error;
    lw_evaluation evaluation;
    begin(EVALUATION_ROUTE, "read");
    lw_evaluation_limits limits = {.work = MAX_WORK, .stop = stop};
    bool is_read = lw_evaluation_read(&evaluation, object, limits, &error);
    stopwatch_end();
    if (!is_read)
        return;

    const lw_request *request = evaluation.request;
    lw_evaluation_def def = {.settings = request->settings,
                             .preset = request->preset_settings,
                             .level = evaluation.levels[0],
                             .stop = stop};
    result->work = evaluation.work;
    result->is_accepted = true; /* in case the call is cut short */
    begin_planned(EVALUATION_ROUTE, "evaluate");
    bool is_judged = request->generator->evaluate(&def, &(lw_verdict){0}, &error);
    end_planned();
    result->is_accepted = is_judged;
}

const trial *run_trial(const json_t *request, route way)
{
    if (!result)
        result =
            mmap(NULL, sizeof *result, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (result == MAP_FAILED)
        abort();
    memset(result, 0, offsetof(trial, level) + 1);
    if (json_dumpb(request, NULL, 0, JSON_COMPACT) > BODY_BYTES)
        return result;

    pid_t child = fork();
    if (child == 0) {
        stop = stopwatch_install();
        if (way == EVALUATION_ROUTE)
            time_evaluation(request);
        else
            time_level(request, way);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        abort();
    result->has_crashed = status != 0;
    return result;
}
