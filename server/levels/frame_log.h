/* Frame logs, and their cache. A log has the frames of one level's evolution, each serialised once
 * for all its watchers.
 *
 * One worker adds frames without a lock, and the loop then publishes them; all else is for the loop
 * thread. A log that nobody holds stays in the cache until its room is needed. Losing one loses
 * nothing, since the same request makes the same frames again. */
#pragma once

#include "proto/events.h"
#include "server/base/blob.h"
#include "server/base/index.h"
#include "server/base/ring.h"

typedef struct lw_frame {
    lw_frame_info info;
    lw_blob *event;
} lw_frame;

typedef struct lw_frame_cache {
    lw_index by_id;
    lw_ring unheld; /* the least recently used first */
    int64_t *bytes; /* kept up to date */
    int64_t most_bytes;
} lw_frame_cache;

typedef struct lw_frame_log {
    lw_id id;
    lw_frame_cache *cache;
    lw_ring link;
    int holders;
    int64_t bytes;
    bool complete;     /* the run came to its end, and every frame is published */
    lw_blob *document; /* of a complete run that succeeded */
    int published;
    atomic_int added;
    int capacity;
    lw_frame frames[];
} lw_frame_log;

void lw_frame_cache_init(lw_frame_cache *cache, int64_t most_bytes, int64_t *bytes);

/* Whether, with every unheld log gone, another could be started. */
bool lw_frame_cache_has_room(lw_frame_cache *cache);

/* The level's latest log, only lent, or NULL. */
lw_frame_log *lw_frame_cache_find(const lw_frame_cache *cache, const lw_id *id);

/* No log may be held. */
void lw_frame_cache_clear(lw_frame_cache *cache);

/* A held, empty log for about so many `frames`, which takes the place of the level's earlier one.
 * NULL when memory runs out. */
lw_frame_log *lw_frame_log_start(lw_frame_cache *cache, const lw_id *id, int frames);

/* Both accept NULL. */
lw_frame_log *lw_frame_log_hold(lw_frame_log *log);
void lw_frame_log_release(lw_frame_log *log);

/* From the one thread that records. Takes over the frame's reference. */
void lw_frame_log_add(lw_frame_log *log, lw_frame frame);

void lw_frame_log_publish(lw_frame_log *log);

/* The first published frame whose id is above `after`, or NULL. */
const lw_frame *lw_frame_log_next(const lw_frame_log *log, int64_t after);

/* The id of the last published frame, or 0. Accepts NULL. */
int64_t lw_frame_log_last_id(const lw_frame_log *log);
