/* Requests that may name a preset of a game's folder. Each resolves to an ordinary request, so
 * nothing further on needs the folder. A request that names no preset starts from a built-in one,
 * whatever the game's are called. `folder` may be NULL. Any thread. */
#pragma once

#include "proto/game/folder.h"
#include "proto/requests/request.h"

/* As lw_request_read. */
lw_request *lw_game_request_read(const lw_game_folder *folder, const json_t *object,
                                 const char *const *others, lw_error *error);

/* As lw_request_parse. */
lw_request *lw_game_request_parse(const lw_game_folder *folder, const json_t *object,
                                  double max_work, lw_error *error);

/* The ordinary request that `object` stands for, with no default derived and no seed drawn. */
json_t *lw_game_request_expand(const lw_game_folder *folder, json_t *object, lw_error *error);
