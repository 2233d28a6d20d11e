/* Where a room of a tower's floor may be. The layout has the tower's coordinates: each room must
 * lie within any fixed size, and the first and the last must have an open cell on their stairs. */
#pragma once

#include "core/generators/dungeon/layout/layout.h"

/* The cell that a room must lie over, or NULL. */
static inline const lw_spot *lw_stairs_in(const lw_room_graph *graph, int room)
{
    bool has_any = graph->has_stairs && (room == graph->first || room == graph->last);
    return has_any ? &graph->stairs[room == graph->last] : NULL;
}

/* Moves each place for a room with stairs by the least that brings it over them, and drops the
 * places that cannot be. Returns how many are left, and adds its work to `effort`. */
int lw_places_fit_tower(const lw_assigner *assigner, int room, lw_pose *places, int count,
                        int64_t *effort);

/* The steps from a whole layout's stairs to the centres of their rooms, added up; 0 with none. */
int lw_stairs_off_centre(const lw_layout *layout, const lw_room_graph *graph);
