/* The frames of one level's evolution, each serialised once for all its watchers.
 *
 * A worker adds frames without a lock and the loop then publishes them; all else is the loop's. A
 * reel that nobody holds stays on the shelf until its room is needed. Losing one loses nothing,
 * since the same request makes the same frames again. */
#pragma once

#include "proto/events.h"
#include "server/base/blob.h"
#include "server/base/index.h"
#include "server/base/ring.h"

typedef struct lw_frame {
    lw_frame_info info;
    lw_blob *event;
} lw_frame;

typedef struct lw_shelf {
    lw_index by_id;
    lw_ring unheld; /* the least recently used first */
    int64_t *bytes; /* kept up to date */
    int64_t most_bytes;
} lw_shelf;

typedef struct lw_reel {
    lw_id id;
    lw_shelf *shelf;
    lw_ring link;
    int holders;
    int64_t bytes;
    bool complete;     /* the run came to its end, and every frame is published */
    lw_blob *document; /* of a complete run that succeeded */
    int published;
    atomic_int added;
    int capacity;
    lw_frame frames[];
} lw_reel;

void lw_shelf_init(lw_shelf *shelf, int64_t most_bytes, int64_t *bytes);

/* Whether, with every unheld reel gone, another could be started. */
bool lw_shelf_has_room(lw_shelf *shelf);

/* The level's latest reel, only lent, or NULL. */
lw_reel *lw_shelf_find(const lw_shelf *shelf, const lw_id *id);

/* No reel may be held. */
void lw_shelf_clear(lw_shelf *shelf);

/* A held, empty reel for about so many `frames`, which takes the place of the level's earlier one.
 * NULL when memory runs out. */
lw_reel *lw_reel_start(lw_shelf *shelf, const lw_id *id, int frames);

/* Both accept NULL. */
lw_reel *lw_reel_hold(lw_reel *reel);
void lw_reel_release(lw_reel *reel);

/* From the one thread that records. Takes over the frame's reference. */
void lw_reel_add(lw_reel *reel, lw_frame frame);

void lw_reel_publish(lw_reel *reel);

/* The first published frame whose id is above `after`, or NULL. */
const lw_frame *lw_reel_next(const lw_reel *reel, int64_t after);

/* The id of the last published frame, or 0. Accepts NULL. */
int64_t lw_reel_last_id(const lw_reel *reel);
