/* Games drawn at random that use shapes, groups, paths and ground. See games.h for why they must
 * not change. */
#pragma once

#include "tests/support/random/shapes/shaped_rules.h"

/* A new `tiles` object that such a level has a fair chance to satisfy. Its symbols are letters from
 * 'a' on, so 'S' and 'W' are free for templates. */
json_t *random_shaped_tiles(lw_random *random, const game_setting *setting);
