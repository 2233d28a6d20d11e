/* What the handlers work with: the daemon's parts, and the API's own caches. It is every exchange's
 * context. The daemon owns the parts, and fills this in as it starts them. Loop thread. */
#pragma once

#include "proto/game/folder.h"
#include "server/access/access.h"
#include "server/api/url_cache.h"
#include "server/events/feed.h"
#include "server/jobs/runner.h"

typedef struct lw_api {
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    lw_access_control *access;
    lw_store *store;
    lw_pool *pool;

    /* For work that cannot be cut into steps, such as encoding a picture or parsing a large body.
     * On threads of its own it is the kernel that shares the time, so it never holds up a level. */
    lw_pool *side_pool;

    /* One thread for the very large bodies. A parsed one can take eighty times its size, so there
     * is never more than one such tree. */
    lw_pool *large_body_pool;

    /* Apart from the rest, so that a cached level waits neither in the queue nor for a picture. */
    lw_pool *gzip_pool;

    lw_levels *levels;
    lw_runner *runner;
    lw_event_streams *streams;
    lw_feed *feed;

    lw_game_folder *game; /* never NULL; whatever outlasts a handler's call must hold it */
    int game_reloads;

    bool leaving;  /* readiness fails, so that load balancers look elsewhere */
    bool draining; /* no new work is taken */

    lw_url_entry url_cache[LW_URL_CACHE_SLOTS];
    lw_index encodings; /* the bodies being written or compressed, by their key */
} lw_api;
