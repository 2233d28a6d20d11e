/* Builds a map's walls from its genes: paints them, pins them, connects them and fits their share.
 */
#pragma once

#include "core/generators/map/walls/builder.h"

/* `locks` is how many the level is to have. What it is given must outlive the builder. False when
 * `arena` runs out. */
bool lw_wall_builder_init(lw_wall_builder *builder, const lw_map_settings *settings,
                          const lw_ruleset *ruleset, const char *seed, int locks, lw_arena *arena);

/* Draws new genes, all but `is_maze`, and builds their walls. */
void lw_walls_randomise(lw_wall_builder *builder, lw_wall_genes *genes, lw_tilemap *map,
                        lw_random *random);

/* Fills the tilemap with the genes' walls and the pins. The regions are left to be found. */
void lw_walls_build(lw_wall_builder *builder, const lw_wall_genes *genes, lw_tilemap *map);
