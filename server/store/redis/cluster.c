#include "server/store/redis/cluster.h"

#include "server/base/clock.h"
#include "server/store/redis/changes.h"
#include "server/store/redis/leases.h"
#include "server/store/redis/record.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    /* A few heartbeats may come late before a lease lapses. */
    HEARTBEATS_IN_A_LEASE = 5,

    /* Levels share the connection with heartbeats, and must not hold them up for long. */
    MOST_BACKLOG_BYTES = 8 << 20,
};

/* The elements of the result of a sweep. */
enum {
    BYTES_IN_USE,
    QUEUED_JOBS,
    IS_FULL
};

/* Heartbeats carry progress, which clients like to see move. */
static const double MOST_TICK_SECONDS = 0.25;

typedef struct cluster {
    lw_store store;
    const lw_settings *settings;
    lw_script script;
    lw_changes changes;
    lw_leases leases;
    uv_timer_t ticker;
    bool sweeping;
    int64_t queued; /* the jobs that wait in Redis, as queue_depth counts them */
} cluster;

/* Whoever waits for a call. One of the callbacks is set. */
typedef struct caller {
    lw_level_callback *on_level;
    lw_job_callback *on_job;
    lw_jobs_callback *on_jobs;
    void *context;
} caller;

static cluster *self_of(lw_store *store)
{
    return LW_OWNER(store, cluster, store);
}

static void answer_with_level(const caller *who, const redisReply *result)
{
    lw_blob *document = lw_reply_text(result) ? lw_blob_copy(result->str, result->len) : NULL;
    who->on_level(who->context, document);
    lw_blob_release(document);
}

/* In place of a job there may be nothing, or the name of the setting that left no room for it. */
static void answer_with_job(const caller *who, const redisReply *result, const lw_error *error)
{
    lw_job job;
    if (lw_record_read(result, &job)) {
        who->on_job(who->context, &job, NULL);
        return;
    }
    lw_error absence;
    if (lw_reply_text(result))
        lw_fail(&absence, LW_QUEUE_FULL, NULL,
                "The cluster's unfinished jobs fill the setting %s. Try again shortly.",
                lw_reply_text(result));
    else
        lw_fail_no_job(&absence);
    who->on_job(who->context, NULL, error ? error : &absence);
}

static void answer_with_jobs(const caller *who, const redisReply *result, const lw_error *error)
{
    /* One to spare, since an empty list must not be NULL. */
    lw_job *jobs = result ? calloc(result->elements + 1, sizeof *jobs) : NULL;
    int count = 0;
    for (size_t i = 0; jobs && i < result->elements; i++)
        count += lw_record_read(lw_reply_at(result, i), &jobs[count]);
    lw_error no_memory;
    if (result && !jobs && !lw_fail_memory(&no_memory))
        error = &no_memory;
    who->on_jobs(who->context, jobs, count, error);
    free(jobs);
}

static void answer(const caller *who, const redisReply *result, const lw_error *error)
{
    if (who->on_level)
        answer_with_level(who, result);
    else if (who->on_job)
        answer_with_job(who, result, error);
    else if (who->on_jobs)
        answer_with_jobs(who, result, error);
}

static void on_answered(void *who, const redisReply *result, const lw_error *error)
{
    answer(who, result, error);
    free(who);
}

static void ask(lw_store *store, lw_script_call call, caller who)
{
    caller *kept = malloc(sizeof *kept);
    if (!kept) {
        lw_error error;
        lw_fail_memory(&error);
        json_decref(call.arguments);
        answer(&who, NULL, &error);
        return;
    }
    *kept = who;
    call.done = on_answered;
    call.context = kept;
    lw_script_run(&self_of(store)->script, call);
}

static lw_script_call call_on(const char *operation, const lw_id *id)
{
    return (lw_script_call){.operation = operation, .arguments = json_pack("{ss}", "id", id->text)};
}

static void get_level(lw_store *store, const lw_id *id, lw_level_callback *done, void *context)
{
    if (self_of(store)->settings->store)
        ask(store, call_on("get_level", id), (caller){.on_level = done, .context = context});
    else
        done(context, NULL);
}

static void put_level(lw_store *store, const lw_id *id, lw_blob *document)
{
    cluster *self = self_of(store);
    if (!self->settings->store || self->script.backlog_bytes > MOST_BACKLOG_BYTES)
        return;
    lw_script_call call = call_on(document ? "put_level" : "touch_level", id);
    call.payload = document;
    lw_script_run(&self->script, call);
}

static void touch_level(lw_store *store, const lw_id *id)
{
    put_level(store, id, NULL);
}

static void add_job(lw_store *store, const lw_job *job, lw_job_callback *done, void *context)
{
    lw_script_call call = {.operation = "add_job",
                           .payload = lw_blob_copy(job->request, strlen(job->request))};
    if (call.payload)
        call.arguments = json_pack("{ss ss sI sI}", "id", job->id.text, "level_id",
                                   job->level_id.text, "final_event", (json_int_t)job->final_event,
                                   "heading_length", (json_int_t)lw_job_heading_length(job));
    ask(store, call, (caller){.on_job = done, .context = context});
    lw_blob_release(call.payload);
}

