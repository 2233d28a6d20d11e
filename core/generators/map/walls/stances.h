/* Where a body as wide as a passage can stand among a map's walls. */
#pragma once

#include "core/generators/map/walls/builder.h"

/* Sets the builder's `stances` to those of the tilemap, which holds no tiles but the pinned ones.
 */
void lw_walls_find_stances(lw_wall_builder *builder, const lw_tilemap *map);

/* Walls up every free cell that none of them covers. */
void lw_walls_fill_uncovered(lw_wall_builder *builder, lw_tilemap *map);

/* Whether a stance covers or touches a pin that is no wall. */
bool lw_stance_is_by_pin(const lw_wall_builder *builder, const lw_tilemap *map, int stance);
