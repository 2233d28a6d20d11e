/* POST /v1/batches: many levels in one reply. */
#include "proto/batch.h"
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply_task.h"

#include <stdlib.h>

typedef struct batch_task {
    lw_reply_task task;
    lw_batch batch;
} batch_task;

static lw_batch *batch_of(lw_reply_task *task)
{
    return &LW_OWNER(task, batch_task, task)->batch;
}

static lw_outcome step(lw_reply_task *task)
{
    return lw_batch_step(batch_of(task), &task->error);
}

/* Each level is kept as if it had been asked for alone. */
static void finish(lw_reply_task *task)
{
    lw_api *api = task->exchange->context;
    lw_batch *batch = batch_of(task);
    for (const lw_batch_level *level = batch->levels; level < batch->levels + batch->count;
         level++) {
        lw_buffer text = {0};
        lw_buffer_format(&text, "%.*s\n", (int)level->length, batch->reply.data + level->start);
        lw_blob *document = lw_blob_take(&text);
        if (document)
            lw_levels_keep(api->levels, &level->id, document);
        lw_blob_release(document);
    }
    api->metrics->computed += batch->tries;
    api->metrics->misses += batch->count;
    lw_exchange_send(task->exchange, 200, LW_JSON_TYPE, &batch->reply);
}

static void destroy(lw_reply_task *task)
{
    lw_batch_clear(batch_of(task));
    free(LW_OWNER(task, batch_task, task));
}

static void discard(void *task)
{
    destroy(task);
}

static void *read_batch(const json_t *object, const lw_settings *settings, lw_error *error)
{
    batch_task *self = calloc(1, sizeof *self);
    if (!self) {
        lw_fail_memory(error);
        return NULL;
    }
    lw_batch_limits limits = {.count = settings->max_batch, .work = settings->max_work};
    if (lw_batch_read(&self->batch, object, limits, (lw_vector_path)settings->vector_path, error))
        return &self->task;
    destroy(&self->task);
    return NULL;
}

static void proceed(lw_api *api, lw_exchange *exchange, void *task)
{
    static const lw_reply_task_ops OPS = {step, finish, destroy};
    const lw_batch *batch = batch_of(task);
    lw_reply_task_start(task, &OPS, exchange, api->pool, batch->request->plan.work * batch->wanted,
                        false);
}

void lw_make_batch(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    static const lw_input_reader READER = {
        .read = read_batch, .proceed = proceed, .discard = discard};
    lw_input_read(&READER, exchange);
}
