/* The daemon: its parts, and their start and stop. Handlers reach the parts through here. */
#pragma once

#include "core/generators/table.h"
#include "server/access/access.h"
#include "server/api/url_cache.h"
#include "server/events/feed.h"
#include "server/http/http.h"
#include "server/jobs/runner.h"

typedef enum lw_phase {
    LW_SERVING,
    LW_LEAVING,  /* /readyz fails, so that load balancers look elsewhere; all else goes on */
    LW_DRAINING, /* no new work; what is under way may finish */
    LW_FLUSHING, /* what did not finish has been failed, and replies are going out */
    LW_CLOSING,  /* no connections; threads are winding down */
} lw_phase;

/* The replies that never change. */
enum {
    LW_KEPT_GENERATORS,
    LW_KEPT_OPENAPI,
    LW_KEPT_TILESETS, /* a plain and a large one for each generator */
    LW_KEPT_REPLIES = LW_KEPT_TILESETS + 2 * LW_MAX_GENERATORS,
};

typedef struct lw_daemon {
    const lw_settings *settings;
    lw_arena arena;
    uv_loop_t loop;
    lw_log *log;
    lw_metrics metrics;
    lw_access access;
    lw_store *store;
    lw_pool *pool;

    /* For work that cannot be cut into steps, such as encoding a picture or parsing a large body.
     * On threads of its own it is the kernel that shares the time, so it never holds up a level. */
    lw_pool *side_pool;

    lw_levels levels;
    lw_runner runner;
    lw_feed feed;
    lw_http *http;
    lw_shortcut shortcuts[LW_SHORTCUTS];
    lw_blob *kept[LW_KEPT_REPLIES];

    lw_phase phase;
    int64_t phase_ends;
    uv_signal_t signals[2];
    uv_timer_t stopping;
} lw_daemon;

/* Serves until SIGINT or SIGTERM. False if it could not start. */
bool lw_daemon_run(const lw_settings *settings, lw_error *error);
