/* Where an edit of the walls is made. */
#pragma once

#include "core/base/random.h"
#include "core/rules/analysis/tilemap.h"

lw_spot lw_random_map_spot(const lw_tilemap *map, lw_random *random);

/* A cell that was found at fault, or LW_NO_CELL. */
int lw_random_fault(const lw_tilemap *map, lw_random *random);
