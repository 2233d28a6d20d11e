/* Places hazards and collectibles. They go in groups, hazards by the route and collectibles in
 * nooks away from it, since items strewn one by one look like noise. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Brings both counts within their bounds, as far as there is room. A `fresh` level is given counts
 * drawn from those bounds; any other is changed no more than it must be. */
void lw_scene_place_items(const lw_brush *brush, bool fresh);

/* Edits: each takes a group away, adds one, or both. */
bool lw_move_hazards(const lw_brush *brush);
bool lw_move_collectibles(const lw_brush *brush);

/* A small mirrored level has few best forms, and many seeds would climb to the very same one. So a
 * fresh one gets a hazard and a collectible that have no mirror images, its strays, and its
 * descendants must leave them where they are. */
static inline bool lw_keeps_strays(const lw_genome *parent, const lw_genome *child)
{
    const uint16_t *strays = parent->strays;
    return child->cells[strays[0]] == parent->cells[strays[0]] &&
           child->cells[strays[1]] == parent->cells[strays[1]];
}
