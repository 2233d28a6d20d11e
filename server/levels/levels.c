#include "server/levels/levels.h"

#include "server/base/clock.h"
#include "server/levels/flight.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* Beyond this many waiting reads the store is lagging, and making a level is the quicker way.
     */
    MOST_LOOKUPS = 1024,

    MOST_BYTES_ON_LOOP = 4096, /* of a request to parse */
};

void lw_levels_init(lw_levels *levels, const lw_settings *settings, lw_metrics *metrics,
                    lw_pool *pool, lw_pool *side_pool, lw_store *store)
{
    *levels = (lw_levels){.settings = settings,
                          .metrics = metrics,
                          .pool = pool,
                          .side_pool = side_pool,
                          .store = store};
    lw_cache_init(&levels->cache, settings->cache_bytes, &metrics->cache_bytes);
    lw_frame_cache_init(&levels->frame_cache, settings->frame_bytes, &metrics->frame_bytes);
}

void lw_levels_clear(lw_levels *levels)
{
    lw_cache_clear(&levels->cache);
    lw_frame_cache_clear(&levels->frame_cache);
}

lw_blob *lw_levels_cached(lw_levels *levels, const lw_id *id, const char *key)
{
    bool stale = false;
    lw_blob *bytes = lw_cache_get(&levels->cache, key, &stale);
    levels->metrics->memory_hits += bytes != NULL;
    if (stale)
        levels->store->ops->touch_level(levels->store, id);
    return bytes;
}

void lw_levels_keep(lw_levels *levels, const lw_id *id, lw_blob *document)
{
    lw_cache_put(&levels->cache, id->text, document);
    levels->store->ops->put_level(levels->store, id, document);
}

static void note_store_hit(lw_levels *levels, const lw_id *id, lw_blob *document)
{
    levels->metrics->store_hits++;
    lw_cache_put(&levels->cache, id->text, document);
    levels->store->ops->touch_level(levels->store, id);
}

typedef struct search {
    lw_levels *levels;
    lw_id id;
    lw_level_callback *done;
    void *context;
} search;

static void on_found(void *context, lw_blob *document)
{
    search *ended = context;
    if (document)
        note_store_hit(ended->levels, &ended->id, document);
    ended->done(ended->context, document);
    free(ended);
}

void lw_levels_find(lw_levels *levels, const lw_id *id, lw_level_callback *done, void *context)
{
    lw_blob *document = lw_levels_cached(levels, id, id->text);
    search *begun = document ? NULL : malloc(sizeof *begun);
    if (!begun) {
        done(context, document);
        return;
    }
    *begun = (search){.levels = levels, .id = *id, .done = done, .context = context};
    levels->store->ops->get_level(levels->store, id, on_found, begun);
}

static lw_flight_key key_of(const lw_id *id, bool recording)
{
    lw_flight_key key = {0};
    memcpy(key.text, id->text, LW_ID_LENGTH);
    key.text[LW_ID_LENGTH] = recording ? 'r' : 'p';
    return key;
}

static lw_flight *find_flight(const lw_levels *levels, const lw_id *id, bool must_record)
{
    char *key = lw_index_find(&levels->flights, key_of(id, true).text);
    if (!key && !must_record)
        key = lw_index_find(&levels->flights, key_of(id, false).text);
    return key ? LW_OWNER(key, lw_flight, key.text) : NULL;
}

bool lw_levels_have_room(const lw_levels *levels, lw_error *error)
{
    return lw_pool_has_room(levels->pool, levels->reserved + levels->store->reserved, error);
}

bool lw_levels_admit_job(lw_levels *levels, const lw_id *id, lw_error *error)
{
    return lw_cache_get(&levels->cache, id->text, NULL) || find_flight(levels, id, false) ||
           lw_levels_have_room(levels, error);
}

bool lw_levels_admit_watcher(lw_levels *levels, const lw_job *job, lw_error *error)
{
    if (find_flight(levels, &job->level_id, true))
        return true;
    if (!lw_frame_cache_has_room(&levels->frame_cache))
        return lw_fail(error, LW_TOO_MANY_WATCHERS, NULL,
                       "Frames being watched fill the setting frame-bytes. Try again shortly.");
    /* A job that is still to end has its place in the queue, and its watchers share in that. */
    return !lw_job_has_ended(job) || lw_levels_have_room(levels, error);
}

