/* Places the markers: the player, the exit and the key. A scene has one of each at most, so they
 * are moved and never painted. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Both complete `markers`, in which those already on the board are not LW_NOWHERE. */

/* Places them on uniformly random cells, as published. */
void lw_scatter_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS]);

/* Places them far apart. Also marks the cells near the route between them, by which items are
 * placed.
 */
void lw_place_markers(const lw_brush *brush, lw_spot markers[LW_MARKERS]);

/* An edit: moves a marker that is not pinned, nearby or anywhere. */
bool lw_move_marker(const lw_brush *brush);
