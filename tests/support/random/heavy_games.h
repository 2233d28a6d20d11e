/* Games drawn at random to be as much work as the options allow: many tiles, dense ones, large
 * patches, many locks and many rules. Few can be satisfied, and some are refused. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* A new `tiles` object, for a level of about so many cells. */
json_t *heavy_tiles(lw_random *random, int cells);
