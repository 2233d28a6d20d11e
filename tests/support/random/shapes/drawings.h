/* Drawings for a tile's `shapes`, drawn at random. Each is a new array of rows. See games.h for why
 * they must not change. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* A building of so many cells with its walls, which a body of this width can enter and go through.
 * Each side is from `body` + 2 to 48. Its rows hold one of `contents` each, while those last. */
json_t *random_building(lw_random *random, int width, int height, int body, const char *contents);

/* A connected piece of furniture of up to `side` x `side` cells of `symbol`. It may have open cells
 * before it, and has the first of any `contents` there. */
json_t *random_furniture(lw_random *random, int side, char symbol, const char *contents);
