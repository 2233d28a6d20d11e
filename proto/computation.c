#include "proto/computation.h"

#include "proto/document.h"
#include "proto/fields/fields.h"

static bool refuse_violations(const lw_generator *generator, const lw_verdict *verdict,
                              lw_error *error)
{
    lw_error first = verdict->violations[0];
    *error = first;
    for (int i = 1; i < verdict->violation_count; i++)
        lw_fail(error, first.code, first.field, "%s %s", error->detail,
                verdict->violations[i].detail);
    lw_fail(
        error, first.code, first.field,
        "The search came no nearer than this: %s Loosen the request, raise %s or try another seed.",
        error->detail, generator->budget_option);
    error->has_nearest = first.has_nearest;
    error->nearest = first.nearest;
    return false;
}

static bool identify(const lw_generator *generator, const void *level, lw_id *identity,
                     lw_error *error)
{
    lw_buffer essence = {0};
    LW_FIELDS_EACH (field, generator->level_fields) {
        if (!field->derived)
            lw_json_write(&essence, lw_field_write(field, level));
    }
    bool written = lw_buffer_ok(&essence, error);
    *identity = lw_id_of(essence.data, essence.length);
    lw_buffer_free(&essence);
    return written;
}

static bool finish(lw_making *making, lw_arena *arena, lw_buffer *document, lw_id *identity,
                   lw_error *error)
{
    const lw_generator *generator = making->request->generator;
    lw_verdict verdict = {0};
    const void *level = generator->best(making->run, arena, &verdict);
    if (!level)
        return lw_fail_memory(error);
    if (verdict.violation_count > 0)
        return refuse_violations(generator, &verdict, error);
    lw_document_write(document, making->request, level, &verdict, making->progress);
    return lw_buffer_ok(document, error) &&
           (!identity || identify(generator, level, identity, error));
}

lw_outcome lw_making_step(lw_making *making, lw_buffer *document, lw_id *identity, lw_error *error)
{
    const lw_request *request = making->request;
    if (!making->run) {
        lw_run_def def = {.settings = request->settings,
                          .seed = request->seed,
                          .vector_path = making->vector_path};
        making->run = request->generator->create(&def);
        if (!making->run) {
            lw_fail_memory(error);
            return LW_FAILED;
        }
    }
    making->progress = request->generator->step(making->run);
    if (!making->progress->finished)
        return LW_UNFINISHED;

    lw_arena arena = {0};
    bool finished = finish(making, &arena, document, identity, error);
    lw_arena_free(&arena);
    return finished ? LW_SUCCEEDED : LW_FAILED;
}

double lw_making_progress(const lw_making *making)
{
    const lw_progress *progress = making->progress;
    if (!progress || progress->generation < 0)
        return 0;
    return progress->finished ? 1
                              : (double)progress->generation / making->request->plan.generations;
}

void lw_making_clear(lw_making *making)
{
    if (making->run)
        making->request->generator->destroy(making->run);
    making->run = NULL;
    making->progress = NULL;
}
