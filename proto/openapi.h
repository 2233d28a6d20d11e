/* The API as an OpenAPI 3.1 document. The routes are written in openapi.json; the schemas of
 * requests and levels, the formats and the error codes are filled in from their tables. */
#pragma once

#include "proto/game/folder.h"

/* Requests may name the presets of `game`. */
json_t *lw_openapi_document(const lw_game_folder *game);
