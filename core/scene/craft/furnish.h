/* Hazards and collectibles, in groups: hazards by the route, collectibles in nooks away from it. */
#pragma once

#include "core/scene/craft/brush.h"

/* Brings both counts within their bounds, as far as there is room. A `fresh` level is given counts
 * drawn from those bounds; any other is changed no more than it must be. */
void lw_furnish(const lw_brush *brush, bool fresh);

/* Edits: each takes a group away, adds one, or both. */
bool lw_move_hazards(const lw_brush *brush);
bool lw_move_collectibles(const lw_brush *brush);
