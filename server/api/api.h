/* What the handlers work with: the daemon's parts, and the API's own caches. It is every exchange's
 * context. The daemon owns the parts, and fills this in as it starts them. Loop thread. */
#pragma once

#include "core/generators/table.h"
#include "server/access/access.h"
#include "server/api/url_cache.h"
#include "server/events/feed.h"
#include "server/jobs/runner.h"

/* The replies that never change. */
enum {
    LW_CONSTANT_GENERATORS,
    LW_CONSTANT_OPENAPI,
    LW_CONSTANT_TILESETS, /* a plain and a large one for each generator */
    LW_CONSTANT_REPLIES = LW_CONSTANT_TILESETS + 2 * LW_MAX_GENERATORS,
};

typedef struct lw_api {
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    lw_access *access;
    lw_store *store;
    lw_pool *pool;

    /* For work that cannot be cut into steps, such as encoding a picture or parsing a large body.
     * On threads of its own it is the kernel that shares the time, so it never holds up a level. */
    lw_pool *side_pool;

    lw_levels *levels;
    lw_runner *runner;
    lw_streams *streams;
    lw_feed *feed;

    bool leaving;  /* readiness fails, so that load balancers look elsewhere */
    bool draining; /* no new work is taken */

    lw_url_entry url_cache[LW_URL_CACHE_SLOTS];
    lw_blob *constants[LW_CONSTANT_REPLIES];
} lw_api;

static inline void lw_api_clear(lw_api *api)
{
    for (int i = 0; i < LW_CONSTANT_REPLIES; i++)
        lw_blob_release(api->constants[i]);
}
