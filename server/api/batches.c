/* POST /v1/batches */
#include "proto/batch.h"
#include "server/api/reply_task.h"
#include "server/api/handlers.h"
#include "server/api/input.h"

#include <stdlib.h>

typedef struct batch_chore {
    lw_chore chore;
    lw_batch batch;
} batch_chore;

static lw_batch *batch_of(lw_chore *chore)
{
    return &LW_OWNER(chore, batch_chore, chore)->batch;
}

static lw_outcome step(lw_chore *chore)
{
    return lw_batch_step(batch_of(chore), &chore->error);
}

/* Each level is kept as if it had been asked for alone. */
static void finish(lw_chore *chore)
{
    lw_daemon *daemon = chore->exchange->context;
    lw_batch *batch = batch_of(chore);
    for (const lw_batch_level *level = batch->levels; level < batch->levels + batch->count;
         level++) {
        lw_buffer text = {0};
        lw_buffer_format(&text, "%.*s\n", (int)level->length, batch->reply.data + level->start);
        lw_blob *document = lw_blob_take(&text);
        if (document)
            lw_levels_keep(&daemon->levels, &level->id, document);
        lw_blob_release(document);
    }
    daemon->metrics.computed += batch->tries;
    daemon->metrics.misses += batch->count;
    lw_exchange_send(chore->exchange, 200, LW_JSON_TYPE, &batch->reply);
}

static void destroy(lw_chore *chore)
{
    lw_batch_clear(batch_of(chore));
    free(LW_OWNER(chore, batch_chore, chore));
}

static void discard(void *chore)
{
    destroy(chore);
}

static void *read_batch(const json_t *object, const lw_settings *settings, lw_error *error)
{
    batch_chore *self = calloc(1, sizeof *self);
    if (!self) {
        lw_fail_memory(error);
        return NULL;
    }
    lw_batch_limits limits = {.count = settings->max_batch, .work = settings->max_work};
    if (lw_batch_read(&self->batch, object, limits, (lw_vector_path)settings->vector_path, error))
        return &self->chore;
    destroy(&self->chore);
    return NULL;
}

static void proceed(lw_daemon *daemon, lw_exchange *exchange, void *chore)
{
    static const lw_chore_kind KIND = {step, finish, destroy};
    const lw_batch *batch = batch_of(chore);
    lw_chore_start(chore, &KIND, exchange, daemon->pool, batch->request->plan.work * batch->wanted,
                   false);
}

void lw_make_batch(lw_daemon *daemon, lw_exchange *exchange)
{
    (void)daemon;
    static const lw_intake INTAKE = {.read = read_batch, .proceed = proceed, .discard = discard};
    lw_intake_start(&INTAKE, exchange);
}
