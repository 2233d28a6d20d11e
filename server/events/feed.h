/* Every job's changes, and the daemon's statistics, on one stream.
 *
 * Changes are gathered for a tenth of a second, keeping only each job's latest, and serialised once
 * for all followers. The last few seconds are kept for those who resume or lag. Loop thread. */
#pragma once

#include "server/base/index.h"
#include "server/events/event_stream.h"
#include "server/store/store.h"
#include "server/telemetry/metrics.h"

enum {
    LW_FEED_CHUNKS = 64
};

typedef struct lw_feed {
    lw_event_streams *streams;
    const lw_metrics *metrics;
    lw_job_listener listener;
    uv_timer_t flushing;
    lw_ring followers;
    int64_t last_followed; /* the feed goes on for a while without followers, who may come back */

    lw_index changes_by_job;
    lw_ring changes;

    /* Ids are times, so that they rise across restarts. */
    struct {
        int64_t last_id;
        lw_blob *events;
    } chunks[LW_FEED_CHUNKS];
    int64_t first_chunk;
    int64_t end_chunk;
    size_t chunk_bytes;
    int64_t forgotten_id; /* events up to this are gone */
    int64_t last_id;

    /* As they were when the statistics were last taken. */
    int64_t sampled;
    lw_metrics *sample;
} lw_feed;

/* The feed's sample lives in `arena`. False when memory runs out. */
bool lw_feed_init(lw_feed *feed, uv_loop_t *loop, lw_store *store, lw_event_streams *streams,
                  lw_arena *arena);

/* Answers the exchange. `after` is the last event that the client has had, or 0. */
void lw_feed_follow(lw_feed *feed, lw_exchange *exchange, int64_t after);

/* Forgets all that it has. There must be no follower. */
void lw_feed_clear(lw_feed *feed);
