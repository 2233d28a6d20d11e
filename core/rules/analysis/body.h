/* Where a square body can go, whose side is the passage width. A stance is a place for that body,
 * and is named by its top left cell. */
#pragma once

#include "core/rules/analysis/walks.h"

/* Turns `cells`, which has all bits set for each walkable cell, into the same for each stance. */
void lw_stances_find(const lw_tilemap *map, int side, uint16_t *cells);

/* Floods the stances, which are what `stances` has as walkable, from the first that covers `cell`.
 * Returns as lw_spread does, which is 0 if none covers it. */
int lw_stances_flood(const lw_movement *stances, int side, int cell, uint16_t *distances,
                     int *cells);

/* Whether the body could still go wherever it can now, were `cell` to block as well as `blocking`.
 * It looks only at the cells around, so it refuses some that a way round would allow. */
bool lw_body_can_spare(const lw_tilemap *map, lw_kinds blocking, int side, int cell);

/* How many walkable cells the body cannot cover, when it begins on `cell` and picks up keys on its
 * way; or with `locks_open`, takes locks as open. One of them is left in `missed`. */
int lw_body_misses(lw_walks *walks, int cell, bool locks_open, int *missed);
