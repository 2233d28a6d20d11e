#include "server/jobs/runner.h"

#include "proto/problem.h"

#include <stdlib.h>

enum {
    REPORT_MILLISECONDS = 100
};

/* Work up to this takes under a tenth of a second. Such a job keeps no copy of its level, since it
 * is as quick to make again, and it is run even if the daemon was down until past its deadline. */
static const double CHEAP_WORK = 5e7;

typedef struct run {
    lw_id job_id;
    lw_id level_id;
    lw_runner *runner;
    lw_ring link;
    lw_waiter waiter;
    lw_timeout deadline;
    double age;      /* in seconds, when it was assigned */
    bool restores;   /* the job has succeeded, and only its level is wanted */
    double reported; /* progress; negative before the first report */
} run;

static lw_store *store_of(const lw_runner *runner)
{
    return runner->levels->store;
}

static void drop(run *dropped)
{
    lw_waiter_cancel(&dropped->waiter);
    lw_timeout_clear(&dropped->deadline);
    lw_index_remove(&dropped->runner->by_id, dropped->job_id.text);
    lw_ring_remove(&dropped->link);
    free(dropped);
}

static void drop_by_id(lw_runner *runner, const lw_id *id)
{
    char *key = lw_index_find(&runner->by_id, id->text);
    run *found = key ? LW_OWNER(key, run, job_id.text) : NULL;
    if (found && !found->restores)
        drop(found);
}

/* A job that is cut short keeps the frames that its watchers may have had. */
static lw_job cut_short(const lw_runner *runner, const lw_id *job_id, const lw_id *level_id,
                        lw_job_state state)
{
    return (lw_job){.id = *job_id,
                    .state = state,
                    .last_frame = lw_frame_log_last_id(
                        lw_frame_cache_find(&runner->levels->frame_cache, level_id))};
}

static void end(lw_runner *runner, const lw_id *job_id, const lw_id *level_id,
                const lw_error *error)
{
    lw_job ending = cut_short(runner, job_id, level_id, error ? LW_JOB_FAILED : LW_JOB_SUCCEEDED);
    if (!error || error->code == LW_UNMET_CONSTRAINT)
        ending.last_frame = LW_EVERY_FRAME;
    lw_buffer problem = {0};
    if (error)
        lw_json_write(&problem, lw_problem(error));
    ending.problem = problem.failed ? NULL : problem.data;

    drop_by_id(runner, &ending.id);
    store_of(runner)->ops->end_job(store_of(runner), &ending, NULL, NULL);
    lw_buffer_free(&problem);
}

static void conclude(run *ended, const lw_error *error)
{
    if (ended->restores)
        drop(ended);
    else
        end(ended->runner, &ended->job_id, &ended->level_id, error);
}

static void on_level(lw_waiter *waiter, lw_blob *document, const lw_error *error)
{
    run *ended = LW_OWNER(waiter, run, waiter);
    lw_store *store = store_of(ended->runner);
    if (document && (waiter->work > CHEAP_WORK || (ended->restores && waiter->computed)))
        store->ops->put_result(store, &ended->job_id, document);
    conclude(ended, error);
}

static void on_plan(lw_waiter *waiter)
{
    run *each = LW_OWNER(waiter, run, waiter);
    if (each->age > 0 && waiter->work > CHEAP_WORK)
        lw_timeout_set_late(&each->runner->deadlines, &each->deadline, each->age);
}

static void on_deadline(lw_timeout *timeout)
{
    run *late = LW_OWNER(timeout, run, deadline);
    lw_error error;
    lw_fail_late_job(&error, late->runner->levels->settings->job_deadline);
    conclude(late, &error);
}

static void report(run *each)
{
    double progress = lw_waiter_progress(&each->waiter);
    if (each->restores || progress <= each->reported)
        return;
    each->reported = progress;
    store_of(each->runner)->ops->report_job(store_of(each->runner), &each->job_id, progress);
}

static void on_progress(lw_waiter *waiter)
{
    run *each = LW_OWNER(waiter, run, waiter);
    if (each->reported < 0)
        report(each);
}

static void report_all(uv_timer_t *timer)
{
    lw_runner *runner = LW_OWNER(timer, lw_runner, reporting);
    LW_RING_EACH (link, &runner->runs)
        report(LW_OWNER(link, run, link));
    if (lw_runner_is_idle(runner))
        uv_timer_stop(timer);
}

