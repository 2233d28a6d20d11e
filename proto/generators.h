/* What the generators offer, for programs and forms to read. */
#pragma once

#include "proto/game/folder.h"
#include "proto/requests/request.h"

/* The reply to GET /v1/generators. */
json_t *lw_generators_document(const lw_game_folder *game);

/* JSON Schema of a request to `generator`, with the defaults of its first preset. */
json_t *lw_request_schema(const lw_game_folder *game, const lw_generator *generator);
