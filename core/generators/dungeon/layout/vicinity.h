/* The rooms and passages in one part of a layout, listed so that those near a rectangle are found
 * quickly.
 *
 * A passage's box is its bounds. A room's lacks its outermost cells, which are wall that others may
 * share. So what is in a room's way has a box that overlaps the room's bounds, and what is in a
 * passage's way has one that overlaps the passage's bounds with a margin of one cell.
 *
 * For a room with a way out, its reach stands for its bounds in all of this. The reach has one cell
 * to spare around the yards, so the box still holds those. */
#pragma once

#include "core/generators/dungeon/layout/boxes.h"
#include "core/generators/dungeon/layout/layout.h"

typedef struct lw_vicinity {
    const lw_layout *layout;

    /* The bounds of all rooms and passages as they were last noted, which may since have gone. */
    lw_boxes all_rooms;
    lw_boxes all_passages;

    lw_boxes boxes; /* of those that were gathered: the rooms, and then the passages */
    int room_count;
    int *numbers; /* for each box, its room or its link */
} lw_vicinity;

/* The layout must outlive the vicinity, and not move. False when `arena` runs out. */
bool lw_vicinity_init(lw_vicinity *vicinity, const lw_layout *layout, const lw_room_graph *graph,
                      lw_arena *arena);

/* Must follow whenever a room gets a place in the layout, or a link a passage. */
static inline void lw_vicinity_note_room(lw_vicinity *vicinity, int room)
{
    lw_boxes_set(vicinity->all_rooms, room, lw_pose_reach(vicinity->layout->poses[room]));
}

static inline void lw_vicinity_note_passage(lw_vicinity *vicinity, int link)
{
    lw_boxes_set(vicinity->all_passages, link, vicinity->layout->passages[link].bounds);
}

/* Lists the rooms and passages whose bounds now overlap `area`, in place of those that it had. */
void lw_vicinity_gather(lw_vicinity *vicinity, lw_rect area);

static inline bool lw_vicinity_is_room(const lw_vicinity *vicinity, int box)
{
    return box < vicinity->room_count;
}
