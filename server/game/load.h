/* Reads the game folder from the disk. It blocks: any thread but a running loop's. */
#pragma once

#include "proto/game/folder.h"
#include "server/settings/settings.h"

/* An empty one if the settings name none. An error begins with the path of the file at fault. */
lw_game_folder *lw_game_load(const lw_settings *settings, lw_error *error);
