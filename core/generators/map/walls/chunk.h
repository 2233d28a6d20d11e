/* The edges of a chunk. */
#pragma once

#include "core/generators/map/walls/builder.h"

/* Pins the ring of a chunk to what it shares with its four neighbours. `map` gives the layout. */
void lw_pin_chunk_edges(lw_wall_builder *builder, const lw_tilemap *map);