/* Ends the waiters of the `kinds`, a set of bits. Callbacks may add and cancel others. */
static void end_waiters(lw_flight *flight, unsigned kinds, lw_blob *document, const lw_error *error)
{
    lw_ring ending;
    lw_ring_init(&ending);
    LW_RING_EACH (link, &flight->waiters) {
        if (kinds >> LW_OWNER(link, lw_waiter, link)->kind & 1) {
            lw_ring_remove(link);
            lw_ring_append(&ending, link);
        }
    }
    for (lw_ring *link = NULL; (link = lw_ring_pop(&ending));) {
        lw_waiter *waiter = LW_OWNER(link, lw_waiter, link);
        waiter->flight = NULL;
        waiter->computed = flight->completed;
        waiter->on_end(waiter, document, document ? NULL : error);
    }
}

static void destroy(lw_flight *flight)
{
    lw_index_remove(&flight->levels->flights, flight->key.text);
    lw_computation_clear(&flight->computation);
    lw_request_free(flight->request);
    lw_frame_log_release(flight->frame_log);
    lw_blob_release(flight->document);
    free(flight);
}

static void on_report(lw_task *task)
{
    lw_flight *flight = LW_OWNER(task, lw_flight, task);
    flight->begun = true;
    if (flight->frame_log)
        lw_frame_log_publish(flight->frame_log);
    LW_RING_EACH (link, &flight->waiters) {
        lw_waiter *waiter = LW_OWNER(link, lw_waiter, link);
        if (waiter->on_progress)
            waiter->on_progress(waiter);
    }
}

static void on_computed(lw_task *task)
{
    lw_flight *flight = LW_OWNER(task, lw_flight, task);
    lw_levels *levels = flight->levels;
    lw_index_remove(&levels->flights, flight->key.text);
    if (flight->frame_log) {
        lw_frame_log_publish(flight->frame_log);
        flight->frame_log->complete = flight->completed;
        flight->frame_log->document = lw_blob_hold(flight->document);
    }
    if (flight->completed) {
        levels->metrics->computed++;
        lw_histogram_add(&levels->metrics->level_latency, lw_steady_time() - flight->asked);
    }
    if (flight->document)
        lw_levels_keep(levels, &flight->request->id, flight->document);
    end_waiters(flight, ~0U, flight->document, &flight->error);
    destroy(flight);
}

static bool has_only_waiting_clients(const lw_flight *flight)
{
    LW_RING_EACH (link, &flight->waiters) {
        if (LW_OWNER(link, lw_waiter, link)->kind != LW_WAITER_CLIENT)
            return false;
    }
    return true;
}

/* A flight whose last waiter left during the look-up is no longer in the index. */
static void on_looked_up(void *context, lw_blob *document)
{
    lw_flight *flight = context;
    lw_levels *levels = flight->levels;
    levels->lookups--;
    levels->reserved -= flight->reserved;
    if (document) {
        note_store_hit(levels, &flight->request->id, document);
        end_waiters(flight, ~(1U << LW_WAITER_FRAMES), document, NULL);
    } else if (has_only_waiting_clients(flight) && !lw_levels_have_room(levels, &flight->error)) {
        end_waiters(flight, ~0U, NULL, &flight->error);
    }
    if (lw_ring_is_empty(&flight->waiters)) {
        destroy(flight);
        return;
    }
    lw_waiter *first = LW_OWNER(flight->waiters.next, lw_waiter, link);
    first->missed = true;
    levels->metrics->misses += first->kind != LW_WAITER_FRAMES;
    lw_pool_submit(levels->pool, &flight->task, flight->request->plan.work);
}

static lw_flight *create_flight(lw_levels *levels, lw_request *request, bool recording)
{
    lw_flight *flight = calloc(1, sizeof *flight);
    if (!flight) {
        lw_request_free(request);
        return NULL;
    }
    flight->key = key_of(&request->id, recording);
    flight->levels = levels;
    flight->asked = lw_steady_time();
    flight->request = request;
    flight->frames = levels->settings->frames;
    flight->task.step = lw_flight_step;
    flight->task.on_end = on_computed;
    flight->computation =
        (lw_computation){.request = request,
                         .vector_path = (lw_vector_path)levels->settings->vector_path,
                         .stop = &flight->task.stop};
    lw_ring_init(&flight->waiters);
    if (recording)
        flight->frame_log = lw_frame_log_start(&levels->frame_cache, &request->id, flight->frames);
    /* A quick level is there before word that it has begun would be of use. */
    if (request->plan.work > LW_QUICK_WORK)
        flight->task.on_report = on_report;

    if ((flight->frame_log || !recording) && lw_index_add(&levels->flights, flight->key.text))
        return flight;
    destroy(flight);
    return NULL;
}

static void join(lw_flight *flight, lw_waiter *waiter)
{
    waiter->flight = flight;
    lw_ring_append(&flight->waiters, &waiter->link);
    if (waiter->kind == LW_WAITER_FRAMES)
        waiter->frame_log = lw_frame_log_hold(flight->frame_log);
}

