/* Where the player, the exit and the key go. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Both complete `markers`, in which those already on the board are not LW_NOWHERE. */

/* On uniformly random cells, as published. */
void lw_scatter_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS]);

/* Far apart. Also notes the cells near the route between them, for the furnishing to go by. */
void lw_place_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS]);

/* An edit: moves a marker that is not pinned, nearby or anywhere. */
bool lw_move_marker(const lw_brush *brush);
