/* A computation in flight: the one pool task that makes a level for all who wait for it. The struct
 * says which members are the loop thread's and which a worker's. */
#pragma once

#include "server/levels/frame_log.h"
#include "server/work/pool.h"

/* The level's id, and a letter for whether frames are recorded. */
typedef struct lw_flight_key {
    char text[LW_ID_LENGTH + 2];
} lw_flight_key;

typedef struct lw_flight {
    /* The loop's. */
    lw_flight_key key;
    struct lw_levels *levels;
    lw_ring waiters;
    int64_t asked;
    bool reserved; /* it has a place in the queue reserved */
    bool begun;

    /* Fixed once the task is submitted. */
    lw_request *request;
    lw_frame_log *frame_log; /* or NULL */
    int frames;

    /* The workers', until the task ends. */
    lw_task task;
    lw_computation computation;
    lw_blob *document;
    lw_error error; /* if there is no document */
    bool completed; /* the run came to its end */
    _Atomic double progress;
} lw_flight;

/* The task's `step`. */
bool lw_flight_step(lw_task *task);
