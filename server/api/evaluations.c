/* POST /v1/evaluations */
#include "proto/evaluation.h"
#include "server/api/reply_task.h"
#include "server/api/handlers.h"
#include "server/api/input.h"

#include <stdlib.h>

typedef struct evaluation_chore {
    lw_chore chore;
    lw_evaluation evaluation;
} evaluation_chore;

static lw_evaluation *evaluation_of(lw_chore *chore)
{
    return &LW_OWNER(chore, evaluation_chore, chore)->evaluation;
}

static lw_outcome step(lw_chore *chore)
{
    return lw_evaluation_step(evaluation_of(chore), &chore->error);
}

static void finish(lw_chore *chore)
{
    lw_exchange_send(chore->exchange, 200, LW_JSON_TYPE, &evaluation_of(chore)->reply);
}

static void destroy(lw_chore *chore)
{
    lw_evaluation_clear(evaluation_of(chore));
    free(LW_OWNER(chore, evaluation_chore, chore));
}

static void discard(void *chore)
{
    destroy(chore);
}

static void *read_evaluation(const json_t *object, const lw_settings *settings, lw_error *error)
{
    (void)settings;
    evaluation_chore *self = calloc(1, sizeof *self);
    if (!self) {
        lw_fail_memory(error);
        return NULL;
    }
    if (lw_evaluation_read(&self->evaluation, object, error))
        return &self->chore;
    destroy(&self->chore);
    return NULL;
}

static void proceed(lw_daemon *daemon, lw_exchange *exchange, void *chore)
{
    static const lw_chore_kind KIND = {step, finish, destroy};
    const double work_per_level = 1e5;
    size_t count = json_array_size(evaluation_of(chore)->levels);
    lw_chore_start(chore, &KIND, exchange, daemon->pool, work_per_level * (double)count, false);
}

void lw_evaluate(lw_daemon *daemon, lw_exchange *exchange)
{
    (void)daemon;
    static const lw_intake INTAKE = {
        .read = read_evaluation, .proceed = proceed, .discard = discard};
    lw_intake_start(&INTAKE, exchange);
}
