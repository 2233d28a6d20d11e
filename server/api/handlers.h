/* The handler of each route. Each answers its exchange, at once or later. Loop thread. */
#pragma once

#include "server/api/api.h"
#include "server/api/parameters.h"

typedef void lw_handler(lw_api *api, lw_exchange *exchange);

/* levels.c */
lw_handler lw_make_level, lw_get_level;

/* batches.c and evaluations.c */
lw_handler lw_make_batch, lw_evaluate;

/* jobs.c */
lw_handler lw_add_job, lw_list_jobs, lw_get_job, lw_cancel_job;

/* streams.c */
lw_handler lw_watch_one_job, lw_watch_all_jobs, lw_make_stream_token;

/* about.c */
lw_handler lw_get_tileset, lw_get_health, lw_get_readiness, lw_get_level_readiness, lw_get_metrics,
    lw_get_dashboard, lw_get_dashboard_file;

/* game.c */
lw_handler lw_get_generators, lw_get_game, lw_get_game_tileset, lw_get_openapi;
