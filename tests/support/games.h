/* Games drawn at random, for sweeps over tiles and rules. */
#pragma once

#include "core/base/random.h"
#include "tests/support/testing.h"

/* A new `tiles` object that a level of about so many cells has a fair chance to satisfy. Counts are
 * multiples of `order`, or ranges that hold one. */
json_t *random_tiles(lw_random *random, int cells, int order);
