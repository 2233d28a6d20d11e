#include "core/generators/dungeon/layout/vicinity.h"

_Static_assert(4 * LW_MAX_LEVEL_SIDE < LW_BOX_RANGE, "a level and all around it are within range");

bool lw_vicinity_init(lw_vicinity *vicinity, const lw_layout *layout, const lw_room_graph *graph,
                      lw_arena *arena)
{
    int most = graph->room_count + graph->link_count;
    *vicinity = (lw_vicinity){.layout = layout};
    vicinity->numbers = lw_arena_take(arena, (size_t)most, sizeof *vicinity->numbers);
    if (!vicinity->numbers || !lw_boxes_init(&vicinity->boxes, most, arena) ||
        !lw_boxes_init(&vicinity->all_rooms, graph->room_count, arena) ||
        !lw_boxes_init(&vicinity->all_passages, graph->link_count, arena))
        return false;
    vicinity->all_rooms.count = graph->room_count;
    vicinity->all_passages.count = graph->link_count;
    return true;
}

static inline void add(lw_vicinity *vicinity, int number, lw_rect box)
{
    int index = vicinity->boxes.count++;
    vicinity->numbers[index] = number;
    lw_boxes_set(vicinity->boxes, index, box);
}

void lw_vicinity_gather(lw_vicinity *vicinity, lw_rect area)
{
    const lw_layout *layout = vicinity->layout;
    vicinity->boxes.count = 0;
    lw_box_search search = lw_box_search_begin(vicinity->all_rooms, area);
    for (int room; lw_box_search_next(&search, &room);) {
        if (layout->poses[room].shape)
            add(vicinity, room, lw_rect_grown(lw_pose_reach(layout->poses[room]), -1));
    }
    vicinity->room_count = vicinity->boxes.count;
    search = lw_box_search_begin(vicinity->all_passages, area);
    for (int link; lw_box_search_next(&search, &link);) {
        if (lw_passage_is_open(&layout->passages[link]))
            add(vicinity, link, layout->passages[link].bounds);
    }
}
