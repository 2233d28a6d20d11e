/* Where levels and jobs are kept: the one interface to every back end.
 *
 * The store has the truth about jobs. It accepts them, assigns each to a node that will run it,
 * lets each end once, and announces every change. All calls and callbacks are on the loop thread. A
 * call's callback comes exactly once, perhaps before the call returns; what it is passed is only
 * lent. Only get_job, end_job and on_assign are sure to give a job's whole request; elsewhere it
 * may be cut to its heading, which is enough to show the job. */
#pragma once

#include "proto/job.h"
#include "server/base/blob.h"
#include "server/base/ring.h"

/* `document` is NULL if the level is not there, or cannot be read. */
typedef void lw_level_callback(void *context, lw_blob *document);

/* One of `job` and `error` is NULL. */
typedef void lw_job_callback(void *context, const lw_job *job, const lw_error *error);

typedef struct lw_job_query {
    int state;      /* or LW_UNSET for any */
    int64_t before; /* only jobs created before this; no two are created at one time */
    int limit;
} lw_job_query;

/* Newest first. `jobs` is NULL if and only if there is an error. */
typedef void lw_jobs_callback(void *context, const lw_job *jobs, int count, const lw_error *error);

/* Hears of every job that is accepted or changes. It may remove itself, but no other listener. */
typedef struct lw_job_listener {
    lw_ring link;
    void (*on_change)(struct lw_job_listener *listener, const lw_job *job);

    /* May be NULL. Some changes will never be announced, so what it knows may be out of date. */
    void (*on_gap)(struct lw_job_listener *listener);
} lw_job_listener;

typedef struct lw_store lw_store;

typedef struct lw_store_ops {
    /* Assigns the jobs that are waiting, and from now on new ones, through `on_assign`. */
    void (*start)(lw_store *store);

    void (*get_level)(lw_store *store, const lw_id *id, lw_level_callback *done, void *context);

    /* Both are best efforts, since a level can always be made again. */
    void (*put_level)(lw_store *store, const lw_id *id, lw_blob *document);
    void (*touch_level)(lw_store *store, const lw_id *id);

    /* `job` is queued and has no times. Success means that it will outlive a crash. */
    void (*add_job)(lw_store *store, const lw_job *job, lw_job_callback *done, void *context);
    void (*get_job)(lw_store *store, const lw_id *id, lw_job_callback *done, void *context);
    void (*list_jobs)(lw_store *store, lw_job_query query, lw_jobs_callback *done, void *context);

    /* Keeps a job's level for as long as the job, whatever becomes of other levels. It comes before
     * the job's end, or after it for a level that was made again. It counts toward job-bytes, and
     * is dropped if it would take over half of that. */
    void (*put_result)(lw_store *store, const lw_id *job_id, lw_blob *document);
    void (*get_result)(lw_store *store, const lw_id *job_id, lw_level_callback *done,
                       void *context);

    /* The job is running, and has come so far. */
    void (*report_job)(lw_store *store, const lw_id *id, double progress);

    /* Takes the id, state, last frame and problem from `ending`, unless the job has already ended.
     * Any node may cancel a job, and `done` then gets it as it now is. Any other end counts only
     * from the node that the job is assigned to, and has no `done`. */
    void (*end_job)(lw_store *store, const lw_job *ending, lw_job_callback *done, void *context);

    /* This node has dropped its jobs and will run no more, so another may have them at once. */
    void (*release_jobs)(lw_store *store);

    /* Starts nothing new of its own from now on. Returns whether all that it had begun is done. */
    bool (*wind_down)(lw_store *store);

    /* Once it is wound down and the loop has closed its handles. */
    void (*free)(lw_store *store);
} lw_store_ops;

struct lw_store {
    const lw_store_ops *ops;
    bool durable; /* jobs that this process leaves unfinished are taken up again */
    bool failing; /* `failure` then says why */
    lw_error failure;
    int reserved; /* jobs being accepted that will be assigned to this node */
    lw_ring listeners;

    /* Set before `start`. */
    void *runner;

    /* This node is to run the job, and to end it. It has had `age` seconds of its deadline. */
    void (*on_assign)(void *runner, const lw_job *job, double age);

    void (*on_revoke)(void *runner, const lw_id *id); /* it is no longer this node's to run */
    void (*on_end)(void *runner, const lw_job *job);  /* this node, and no other, ended it */
};

static inline void lw_store_announce(lw_store *store, const lw_job *job)
{
    LW_RING_EACH (link, &store->listeners) {
        lw_job_listener *listener = LW_OWNER(link, lw_job_listener, link);
        listener->on_change(listener, job);
    }
}

static inline void lw_store_announce_gap(lw_store *store)
{
    LW_RING_EACH (link, &store->listeners) {
        lw_job_listener *listener = LW_OWNER(link, lw_job_listener, link);
        if (listener->on_gap)
            listener->on_gap(listener);
    }
}

static inline bool lw_fail_late_job(lw_error *error, double job_deadline)
{
    return lw_fail(error, LW_DEADLINE, NULL,
                   "The job was not done within %g seconds. Ask for less work, or raise the "
                   "setting job-deadline.",
                   job_deadline);
}

static inline bool lw_fail_no_job(lw_error *error)
{
    return lw_fail(
        error, LW_NOT_FOUND, NULL,
        "There is no such job. A finished one is kept only for a time; post the request again.");
}
