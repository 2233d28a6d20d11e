/* Requests for the games of shaped_games.h, drawn at random. Each is a new value. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* Of any style, symmetry and passage width; some have a template, a floor or a chunk. */
json_t *random_shaped_map(lw_random *random, int seed);

json_t *random_shaped_dungeon(lw_random *random, int seed);
