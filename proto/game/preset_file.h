/* Reads one of a game's presets, and the rooms that it names. Any thread. */
#pragma once

#include "proto/tiled/files/file.h"

/* An ordinary request, which names its generator and built-in preset, and has rows in place of each
 * {"file": PATH}. Its options are not yet checked. */
json_t *lw_preset_file_read(const lw_game_files *files, const char *path, lw_error *error);
