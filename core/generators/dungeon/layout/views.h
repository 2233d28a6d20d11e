/* A way out has a view if nothing of another room, and no passage, lies before it as far as the
 * level's edge. Then it truly leads out of the dungeon. The search prefers that, but does not
 * promise it, since a room in the middle of many loops can have none. */
#pragma once

#include "core/generators/dungeon/layout/layout.h"

/* Whether a room that is not in the layout would lack a view at `pose`, or would be in another's
 * with itself or one of the `count` passages that it brings. Some of those may be shut. */
bool lw_place_spoils_view(const lw_layout *layout, const lw_room_graph *graph, lw_pose pose,
                          const lw_passage *passages, int count);

/* The share of a whole layout's ways out that lack a view; 0 if it has none. */
double lw_spoilt_view_share(const lw_layout *layout, const lw_room_graph *graph);
