/* Brings a dungeon's loops and dead ends within their constraints. Random edits would take very
 * long to find the last few dead ends of a large map, so these go straight to them. */
#pragma once

#include "core/generators/doors/map.h"

/* Does all that opening passages can do, which is quick since it never cuts a room off. */
void lw_doors_open_to_counts(const lw_door_grid *grid, uint8_t *map, lw_random *random);

/* An edit toward the counts. False, with nothing changed, where the map has them already, and now
 * and then otherwise, so that ordinary edits can get a search out of a corner. */
bool lw_doors_repair_counts(lw_door_grid *grid, uint8_t *map, lw_random *random);
