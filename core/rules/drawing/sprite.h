/* How a rectangle looks, or the cells of a drawing that are the object itself. */
#pragma once

#include "core/rules/drawing/brush.h"

/* Gives `sprite`, whose size and facing are set, its body and its shapes. `own` says of each cell
 * of its box whether it is the object's, or is NULL if all are. False when `arena` runs out. */
bool lw_sprite_draw(lw_sprite *sprite, const bool *own, const lw_list *tiles,
                    const lw_level_tile *tile, lw_arena *arena);
