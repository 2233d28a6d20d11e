/* Joins what a style left apart, for a body as wide as a passage. */
#pragma once

#include "core/generators/map/walls/builder.h"

/* Makes the walkable cells those that one body can cover, by filling and digging as little as it
 * can. Pins may defeat it; the judge will say. */
void lw_walls_connect(lw_wall_builder *builder, lw_tilemap *map);
