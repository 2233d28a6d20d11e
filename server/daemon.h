/* The daemon: it starts the parts in order, runs the loop until a signal comes, and stops them
 * without losing work. The thread that calls it becomes the loop thread. */
#pragma once

#include "proto/game/folder.h"
#include "server/settings/settings.h"

/* Serves until SIGINT or SIGTERM. False if it could not start. Takes over `game`. */
bool lw_daemon_run(const lw_settings *settings, lw_game_folder *game, lw_error *error);
