/* Games drawn at random to take shapes, groups, paths and their rules to their limits. As with
 * heavy_games.h, few can be satisfied, and some are refused. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* A new `tiles` object, for a level of about so many cells. */
json_t *heavy_shaped_tiles(lw_random *random, int cells);
