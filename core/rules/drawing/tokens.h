/* How an object of one cell looks. What a tile does decides its outline, and its symbol or name
 * gives it a letter, so nothing is told by hue alone. */
#pragma once

#include "core/rules/drawing/brush.h"

/* `tile` is one of `tiles`. Both draw within the unit square. */
void lw_token_draw(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile);

/* What marks a larger object: the token of a start, a goal, a lock or a key, or else the letter. */
void lw_emblem_draw(lw_sketch *art, const lw_list *tiles, const lw_level_tile *tile);
