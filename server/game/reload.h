/* Reads the game folder again, off the loop. One that has a fault is logged and not used. Loop
 * thread. */
#pragma once

#include "proto/game/folder.h"
#include "server/settings/settings.h"
#include "server/telemetry/log.h"
#include "server/work/pool.h"

/* Zero it and set the first four. */
typedef struct lw_game_reloader {
    const lw_settings *settings;
    lw_log *log;
    lw_pool *pool;
    void (*on_loaded)(struct lw_game_reloader *reloader,
                      lw_game_folder *folder); /* takes it over */

    lw_task task;
    bool busy;
    bool again; /* the files may have changed since the task began */
    lw_game_folder *folder;
    lw_error error;
} lw_game_reloader;

void lw_game_reload(lw_game_reloader *reloader);
