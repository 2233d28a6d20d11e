#include "server/store/local/local.h"

#include "server/base/clock.h"
#include "server/base/index.h"

#include <stdlib.h>

enum {
    TICK_MILLISECONDS = 500,
    ENTRY_OVERHEAD = 80, /* of the index and the allocator */
};

typedef struct local_store {
    lw_store store;
    const lw_settings *settings;
    lw_disk *disk; /* or NULL */
    uv_timer_t ticker;
    lw_index by_id;
    lw_ring jobs;    /* oldest first */
    lw_ring ended;   /* those that have, and are on disk as such, in that order */
    lw_ring unsaved; /* those whose end the disk refused */
    int64_t bytes;
    int64_t latest_creation;
} local_store;

/* Someone to tell once a job's write is done. */
typedef struct waiter {
    lw_ring link;
    lw_job_callback *done;
    void *context;
} waiter;

/* A change is shown only once it is on disk, so nothing that a client saw is undone by a crash. */
typedef struct job_entry {
    lw_job job;     /* what clients see */
    lw_job written; /* what is on its way to disk */
    bool writing;
    bool accepted;
    local_store *owner;
    lw_ring link;
    lw_ring end_link;
    lw_ring waiters;
    char *problem;
    int64_t result_bytes; /* or 0 if it keeps no result */
    lw_blob *result;      /* unless that is on disk */
    char request[];
} entry;

static local_store *self_of(lw_store *store)
{
    return LW_OWNER(store, local_store, store);
}

/* While they are not, the disk's thread may be loading them. */
static bool jobs_are_loaded(const local_store *self)
{
    return !self->disk || lw_disk_is_open(self->disk);
}

static entry *find(const local_store *self, const lw_id *id)
{
    char *key = lw_index_find(&self->by_id, id->text);
    return key ? LW_OWNER(key, entry, job.id.text) : NULL;
}

static int64_t size_of(const char *request)
{
    return (int64_t)(sizeof(entry) + ENTRY_OVERHEAD + strlen(request));
}

static void keep_problem(entry *item, const char *problem)
{
    item->problem = problem ? strdup(problem) : NULL;
    item->owner->bytes += item->problem ? (int64_t)strlen(item->problem) : 0;
}

static entry *insert(local_store *self, const lw_job *job)
{
    size_t length = strlen(job->request) + 1;
    entry *item = calloc(1, sizeof *item + length);
    if (!item)
        return NULL;
    item->job = *job;
    if (!lw_index_add(&self->by_id, item->job.id.text)) {
        free(item);
        return NULL;
    }
    item->owner = self;
    keep_problem(item, job->problem);
    item->job.request = memcpy(item->request, job->request, length);
    item->job.problem = item->problem;
    lw_ring_init(&item->waiters);
    lw_ring_append(&self->jobs, &item->link);
    self->bytes += size_of(job->request);
    return item;
}

static void discard(entry *item)
{
    item->owner->bytes -= size_of(item->request) + item->result_bytes +
                          (item->problem ? (int64_t)strlen(item->problem) : 0);
    lw_index_remove(&item->owner->by_id, item->job.id.text);
    lw_ring_remove(&item->link);
    lw_ring_remove(&item->end_link);
    lw_blob_release(item->result);
    free(item->problem);
    free(item);
}

/* Forgets ended jobs that are past their time, or in the way of `needed` more bytes. */
static void expire(local_store *self, int64_t needed)
{
    int64_t cutoff = lw_wall_time() - (int64_t)(self->settings->job_retention * LW_SECOND);
    LW_RING_EACH (link, &self->ended) {
        entry *item = LW_OWNER(link, entry, end_link);
        if (item->job.finished > cutoff && self->bytes + needed <= self->settings->job_bytes)
            break;
        if (self->disk)
            lw_disk_delete_job(self->disk, &item->job.id);
        discard(item);
    }
}

static bool add_waiter(entry *item, lw_job_callback *done, void *context)
{
    waiter *added = done ? malloc(sizeof *added) : NULL;
    if (added) {
        *added = (waiter){.done = done, .context = context};
        lw_ring_append(&item->waiters, &added->link);
    }
    return added || !done;
}

static void tell_waiters(entry *item, const lw_error *error)
{
    for (lw_ring *link = NULL; (link = lw_ring_pop(&item->waiters));) {
        waiter *each = LW_OWNER(link, waiter, link);
        each->done(each->context, error ? NULL : &item->job, error);
        free(each);
    }
}

static void save(entry *item, void (*done)(void *context, bool written))
{
    lw_disk *disk = item->owner->disk;
    item->writing = true;
    if (!disk || !lw_disk_put_job(disk, &item->written, done, item))
        done(item, !disk);
}

static void on_added(void *context, bool written)
{
    entry *item = context;
    lw_store *store = &item->owner->store;
    item->writing = false;
    item->accepted = written;
    store->reserved--;
    if (!written) {
        lw_error error = store->failure;
        if (!store->failing)
            lw_fail_memory(&error);
        tell_waiters(item, &error);
        discard(item);
        return;
    }
    tell_waiters(item, NULL);
    lw_store_announce(store, &item->job);
    store->on_assign(store->runner, &item->job, 0);
}

