#include "server/levels/batch_run.h"

#include "proto/problem.h"
#include "server/base/gzip.h"

#include <stdlib.h>

enum {
    /* Candidates for each worker, so that one slow level seldom leaves the others idle. */
    LOOKAHEAD = 4
};

typedef struct output {
    lw_id id;
    lw_blob *document; /* until the loop has kept it */
    lw_blob *piece;    /* until it is taken */
} output;

struct lw_batch_run {
    lw_batch_run_def def;
    int wanted;
    double work;

    /* The loop's. */
    lw_ring tasks;
    int published; /* outputs that the loop has seen */
    int taken;
    int counted_tries;
    bool stopping; /* `error` then says why */
    bool released;
    lw_outcome outcome;
    lw_error error;
    lw_blob *ending; /* the last piece of a run that failed */

    /* Written by the tasks, and read by the loop. */
    output *outputs;
    atomic_int made;
    atomic_int tries;
    atomic_bool has_work;
    atomic_bool failed; /* the batch's error then no longer changes */
    atomic_size_t batch_bytes;
    atomic_size_t unsent_bytes; /* the loop subtracts */

    uv_mutex_t lock; /* guards the rest while there are tasks */
    lw_batch batch;
    lw_gzip gzip;
};

typedef struct batch_task {
    lw_task base;
    lw_batch_run *run;
    lw_ring link;
    lw_candidate_level *candidate;
    atomic_bool dismissed; /* it is to start no further candidate */
} batch_task;

/* Takes over `text`. NULL when memory runs out. */
static lw_blob *encode(lw_batch_run *run, lw_buffer *text, bool last)
{
    if (!run->def.gzip || text->failed)
        return lw_blob_take(text);
    lw_buffer compressed = {0};
    lw_gzip_add(&run->gzip, text->data, text->length, last ? LW_GZIP_LAST : LW_GZIP_SYNC,
                &compressed);
    lw_buffer_free(text);
    return lw_blob_take(&compressed);
}

static lw_blob *frame(lw_batch_run *run, const lw_blob *document, int index)
{
    bool last = index + 1 == run->wanted;
    lw_buffer text = {0};
    if (run->def.ndjson) {
        lw_buffer_add(&text, document->data, document->length);
    } else {
        lw_buffer_text(&text, index == 0 ? "{\"levels\":[" : ",");
        lw_buffer_add(&text, document->data, document->length - strlen("\n"));
        lw_buffer_text(&text, last ? "]}\n" : "");
    }
    return encode(run, &text, last);
}

/* On a worker, with the lock held. */
static void collect_levels(lw_batch_run *run, const lw_stop *stop)
{
    lw_batch *batch = &run->batch;
    lw_id id;
    lw_buffer text;
    while (!lw_stop_is_requested(stop) && lw_batch_next_level(batch, &id, &text)) {
        output *out = &run->outputs[batch->count - 1];
        out->id = id;
        out->document = lw_blob_take(&text);
        out->piece = out->document ? frame(run, out->document, batch->count - 1) : NULL;
        if (!out->piece) {
            lw_fail_memory(&batch->error);
            batch->outcome = LW_FAILED;
            return;
        }
        atomic_store(&run->tries, batch->tries);
        atomic_fetch_add(&run->unsent_bytes, out->piece->length);
        atomic_store(&run->made, batch->count);
    }
}

static bool is_paused(const lw_batch_run *run)
{
    return atomic_load(&run->unsent_bytes) > run->def.most_unsent_bytes;
}

static bool step(lw_task *base)
{
    batch_task *task = LW_OWNER(base, batch_task, base);
    lw_batch_run *run = task->run;
    if (task->candidate && lw_candidate_level_step(task->candidate))
        return true;
    if (lw_stop_is_requested(&base->stop))
        return false;

    uv_mutex_lock(&run->lock);
    if (task->candidate)
        lw_batch_hand_in(&run->batch, task->candidate);
    collect_levels(run, &base->stop);
    bool rests = is_paused(run) || atomic_load(&task->dismissed);
    task->candidate = rests ? NULL : lw_batch_start_candidate(&run->batch, &base->stop);
    atomic_store(&run->tries, run->batch.tries);
    atomic_store(&run->batch_bytes, run->batch.size);
    atomic_store(&run->has_work, lw_batch_has_work(&run->batch));
    atomic_store(&run->failed, run->batch.outcome == LW_FAILED);
    uv_mutex_unlock(&run->lock);
    lw_task_report(base);
    return task->candidate != NULL;
}

static void on_report(lw_task *base);
static void on_end(lw_task *base);

static void cancel_tasks(lw_batch_run *run)
{
    LW_RING_EACH (link, &run->tasks)
        lw_task_cancel(&LW_OWNER(link, batch_task, link)->base);
}

static void give_up(lw_batch_run *run, const lw_error *error)
{
    if (!run->stopping)
        run->error = *error;
    run->stopping = true;
    cancel_tasks(run);
}

/* A batch always has one task, as any request does. It has more only while nobody else wants their
 * workers, and gives one back after each level for as long as somebody does. */