static run *begin_run(lw_runner *runner, const lw_job *job)
{
    run *begun = malloc(sizeof *begun);
    if (!begun)
        return NULL;
    *begun = (run){.job_id = job->id,
                   .level_id = job->level_id,
                   .runner = runner,
                   .reported = -1,
                   .waiter = {.kind = LW_WAITER_JOB,
                              .on_plan = on_plan,
                              .on_progress = on_progress,
                              .on_end = on_level}};
    if (!lw_index_add(&runner->by_id, begun->job_id.text)) {
        free(begun);
        return NULL;
    }
    lw_ring_append(&runner->runs, &begun->link);
    lw_timeout_set(&runner->deadlines, &begun->deadline);
    if (!uv_is_active((uv_handle_t *)&runner->reporting))
        uv_timer_start(&runner->reporting, report_all, REPORT_MILLISECONDS, REPORT_MILLISECONDS);
    return begun;
}

static bool may_begin(const lw_runner *runner, const lw_job *job)
{
    return !runner->stopped && !lw_index_find(&runner->by_id, job->id.text);
}

static void on_assign(void *context, const lw_job *job, double age)
{
    lw_runner *runner = context;
    if (!may_begin(runner, job))
        return;
    lw_error error;
    run *begun = begin_run(runner, job);
    if (begun) {
        begun->age = age;
        lw_levels_wait_for_job(runner->levels, job, &begun->waiter);
    } else if (!lw_fail_memory(&error)) {
        end(runner, &job->id, &job->level_id, &error);
    }
}

void lw_runner_restore(lw_runner *runner, const lw_job *job)
{
    run *begun = may_begin(runner, job) ? begin_run(runner, job) : NULL;
    if (begun) {
        begun->restores = true;
        lw_levels_wait_for_job(runner->levels, job, &begun->waiter);
    }
}

static void on_revoke(void *runner, const lw_id *id)
{
    drop_by_id(runner, id);
}

static void on_change(lw_job_listener *listener, const lw_job *job)
{
    if (lw_job_has_ended(job))
        drop_by_id(LW_OWNER(listener, lw_runner, listener), &job->id);
}

/* Every node hears of every end. Only one counts it, so that sums over a cluster are right. */
static void on_end(void *context, const lw_job *job)
{
    lw_runner *runner = context;
    runner->levels->metrics->jobs_ended[job->state]++;
    lw_log_event(runner->log, LW_LOG_INFO, "job ended",
                 (lw_log_field[]){{"job", job->id.text, 0},
                                  {"state", LW_JOB_STATE_NAMES[job->state], 0},
                                  {"level_id", job->level_id.text, 0},
                                  {"duration_us", NULL, job->finished - job->created},
                                  {0}});
}

void lw_runner_init(lw_runner *runner, uv_loop_t *loop, lw_levels *levels, lw_log *log)
{
    *runner = (lw_runner){.levels = levels, .log = log, .listener = {.on_change = on_change}};
    lw_ring_init(&runner->runs);
    lw_timeouts_init(&runner->deadlines, loop, levels->settings->job_deadline, on_deadline);
    uv_timer_init(loop, &runner->reporting);
    lw_ring_append(&levels->store->listeners, &runner->listener.link);
    levels->store->runner = runner;
    levels->store->on_assign = on_assign;
    levels->store->on_revoke = on_revoke;
    levels->store->on_end = on_end;
}

void lw_runner_cancel(lw_runner *runner, const lw_job *job, lw_job_callback *done, void *context)
{
    lw_job ending = cut_short(runner, &job->id, &job->level_id, LW_JOB_CANCELLED);
    store_of(runner)->ops->end_job(store_of(runner), &ending, done, context);
}

bool lw_runner_is_idle(const lw_runner *runner)
{
    return lw_ring_is_empty(&runner->runs);
}

void lw_runner_stop(lw_runner *runner)
{
    runner->stopped = true;
    for (lw_ring *link = NULL; (link = lw_ring_pop(&runner->runs));)
        drop(LW_OWNER(link, run, link));
    store_of(runner)->ops->release_jobs(store_of(runner));
}
