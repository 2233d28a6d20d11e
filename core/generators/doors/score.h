/* The criteria of a door map: ours for dungeons, and the thesis's. */
#pragma once

#include "core/generators/doors/map.h"

/* Fills every criterion, and leaves the walk from the start in the grid. */
lw_score lw_doors_score(lw_door_grid *grid, const uint8_t *map,
                        double criteria[LW_DOORS_CRITERIA_COUNT]);
