/* Finds places for shapes. */
#pragma once

#include "core/rules/placement/placement.h"

/* Readies a placement for the next two. It takes from the scratch. */
void lw_shapes_begin(lw_placement *place);

/* Puts back those that were lifted, where they keep their rules. */
void lw_shapes_put_back(lw_placement *place);

/* An lw_unit_placer, whose cells are for the shape to stand on, or to open on. */
bool lw_place_shape(lw_placement *place, const int *cells, int count);
