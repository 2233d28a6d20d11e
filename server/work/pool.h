/* Worker threads that share their time fairly among tasks of very different sizes.
 *
 * A task goes to one of a few lanes by how much work it is. Within a lane tasks run in order, so
 * few are begun at once. Between lanes, workers choose anew after every millisecond, favouring the
 * quick ones: a small request overtakes any backlog of long jobs, yet cannot starve it. A task that
 * takes far longer than its work said moves to the lane that its time has earned.
 *
 * A step on a very large level may take far longer than a millisecond. So each lane but the
 * slowest has a thread in reserve, which runs its tasks for just as long as every worker is held in
 * such a step of a slower lane.
 *
 * All but lw_task_report are for the loop thread. */
#pragma once

#include "core/base/stop.h"
#include "server/base/ring.h"
#include "server/telemetry/metrics.h"

#include <uv.h>

typedef struct lw_pool lw_pool;
typedef struct lw_task lw_task;

/* Zero it and set the callbacks. The rest belongs to the pool. */
struct lw_task {
    /* On a worker: does a bounded piece of work, and returns whether there is more. A piece that
     * may be long heeds `stop`. */
    bool (*step)(lw_task *task);

    /* On the loop, and may be NULL: the task has begun, or has called lw_task_report. */
    void (*on_report)(lw_task *task);

    /* On the loop, once and last, also after cancelling. The task is then the caller's again. */
    void (*on_end)(lw_task *task);

    lw_pool *pool;
    lw_ring link;        /* in a lane or among the ended, under the pool's lock */
    lw_ring report_link; /* under the pool's lock */
    int lane;
    bool waiting; /* in its lane; under the pool's lock */
    int64_t submitted;
    int64_t begun;
    int64_t spent; /* in steps; under the pool's lock */
    lw_stop stop;  /* requested by cancelling; any thread may read it */
};

/* Work up to this takes a few milliseconds. */
#define LW_QUICK_WORK 6e6

/* `metrics` may be NULL. NULL when threads or memory run out. */
lw_pool *lw_pool_start(uv_loop_t *loop, int workers, int queue, lw_metrics *metrics,
                       lw_error *error);

/* Whether the queue can take another task after `reserved` others; if not, says so in `error`. */
bool lw_pool_has_room(const lw_pool *pool, int reserved, lw_error *error);

/* How many tasks wait or run. One that was cancelled counts, here and everywhere, until it ends. */
int lw_pool_load(const lw_pool *pool);

/* The most work that goes to the same lane as `work`. */
double lw_lane_limit(double work);

/* How many workers have no task; negative while tasks wait. */
int lw_pool_idle_workers(const lw_pool *pool);

/* Never refuses: ask lw_pool_has_room first, unless the work was already accepted. */
void lw_pool_submit(lw_pool *pool, lw_task *task, double work);

/* Requests the task's stop. It takes no further step, and ends soon; never within this call. */
void lw_task_cancel(lw_task *task);

/* From a task's step: has on_report called. Reports that come close together may be merged. */
void lw_task_report(lw_task *task);

bool lw_pool_is_idle(const lw_pool *pool);

/* Joins the workers of an idle pool. Accepts NULL. */
void lw_pool_stop(lw_pool *pool);

/* Once the loop has closed its handles. Accepts NULL. */
void lw_pool_free(lw_pool *pool);
