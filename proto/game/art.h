/* The parameters `tileset` and `terrain`, by which a level is asked for in a game's own art. Any
 * thread. */
#pragma once

#include "proto/formats/formats.h"
#include "proto/game/folder.h"

/* Reads those members of `parameters`, and points into both arguments. With no `tileset`, the art
 * has none either. */
bool lw_art_read(lw_art *art, const lw_game_folder *folder, const json_t *parameters,
                 const lw_format *format, lw_error *error);

/* Stands for all that the art changes in an export. */
bool lw_art_digest(const lw_art *art, lw_id *digest, lw_error *error);