static void adjust_tasks(lw_batch_run *run)
{
    lw_pool *pool = run->def.levels->pool;
    if (lw_pool_idle_workers(pool) < 0 && run->tasks.next != run->tasks.previous)
        atomic_store(&LW_OWNER(run->tasks.previous, batch_task, link)->dismissed, true);
    while (!run->stopping && atomic_load(&run->has_work) && !is_paused(run) &&
           (lw_ring_is_empty(&run->tasks) || lw_pool_idle_workers(pool) > 0)) {
        batch_task *task = calloc(1, sizeof *task);
        if (!task) {
            lw_error error;
            lw_fail_memory(&error);
            give_up(run, &error);
            return;
        }
        task->base = (lw_task){.step = step, .on_report = on_report, .on_end = on_end};
        task->run = run;
        lw_ring_append(&run->tasks, &task->link);
        lw_pool_submit(pool, &task->base, run->work);
    }
}

static void publish(lw_batch_run *run)
{
    lw_metrics *metrics = run->def.levels->metrics;
    for (int made = atomic_load(&run->made); run->published < made; run->published++) {
        output *out = &run->outputs[run->published];
        lw_levels_keep(run->def.levels, &out->id, out->document);
        lw_blob_release(out->document);
        out->document = NULL;
        metrics->misses++;
    }
    int tries = atomic_load(&run->tries);
    metrics->computed += tries - run->counted_tries;
    run->counted_tries = tries;
}

/* There is no task left, so the compressor is the loop's to use. */
static void write_ending(lw_batch_run *run)
{
    lw_buffer text = {0};
    lw_buffer_text(&text, run->def.ndjson ? "{\"error\":" : "],\"error\":");
    lw_json_write(&text, lw_problem(&run->error));
    lw_buffer_text(&text, run->def.ndjson ? "}\n" : "\n");
    run->ending = encode(run, &text, true);
}

static void advance(lw_batch_run *run)
{
    if (run->released || run->outcome != LW_UNFINISHED)
        return;
    if (atomic_load(&run->failed))
        give_up(run, &run->batch.error);
    publish(run);
    adjust_tasks(run);
    if (run->published == run->wanted) {
        run->outcome = LW_SUCCEEDED;
        cancel_tasks(run);
    } else if (run->stopping && lw_ring_is_empty(&run->tasks)) {
        run->outcome = LW_FAILED;
        write_ending(run);
    }
    run->def.on_progress(run->def.context);
}

static void destroy(lw_batch_run *run)
{
    for (int i = 0; run->outputs && i < run->wanted; i++) {
        lw_blob_release(run->outputs[i].document);
        lw_blob_release(run->outputs[i].piece);
    }
    lw_blob_release(run->ending);
    lw_gzip_free(&run->gzip);
    lw_batch_clear(&run->batch);
    uv_mutex_destroy(&run->lock);
    free(run->outputs);
    free(run);
}

static void on_report(lw_task *base)
{
    advance(LW_OWNER(base, batch_task, base)->run);
}

static void on_end(lw_task *base)
{
    batch_task *task = LW_OWNER(base, batch_task, base);
    lw_batch_run *run = task->run;
    lw_ring_remove(&task->link);
    free(task);
    if (run->released && lw_ring_is_empty(&run->tasks))
        destroy(run);
    else
        advance(run);
}

lw_batch_run *lw_batch_run_read(const json_t *object, const lw_settings *settings,
                                const lw_game_folder *game, const lw_stop *stop, lw_error *error)
{
    lw_batch_run *run = calloc(1, sizeof *run);
    if (!run || uv_mutex_init(&run->lock) != 0) {
        free(run);
        lw_fail_memory(error);
        return NULL;
    }
    lw_ring_init(&run->tasks);
    lw_batch_limits limits = {
        .count = settings->max_batch, .work = settings->max_work, .game = game, .stop = stop};
    if (lw_batch_read(&run->batch, object, limits, (lw_vector_path)settings->vector_path,
                      LOOKAHEAD * settings->workers, error)) {
        run->wanted = run->batch.request.count;
        run->work = run->batch.request.work;
        run->outputs = calloc((size_t)run->wanted, sizeof *run->outputs);
        atomic_store(&run->batch_bytes, run->batch.size);
        atomic_store(&run->has_work, true);
        if (run->outputs)
            return run;
        lw_fail_memory(error);
    }
    destroy(run);
    return NULL;
}

void lw_batch_run_start(lw_batch_run *run, const lw_batch_run_def *def)
{
    run->def = *def;
    advance(run);
}

lw_batch_status lw_batch_run_status(const lw_batch_run *run)
{
    size_t unsent = atomic_load(&run->unsent_bytes);
    return (lw_batch_status){.outcome = run->outcome,
                             .error = &run->error,
                             .levels = run->published,
                             .unsent_bytes = unsent,
                             .size = unsent + atomic_load(&run->batch_bytes)};
}

lw_blob *lw_batch_run_take(lw_batch_run *run)
{
    if (run->taken == run->published) {
        lw_blob *ending = run->ending;
        run->ending = NULL;
        return ending;
    }
    lw_blob *piece = run->outputs[run->taken].piece;
    run->outputs[run->taken++].piece = NULL;
    atomic_fetch_sub(&run->unsent_bytes, piece->length);
    advance(run);
    return piece;
}

bool lw_batch_run_is_drained(const lw_batch_run *run)
{
    return run->outcome != LW_UNFINISHED && run->taken == run->published && !run->ending;
}

void lw_batch_run_stop(lw_batch_run *run, const lw_error *error)
{
    if (run->stopping)
        return;
    give_up(run, error);
    advance(run);
}

void lw_batch_run_release(lw_batch_run *run)
{
    run->released = true;
    cancel_tasks(run);
    if (lw_ring_is_empty(&run->tasks))
        destroy(run);
}
