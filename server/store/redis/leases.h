/* The jobs that this node holds: at most one for each worker, so that the rest stay in the queue
 * for whichever node is free first. A job is held until Redis has its end, or says that it is
 * another's. Loop thread. */
#pragma once

#include "server/base/index.h"
#include "server/store/redis/script.h"

typedef struct lw_leases {
    lw_script *script;
    lw_job_listener listener;
    lw_index by_id;
    lw_ring held;
    int free_workers;
    bool open;       /* to new jobs */
    bool taking;     /* a call for them is under way */
    bool take_again; /* after it, since it may have left too early */
    bool renewing;
} lw_leases;

void lw_leases_init(lw_leases *leases, lw_script *script);

/* Takes jobs from now on, and assigns them through the store. */
void lw_leases_open(lw_leases *leases);

/* To be called several times in a job-lease. Sends the heartbeat, with each job's progress, and
 * any end that Redis has yet to get; then looks for work. */
void lw_leases_heartbeat(lw_leases *leases);

void lw_leases_report(lw_leases *leases, const lw_id *id, double progress);

/* Has the result go with the job's end. False if the job is not held, or has ended. */
bool lw_leases_attach_result(lw_leases *leases, const lw_id *id, lw_blob *document);

/* Ends a job, provided that Redis still counts it as this node's. */
void lw_leases_complete(lw_leases *leases, const lw_job *ending);

/* Hands the unfinished jobs back to the queue, and takes no more. */
void lw_leases_close(lw_leases *leases);

/* No call may be under way. */
void lw_leases_clear(lw_leases *leases);