static void add_job(lw_store *store, const lw_job *job, lw_job_callback *done, void *context)
{
    local_store *self = self_of(store);
    lw_error error = store->failure;
    if (!store->failing)
        expire(self, size_of(job->request));
    if (!store->failing && self->bytes + size_of(job->request) > self->settings->job_bytes) {
        lw_fail(&error, LW_QUEUE_FULL, NULL,
                "Unfinished jobs fill the setting job-bytes. Try again shortly.");
    } else if (!store->failing) {
        entry *item = insert(self, job);
        if (item && add_waiter(item, done, context)) {
            int64_t now = lw_wall_time();
            self->latest_creation = now > self->latest_creation ? now : self->latest_creation + 1;
            item->job.created = self->latest_creation;
            item->written = item->job;
            store->reserved++;
            save(item, on_added);
            return;
        }
        if (item)
            discard(item);
        lw_fail_memory(&error);
    }
    done(context, NULL, &error);
}

static void get_job(lw_store *store, const lw_id *id, lw_job_callback *done, void *context)
{
    if (!jobs_are_loaded(self_of(store))) {
        done(context, NULL, &store->failure);
        return;
    }
    const entry *item = find(self_of(store), id);
    lw_error error;
    if (item)
        done(context, &item->job, NULL);
    else if (!lw_fail_no_job(&error))
        done(context, NULL, &error);
}

static void list_jobs(lw_store *store, lw_job_query query, lw_jobs_callback *done, void *context)
{
    local_store *self = self_of(store);
    if (!jobs_are_loaded(self)) {
        done(context, NULL, 0, &store->failure);
        return;
    }
    lw_job *jobs = calloc((size_t)query.limit, sizeof *jobs);
    int count = 0;
    for (lw_ring *link = self->jobs.previous; jobs && link != &self->jobs && count < query.limit;
         link = link->previous) {
        const entry *item = LW_OWNER(link, entry, link);
        if (item->accepted && item->job.created < query.before &&
            (query.state == LW_UNSET || query.state == (int)item->job.state))
            jobs[count++] = item->job;
    }
    lw_error error;
    lw_fail_memory(&error);
    done(context, jobs, count, jobs ? NULL : &error);
    free(jobs);
}

static void report_job(lw_store *store, const lw_id *id, double progress)
{
    entry *item = find(self_of(store), id);
    if (!item || item->writing || lw_job_has_ended(&item->job))
        return;
    if (item->job.state == LW_JOB_QUEUED)
        item->job.started = lw_wall_time();
    item->job.state = LW_JOB_RUNNING;
    item->job.progress = progress;
    lw_store_announce(store, &item->job);
}

static void on_resaved(void *context, bool written)
{
    entry *item = context;
    item->writing = false;
    lw_ring_append(written ? &item->owner->ended : &item->owner->unsaved, &item->end_link);
}

/* An end that the disk refused is shown all the same, and written when it recovers. */
static void on_ended(void *context, bool written)
{
    entry *item = context;
    lw_store *store = &item->owner->store;
    item->job = item->written;
    on_resaved(item, written);
    tell_waiters(item, NULL);
    lw_store_announce(store, &item->job);
    store->on_end(store->runner, &item->job);
}

static void end_job(lw_store *store, const lw_job *ending, lw_job_callback *done, void *context)
{
    entry *item = find(self_of(store), &ending->id);
    if (!item || lw_job_has_ended(&item->job)) {
        if (done)
            get_job(store, &ending->id, done, context);
        return;
    }
    lw_error error;
    if (!add_waiter(item, done, context) && !lw_fail_memory(&error))
        done(context, NULL, &error);
    if (item->writing)
        return;

    /* Watchers must stop at the last frame now, not once the end is on disk. */
    item->job.last_frame = ending->last_frame;
    if (ending->last_frame != LW_EVERY_FRAME)
        lw_store_announce(store, &item->job);
    keep_problem(item, ending->problem);
    item->written = item->job;
    item->written.problem = item->problem;
    lw_job_end(&item->written, ending, lw_wall_time());
    save(item, on_ended);
}

static void get_level(lw_store *store, const lw_id *id, lw_level_callback *done, void *context)
{
    if (self_of(store)->disk)
        lw_disk_get_document(self_of(store)->disk, LW_STORED_LEVEL, id, done, context);
    else
        done(context, NULL);
}

static void put_level(lw_store *store, const lw_id *id, lw_blob *document)
{
    if (self_of(store)->disk)
        lw_disk_put_level(self_of(store)->disk, id, document);
}

static void touch_level(lw_store *store, const lw_id *id)
{
    put_level(store, id, NULL);
}

/* One that the disk refused stays in memory. */
static void on_result_written(void *self, const lw_id *job_id, bool written)
{
    entry *item = find(self, job_id);
    if (item && written) {
        lw_blob_release(item->result);
        item->result = NULL;
    }
}