static void get_job(lw_store *store, const lw_id *id, lw_job_callback *done, void *context)
{
    ask(store, call_on("get_job", id), (caller){.on_job = done, .context = context});
}

static void list_jobs(lw_store *store, lw_job_query query, lw_jobs_callback *done, void *context)
{
    /* As text, which Lua passes on without rounding. */
    json_t *before = json_sprintf("%" PRId64, query.before);
    const char *state = query.state == LW_UNSET ? NULL : LW_JOB_STATE_NAMES[query.state];
    lw_script_call call = {.operation = "list_jobs",
                           .arguments = json_pack("{so si ss*}", "before", before, "limit",
                                                  query.limit, "state", state)};
    ask(store, call, (caller){.on_jobs = done, .context = context});
}

/* That of a job that is still to end goes with its end, and so waits out an outage. */
static void put_result(lw_store *store, const lw_id *job_id, lw_blob *document)
{
    if (lw_leases_attach_result(&self_of(store)->leases, job_id, document))
        return;
    lw_script_call call = call_on("put_result", job_id);
    call.payload = document;
    lw_script_run(&self_of(store)->script, call);
}

static void get_result(lw_store *store, const lw_id *job_id, lw_level_callback *done, void *context)
{
    ask(store, call_on("get_result", job_id), (caller){.on_level = done, .context = context});
}

static void report_job(lw_store *store, const lw_id *id, double progress)
{
    lw_leases_report(&self_of(store)->leases, id, progress);
}

static void end_job(lw_store *store, const lw_job *ending, lw_job_callback *done, void *context)
{
    if (ending->state == LW_JOB_CANCELLED) {
        lw_script_call call = {.operation = "cancel_job", .arguments = lw_record_of_ending(ending)};
        ask(store, call, (caller){.on_job = done, .context = context});
        return;
    }
    assert(!done);
    lw_leases_complete(&self_of(store)->leases, ending);
}

static void on_swept(void *context, const redisReply *result, const lw_error *error)
{
    (void)error;
    cluster *self = context;
    lw_metrics *metrics = self->script.def.metrics;
    self->sweeping = false;
    if (!lw_reply_at(result, IS_FULL))
        return;
    metrics->store_bytes = lw_reply_at(result, BYTES_IN_USE)->integer;
    metrics->queue_depth += lw_reply_at(result, QUEUED_JOBS)->integer - self->queued;
    self->queued = lw_reply_at(result, QUEUED_JOBS)->integer;
    lw_script_note_memory(&self->script, lw_reply_at(result, IS_FULL)->integer);
}

/* Every node sweeps, so that there is no leader to elect, and a job that no worker ever takes still
 * meets its deadline. */
static void sweep(cluster *self)
{
    if (self->sweeping)
        return;
    lw_error late;
    lw_fail_late_job(&late, self->settings->job_deadline);
    self->sweeping = true;
    lw_script_run(&self->script, (lw_script_call){.operation = "sweep",
                                                  .arguments = json_pack(
                                                      "{so}", "late", lw_record_of_problem(&late)),
                                                  .done = on_swept,
                                                  .context = self});
}

static void on_tick(uv_timer_t *timer)
{
    cluster *self = LW_OWNER(timer, cluster, ticker);
    if (self->script.is_down) {
        lw_script_reconnect(&self->script);
        return;
    }
    lw_changes_follow(&self->changes);
    lw_leases_heartbeat(&self->leases);
    sweep(self);
}

static void start(lw_store *store)
{
    cluster *self = self_of(store);
    double period = fmin(MOST_TICK_SECONDS, self->settings->job_lease / HEARTBEATS_IN_A_LEASE);
    if (self->settings->role != LW_ROLE_API)
        lw_leases_open(&self->leases);
    uv_timer_start(&self->ticker, on_tick, 0, lw_milliseconds(period));
}

static void release_jobs(lw_store *store)
{
    lw_leases_close(&self_of(store)->leases);
}

static bool wind_down(lw_store *store)
{
    cluster *self = self_of(store);
    uv_timer_stop(&self->ticker);
    return lw_changes_wind_down(&self->changes) && lw_script_is_idle(&self->script);
}

static void free_store(lw_store *store)
{
    cluster *self = self_of(store);
    lw_changes_free(&self->changes);
    lw_script_free(&self->script);
    lw_leases_clear(&self->leases);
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

bool lw_cluster_open(lw_store **store, uv_loop_t *loop, const lw_settings *settings, lw_log *log,
                     lw_metrics *metrics, lw_error *error)
{
    cluster *self = calloc(1, sizeof *self);
    if (!self)
        return lw_fail_memory(error);
    *store = &self->store;
    self->store = (lw_store){.ops = &OPS, .durable = true};
    self->settings = settings;
    lw_ring_init(&self->store.listeners);
    lw_leases_init(&self->leases, &self->script);
    uv_timer_init(loop, &self->ticker);

    lw_script_def def = {
        .loop = loop, .settings = settings, .log = log, .metrics = metrics, .store = &self->store};
    return lw_script_open(&self->script, &def, error) &&
           lw_changes_open(&self->changes, &self->script, error);
}
