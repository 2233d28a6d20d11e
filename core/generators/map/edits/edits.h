/* The edits of a map's walls. Both take a tilemap that has been verified, and leave it with no
 * tiles but the kept ones, and its regions to be found. */
#pragma once

#include "core/generators/map/walls/builder.h"
#include "core/rules/placement/placer.h"

/* Changes a gene or a few, near a fault if there is one, and builds the walls again. So it keeps
 * the style. */
void lw_walls_mutate(lw_wall_builder *builder, lw_placer *placer, lw_wall_genes *genes,
                     lw_tilemap *map, lw_random *random);

/* Changes cells directly, for what the style will not give by itself: a vault for a lock, a longer
 * way, a shorter one, or a screen. The next change of genes undoes it. */
void lw_walls_rework(lw_wall_builder *builder, lw_placer *placer, lw_tilemap *map,
                     lw_random *random);
