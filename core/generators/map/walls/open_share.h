/* Meets a request's share of open cells, where the style could not. */
#pragma once

#include "core/generators/map/walls/builder.h"

/* Brings the count of open cells within the builder's bounds, and keeps them connected. */
void lw_walls_fit_open_cells(lw_wall_builder *builder, lw_tilemap *map);
