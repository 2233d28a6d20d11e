/* Finds the cells of a finished arena whose centres a walker can reach.
 *
 * It first tries the straight ways from a centre, through the middle of an edge or over a ramp, to
 * the next centre, which is all that our own levels need. Where a user has put something on one of
 * those, it floods a fine lattice for a way round. Either way is tested exactly, so what is called
 * reached is so; a gap with under a sixth of the radius to spare may be missed. */
#pragma once

#include "core/generators/arena/level/obstacles.h"
#include "core/grid/flood.h"

/* Leaves the cells in `reached`, which it makes in `arena`. False when that runs out. */
bool lw_shooter_walk(lw_obstacles *obstacles, int start, double radius, lw_flood *reached,
                     lw_arena *arena);

/* What that may cost, in the units of lw_plan. The level's form need not have been checked. */
double lw_shooter_walk_work(const lw_shooter_level *level, double radius);
