/* A job, as clients see it. */
#pragma once

#include "proto/requests/request.h"

typedef enum lw_job_state {
    LW_JOB_QUEUED,
    LW_JOB_RUNNING,
    LW_JOB_SUCCEEDED,
    LW_JOB_FAILED,
    LW_JOB_CANCELLED,
    LW_JOB_STATES,
} lw_job_state;

/* Indexed by state; ends with NULL. */
extern const char *const LW_JOB_STATE_NAMES[];

/* The `last_frame` of a job that has not been cut short. */
#define LW_EVERY_FRAME INT64_C(0x7fffffff)

typedef struct lw_job {
    lw_id id;
    lw_id level_id;
    lw_job_state state;
    double progress;

    /* Microseconds since 1970, or 0 for not yet. */
    int64_t created;
    int64_t started;
    int64_t finished;

    int64_t final_event; /* the id of the event that ends its stream */
    int64_t last_frame;  /* the id beyond which it has no frames */

    /* JSON text, owned by whoever holds the job. */
    const char *request; /* whole and resolved */
    const char *problem; /* NULL unless it failed */
} lw_job;

/* The parameters of a page of jobs, beside its cursor. */
typedef struct lw_job_page {
    int state; /* or LW_UNSET */
    int limit;
} lw_job_page;
extern const lw_field LW_JOB_PAGE_FIELDS[];

static inline bool lw_job_has_ended(const lw_job *job)
{
    return job->state >= LW_JOB_SUCCEEDED;
}

bool lw_job_state_read(const char *name, lw_job_state *state);

/* Ends `job` at `now`, with the state and the last frame of `ending`. */
void lw_job_end(lw_job *job, const lw_job *ending, int64_t now);

/* How much of the start of the job's request lw_job_write needs. */
size_t lw_job_heading_length(const lw_job *job);

/* Appends the job's object, as lists and events have it. */
void lw_job_write(lw_buffer *buffer, const lw_job *job);

/* The same with `result`, its level document; or if that is NULL, with its whole request. */
void lw_job_write_whole(lw_buffer *buffer, const lw_job *job, const char *result);

/* The job's request, resolved again. It was within the limits when it was accepted. */
lw_request *lw_job_request(const lw_job *job, const lw_stop *stop, lw_error *error);

/* RFC 3339 in UTC, to the millisecond. */
typedef struct lw_timestamp {
    char text[32];
} lw_timestamp;
lw_timestamp lw_timestamp_of(int64_t microseconds);
