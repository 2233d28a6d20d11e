/* A request's canonical form, whose hash is its level's id.
 *
 * The form is a line each for the generator, its revision, the preset and the seed, then a line for
 * every option that differs from its default, in the table's order. So key order, spelling out a
 * default, or an option added to the table later leaves the id alone. */
#pragma once

#include "proto/requests/request.h"

/* `request` has derived settings and a seed. Derived options that are LW_UNSET in `given` are known
 * to have their defaults, which saves working that out. */
bool lw_canonical_id(const lw_request *request, const void *given, lw_id *id, lw_error *error);
