#include "proto/levels/computation.h"

#include "proto/levels/document.h"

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

static bool finish(lw_computation *computation, lw_arena *arena, lw_buffer *document,
                   lw_fingerprint *fingerprint, lw_error *error)
{
    const lw_generator *generator = computation->request->generator;
    lw_verdict verdict = {0};
    const void *level = generator->best(computation->run, arena, &verdict);
    if (!lw_is_still_wanted(computation->stop, error))
        return false;
    if (!level)
        return lw_fail_memory(error);
    if (verdict.violation_count > 0)
        return refuse_violations(generator, &verdict, error);
    lw_document_write(document, computation->request, level, &verdict, computation->progress);
    return lw_buffer_ok(document, error) &&
           (!fingerprint || lw_fingerprint_take(fingerprint, generator, level, error));
}

lw_outcome lw_computation_step(lw_computation *computation, lw_buffer *document,
                               lw_fingerprint *fingerprint, lw_error *error)
{
    const lw_request *request = computation->request;
    if (!computation->run) {
        lw_run_def def = {.settings = request->settings,
                          .seed = request->seed,
                          .max_work = request->max_work,
                          .vector_path = computation->vector_path,
                          .stop = computation->stop};
        computation->run = request->generator->create(&def);
        if (!computation->run) {
            lw_fail_memory(error);
            return LW_FAILED;
        }
    }
    const lw_progress *progress = request->generator->step(computation->run);
    if (!lw_is_still_wanted(computation->stop, error)) {
        computation->progress = NULL;
        return LW_FAILED;
    }
    computation->progress = progress;
    if ((double)computation->progress->work > request->max_work) {
        lw_fail(error, LW_TOO_MUCH_WORK, NULL,
                "The search has used up the %.3g units of work that max-work allows, since its "
                "rules or rooms "
                "are hard to fit. Loosen the request, or lower %s.",
                request->max_work, request->generator->budget_option);
        return LW_FAILED;
    }
    if (!computation->progress->finished)
        return LW_UNFINISHED;

    lw_arena arena = {0};
    bool finished = finish(computation, &arena, document, fingerprint, error);
    lw_arena_free(&arena);
    return finished ? LW_SUCCEEDED : LW_FAILED;
}

double lw_computation_progress(const lw_computation *computation)
{
    const lw_progress *progress = computation->progress;
    if (!progress || progress->generation < 0)
        return 0;
    return progress->finished
               ? 1
               : (double)progress->generation / computation->request->plan.generations;
}

void lw_computation_clear(lw_computation *computation)
{
    if (computation->run)
        computation->request->generator->destroy(computation->run);
    computation->run = NULL;
    computation->progress = NULL;
}
