/* Has the style paint a map's genes on the builder's canvas. */
#pragma once

#include "core/generators/map/walls/builder.h"

/* Readies the style and the lattice for these genes. */
void lw_walls_use_style(lw_wall_builder *builder, const lw_wall_genes *genes);

void lw_walls_paint(lw_wall_builder *builder, const lw_wall_genes *genes);

/* The same, with the genes' fullness brought as near the share of open cells as bisection can. That
 * keeps the style's looks better than filling and digging do. */
void lw_walls_paint_to_share(lw_wall_builder *builder, lw_wall_genes *genes);
