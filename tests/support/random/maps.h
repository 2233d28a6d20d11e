/* Requests for maps, drawn at random. The seed catalogue pins them: see games.h. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* A new request with a random game. One seed in a hundred may be large. */
json_t *random_map(lw_random *random, int seed);
