/* Runs the jobs that the store assigns to this node, and tells it how they go. Loop thread. */
#pragma once

#include "server/base/timeouts.h"
#include "server/levels/levels.h"
#include "server/telemetry/log.h"

typedef struct lw_runner {
    lw_levels *levels;
    lw_log *log;
    lw_job_listener listener;
    lw_timeouts deadlines;
    uv_timer_t reporting;
    lw_index by_id;
    lw_ring runs;
    bool stopped;
} lw_runner;

/* Takes the store's assignments from now on. */
void lw_runner_init(lw_runner *runner, uv_loop_t *loop, lw_levels *levels, lw_log *log);

/* Cancels a job wherever it runs. `done` is as for the store's end_job. */
void lw_runner_cancel(lw_runner *runner, const lw_job *job, lw_job_callback *done, void *context);

/* Makes the level of a succeeded job again, unless that is under way or the level is stored. The
 * work has job-deadline and goes on when whoever asked has left, and the job then keeps the level.
 */
void lw_runner_restore(lw_runner *runner, const lw_job *job);

bool lw_runner_is_idle(const lw_runner *runner);

/* Drops its jobs without ending them, and takes no more. */
void lw_runner_stop(lw_runner *runner);