static void put_result(lw_store *store, const lw_id *job_id, lw_blob *document)
{
    local_store *self = self_of(store);
    entry *item = find(self, job_id);
    if (!item || item->result || (int64_t)document->length > self->settings->job_bytes / 2)
        return;
    self->bytes += (int64_t)document->length - item->result_bytes;
    item->result_bytes = (int64_t)document->length;
    item->result = lw_blob_hold(document);
    if (self->disk)
        lw_disk_put_result(self->disk, job_id, document, on_result_written, self);
}

static void get_result(lw_store *store, const lw_id *job_id, lw_level_callback *done, void *context)
{
    local_store *self = self_of(store);
    const entry *item = find(self, job_id);
    if (item && item->result_bytes > 0 && !item->result)
        lw_disk_get_document(self->disk, LW_STORED_RESULT, job_id, done, context);
    else
        done(context, item ? item->result : NULL);
}

static void save_refused_ends(local_store *self)
{
    lw_ring unsaved;
    lw_ring_init(&unsaved);
    lw_ring_move(&unsaved, &self->unsaved);
    for (lw_ring *link = NULL; (link = lw_ring_pop(&unsaved));)
        save(LW_OWNER(link, entry, end_link), on_resaved);
}

/* Jobs expire on a failing disk too, since it may be they that fill it. */
static void on_tick(uv_timer_t *timer)
{
    local_store *self = LW_OWNER(timer, local_store, ticker);
    if (self->store.failing)
        lw_disk_check_recovery(self->disk);
    else
        save_refused_ends(self);
    if (jobs_are_loaded(self))
        expire(self, 0);
}

static void resume_jobs(local_store *self)
{
    expire(self, 0);
    int64_t now = lw_wall_time();
    LW_RING_EACH (link, &self->jobs) {
        const lw_job *job = &LW_OWNER(link, entry, link)->job;
        if (!lw_job_has_ended(job))
            self->store.on_assign(self->store.runner, job,
                                  (double)(now - job->created) / LW_SECOND);
    }
}

static void discard_all(local_store *self)
{
    LW_RING_EACH (link, &self->jobs)
        discard(LW_OWNER(link, entry, link));
}

static void on_open_attempt(void *context)
{
    local_store *self = context;
    if (!jobs_are_loaded(self)) {
        discard_all(self);
        return;
    }
    lw_store_announce_gap(&self->store);
    resume_jobs(self);
}

static void start(lw_store *store)
{
    local_store *self = self_of(store);
    if (jobs_are_loaded(self))
        resume_jobs(self);
    uv_timer_start(&self->ticker, on_tick, TICK_MILLISECONDS, TICK_MILLISECONDS);
}

/* There is no other node: the jobs wait for the next start. */
static void release_jobs(lw_store *store)
{
    (void)store;
}

static bool wind_down(lw_store *store)
{
    local_store *self = self_of(store);
    if (uv_is_active((uv_handle_t *)&self->ticker))
        save_refused_ends(self);
    uv_timer_stop(&self->ticker);
    return !self->disk || lw_disk_is_idle(self->disk);
}

static void free_store(lw_store *store)
{
    local_store *self = self_of(store);
    lw_disk_free(self->disk);
    discard_all(self);
    free(self);
}

static const lw_store_ops OPS = {
    .start = start,
    .get_level = get_level,
    .put_level = put_level,
    .touch_level = touch_level,
    .add_job = add_job,
    .get_job = get_job,
    .list_jobs = list_jobs,
    .put_result = put_result,
    .get_result = get_result,
    .report_job = report_job,
    .end_job = end_job,
    .release_jobs = release_jobs,
    .wind_down = wind_down,
    .free = free_store,
};

static bool take_stored_job(void *context, const lw_job *job, int64_t result_bytes)
{
    local_store *self = context;
    entry *item = insert(self, job);
    if (!item)
        return false;
    item->accepted = true;
    item->result_bytes = result_bytes;
    self->bytes += result_bytes;
    self->latest_creation = job->created;
    if (lw_job_has_ended(job)) {
        /* Jobs end nearly in the order of their creation, so this seldom goes far. */
        lw_ring *place = &self->ended;
        while (place->previous != &self->ended &&
               LW_OWNER(place->previous, entry, end_link)->job.finished > job->finished)
            place = place->previous;
        lw_ring_append(place, &item->end_link);
    }
    return true;
}

bool lw_local_store_open(lw_store **store, uv_loop_t *loop, const lw_settings *settings,
                         lw_log *log, lw_metrics *metrics, lw_error *error)
{
    local_store *self = calloc(1, sizeof *self);
    if (!self)
        return lw_fail_memory(error);
    *store = &self->store;
    self->store = (lw_store){.ops = &OPS, .durable = settings->store};
    self->settings = settings;
    lw_ring_init(&self->store.listeners);
    lw_ring_init(&self->jobs);
    lw_ring_init(&self->ended);
    lw_ring_init(&self->unsaved);
    uv_timer_init(loop, &self->ticker);

    lw_disk_def def = {.loop = loop,
                       .settings = settings,
                       .log = log,
                       .metrics = metrics,
                       .store = &self->store,
                       .take_job = take_stored_job,
                       .on_open_attempt = on_open_attempt,
                       .context = self};
    return !settings->store || lw_disk_open(&self->disk, &def, error);
}
