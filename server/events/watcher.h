/* One client's stream of one job: its frames, then how it ended. Loop thread. */
#pragma once

#include "server/events/event_stream.h"
#include "server/levels/levels.h"

typedef struct lw_watch_def {
    lw_levels *levels;
    lw_event_streams *streams;
    lw_id job_id;
    int64_t after; /* the last event that the client has had, or 0 */
    int pictures;  /* whether frames carry their picture */
} lw_watch_def;

/* Answers the exchange, with a stream or with why not. */
void lw_watch_job(lw_exchange *exchange, lw_watch_def def);
