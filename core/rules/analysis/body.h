/* Where a square body can go, whose side is the passage width. A stance is a place for that body,
 * and is named by its top left cell. */
#pragma once

#include "core/rules/analysis/walks.h"

/* Turns `cells`, which has all bits set for each walkable cell, into the same for each stance. */
void lw_stances_find(const lw_tilemap *map, int side, uint16_t *cells);

/* Whether the body could still go wherever it can now, were `cell` to block as well as `blocking`.
 * It looks only at the cells around, so it refuses some that a way round would allow. */
bool lw_body_can_spare(const lw_tilemap *map, lw_kinds blocking, int side, int cell);

/* How many walkable cells the body cannot cover, when it begins on `cell` and picks up keys on its
 * way; or with `locks_open`, takes locks as open. One of them is left in `missed`. */
int lw_body_misses(lw_walks *walks, int cell, bool locks_open, int *missed);
