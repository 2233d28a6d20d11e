/* Games drawn at random, for sweeps over tiles and rules.
 *
 * The seed catalogue pins the levels of these games, so what is drawn must never change, nor depend
 * on the order in which a compiler takes arguments. To draw more, add to a drawn game in a new
 * function. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* A new `tiles` object that a level of about so many cells has a fair chance to satisfy. Counts are
 * multiples of `order`, or ranges that hold one. */
json_t *random_tiles(lw_random *random, int cells, int order);

/* Adds rules to such tiles, so that the first placement often fails and the search must mend it. */
void tighten_tiles(json_t *tiles, lw_random *random, int cells, int order);
