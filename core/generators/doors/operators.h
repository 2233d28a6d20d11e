/* Building and changing maps. Each keeps the pins; a dungeon's doors also stay matched. */
#pragma once

#include "core/generators/doors/map.h"

void lw_doors_random(lw_door_grid *grid, uint8_t *map, lw_random *random);
void lw_doors_mutate(lw_door_grid *grid, uint8_t *map, lw_random *random);

/* Gives `room` its gene from `donor`: in a dungeon, its passages to the east and south. */
void lw_doors_take_gene(const lw_door_grid *grid, uint8_t *map, const uint8_t *donor, int room);
