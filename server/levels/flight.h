/* One computation of a level, as a task for the pool. */
#pragma once

#include "server/levels/levels.h"

/* The level's id, and a letter for whether frames are recorded. */
typedef struct lw_flight_key {
    char text[LW_ID_LENGTH + 2];
} lw_flight_key;

typedef struct lw_flight {
    /* The loop's. */
    lw_flight_key key;
    lw_levels *levels;
    lw_ring claims;
    int64_t asked;
    bool promised; /* counted among the levels' promised */
    bool begun;

    /* Fixed once the task is submitted. */
    lw_request *request;
    lw_reel *reel; /* or NULL */
    int frames;

    /* The workers', until the task ends. */
    lw_task task;
    lw_computation computation;
    lw_blob *document;
    lw_error error; /* if there is no document */
    bool ran_out;   /* the run came to its end */
    _Atomic double progress;
} lw_flight;

/* The task's `step`. */
bool lw_flight_step(lw_task *task);
