/* Tiled's custom properties. */
#pragma once

#include "proto/base/json.h"

/* Takes over `values`, an object, and gives a typed property for each member. What Tiled has no
 * type for becomes a string that holds its JSON. */
json_t *lw_tiled_properties(json_t *values);
