/* POST /v1/evaluations: scores for levels that users bring, worked out on the pool. */
#include "proto/evaluation.h"
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply.h"
#include "server/api/reply_task.h"

#include <stdlib.h>

typedef struct evaluation_task {
    lw_reply_task task;
    lw_evaluation evaluation;
} evaluation_task;

static lw_evaluation *evaluation_of(lw_reply_task *task)
{
    return &LW_OWNER(task, evaluation_task, task)->evaluation;
}

static lw_outcome step(lw_reply_task *task)
{
    return lw_evaluation_step(evaluation_of(task), &task->base.stop, &task->error);
}

static void finish(lw_reply_task *task)
{
    lw_reply_json(task->exchange, 200, &evaluation_of(task)->reply);
}

static void destroy(lw_reply_task *task)
{
    lw_evaluation_clear(evaluation_of(task));
    free(LW_OWNER(task, evaluation_task, task));
}

static void discard(void *task)
{
    destroy(task);
}

static void *read_evaluation(const lw_input *input, size_t *size, lw_error *error)
{
    evaluation_task *self = calloc(1, sizeof *self);
    if (!self) {
        lw_fail_memory(error);
        return NULL;
    }
    const lw_evaluation_limits limits = {input->settings->max_work, input->game, input->stop};
    if (lw_evaluation_read(&self->evaluation, input->object, limits, error)) {
        *size = lw_arena_size(&self->evaluation.request->arena);
        return &self->task;
    }
    destroy(&self->task);
    return NULL;
}

static void proceed(lw_api *api, lw_exchange *exchange, void *task)
{
    static const lw_reply_task_ops OPS = {step, finish, destroy};
    lw_reply_task_start(task, &OPS, exchange, api->pool, evaluation_of(task)->work);
}

void lw_evaluate(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    static const lw_input_reader READER = {
        .read = read_evaluation, .proceed = proceed, .discard = discard};
    lw_input_read(&READER, exchange);
}