static void start_flight(lw_levels *levels, lw_request *request, lw_waiter *waiter)
{
    bool long_job = waiter->kind == LW_WAITER_JOB && request->plan.work > LW_QUICK_WORK;
    bool recording = waiter->kind == LW_WAITER_FRAMES ||
                     (long_job && lw_frame_cache_has_room(&levels->frame_cache));
    lw_flight *flight = create_flight(levels, request, recording);
    if (!flight) {
        lw_error error;
        lw_fail_memory(&error);
        waiter->on_end(waiter, NULL, &error);
        return;
    }
    join(flight, waiter);
    flight->reserved = waiter->kind != LW_WAITER_CLIENT;
    levels->reserved += flight->reserved;
    bool worth_looking = waiter->kind != LW_WAITER_FRAMES && !request->seed_was_drawn &&
                         levels->lookups < MOST_LOOKUPS;
    levels->lookups++;
    if (worth_looking)
        levels->store->ops->get_level(levels->store, &request->id, on_looked_up, flight);
    else
        on_looked_up(flight, NULL);
}

void lw_levels_wait(lw_levels *levels, lw_request *request, lw_waiter *waiter)
{
    waiter->work = request->plan.work;
    if (waiter->on_plan)
        waiter->on_plan(waiter);
    bool wants_frames = waiter->kind == LW_WAITER_FRAMES;
    lw_blob *document =
        wants_frames ? NULL : lw_levels_cached(levels, &request->id, request->id.text);
    lw_flight *flight = document ? NULL : find_flight(levels, &request->id, wants_frames);
    if (!document && !flight) {
        start_flight(levels, request, waiter);
        return;
    }
    lw_request_free(request);
    if (document) {
        waiter->on_end(waiter, document, NULL);
        return;
    }
    levels->metrics->shared_hits += !wants_frames;
    join(flight, waiter);
    if (flight->begun && waiter->on_progress)
        waiter->on_progress(waiter);
}

typedef struct lw_parsing {
    lw_levels *levels;
    lw_waiter *waiter; /* NULL once it is cancelled */

    /* The worker's, until the task ends. */
    lw_task task;
    lw_request *request;
    lw_error error;
    char text[];
} parsing;

static bool parse(lw_task *task)
{
    parsing *self = LW_OWNER(task, parsing, task);
    self->request = lw_job_request(&(lw_job){.request = self->text}, &task->stop, &self->error);
    return false;
}

static void wait_or_fail(lw_levels *levels, lw_request *request, lw_waiter *waiter,
                         const lw_error *error)
{
    if (!request) {
        waiter->on_end(waiter, NULL, error);
        return;
    }
    /* The job was accepted, perhaps under another node's limit, so it gets at least its plan. */
    request->max_work = fmax(levels->settings->max_work, request->plan.work);
    lw_levels_wait(levels, request, waiter);
}

static void on_parsed(lw_task *task)
{
    parsing *self = LW_OWNER(task, parsing, task);
    self->levels->reserved--;
    if (self->waiter) {
        self->waiter->parsing = NULL;
        wait_or_fail(self->levels, self->request, self->waiter, &self->error);
    } else {
        lw_request_free(self->request);
    }
    free(self);
}

void lw_levels_wait_for_job(lw_levels *levels, const lw_job *job, lw_waiter *waiter)
{
    size_t size = strlen(job->request) + 1;
    parsing *self = size > MOST_BYTES_ON_LOOP ? malloc(sizeof *self + size) : NULL;
    if (!self) {
        lw_error error;
        wait_or_fail(levels, lw_job_request(job, NULL, &error), waiter, &error);
        return;
    }
    *self =
        (parsing){.levels = levels, .waiter = waiter, .task = {.step = parse, .on_end = on_parsed}};
    memcpy(self->text, job->request, size);
    waiter->parsing = self;
    levels->reserved++;
    lw_pool_submit(levels->side_pool, &self->task, LW_PARSING_WORK * (double)size);
}

void lw_waiter_cancel(lw_waiter *waiter)
{
    if (waiter->parsing) {
        waiter->parsing->waiter = NULL;
        lw_task_cancel(&waiter->parsing->task);
        waiter->parsing = NULL;
    }
    lw_flight *flight = waiter->flight;
    waiter->flight = NULL;
    lw_ring_remove(&waiter->link);
    if (!flight || !lw_ring_is_empty(&flight->waiters))
        return;
    /* Whoever asks next starts afresh, while this one winds up. */
    lw_index_remove(&flight->levels->flights, flight->key.text);
    lw_task_cancel(&flight->task);
}

double lw_waiter_progress(const lw_waiter *waiter)
{
    const lw_flight *flight = waiter->flight;
    return flight && flight->begun ? atomic_load_explicit(&flight->progress, memory_order_relaxed)
                                   : -1;
}
