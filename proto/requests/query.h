/* Requests written as query strings. */
#pragma once

#include "proto/base/json.h"

/* Adds one decoded parameter to `object`: the `name` search.population sets a member of the member
 * `search`. Lengths are given because either may hold a NUL; `value` may be NULL. */
bool lw_query_add(json_t *object, const char *name, size_t name_length, const char *value,
                  size_t value_length, lw_error *error);
