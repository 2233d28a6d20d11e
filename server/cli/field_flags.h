/* A request's fields as flags. A flag's name is a path: --search.population, --tiles.goblin.count,
 * --templates[0].rows or --templates.0.rows. Fields may be spelled with - for _. */
#pragma once

#include "proto/base/text.h"
#include "server/cli/commands.h"

/* The field that a flag names in the first generator to have it, or NULL. */
const lw_field *lw_field_of_flag(const char *name);

/* Offers the names at the top of every generator's requests. */
void lw_offer_field_flags(lw_guess *guess);

/* Lays the invocation's fields over `request`. The value of a grid may be the name of a file. */
bool lw_field_flags_apply(const lw_invocation *invocation, json_t *request, lw_error *error);

/* The request as far as its generator and preset go, with none of its options; or NULL. */
struct lw_request *lw_request_heading(const lw_game_folder *game, const json_t *request,
                                      lw_error *error);
