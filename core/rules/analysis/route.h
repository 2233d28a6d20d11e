/* The route: a walk from the first start to its nearest goal that fetches the keys it needs, the
 * nearest of them first. */
#pragma once

#include "core/rules/analysis/zones.h"

/* Returns how many cells the route has, or 0 if there is none, and writes them to `spots` unless
 * that is NULL. The walks' distances from LW_ROUTE_TARGET are then flooded as far as `reach`. In a
 * game with locks, the zones must have been found. */
int lw_route_trace(lw_zones *zones, int reach, lw_spot *spots);
