#include "core/generators/dungeon/layout/vicinity.h"

bool lw_vicinity_init(lw_vicinity *vicinity, const lw_layout *layout, const lw_room_graph *graph,
                      lw_arena *arena)
{
    int most = graph->room_count + graph->link_count;
    *vicinity = (lw_vicinity){.layout = layout};
    vicinity->numbers = lw_arena_take(arena, (size_t)most, sizeof *vicinity->numbers);
    return vicinity->numbers && lw_boxes_init(&vicinity->boxes, most, arena);
}

static void add(lw_vicinity *vicinity, int number, lw_rect box)
{
    vicinity->numbers[vicinity->boxes.count] = number;
    lw_boxes_add(&vicinity->boxes, lw_rect_from(vicinity->origin, box));
}

void lw_vicinity_gather(lw_vicinity *vicinity, const lw_room_graph *graph, lw_rect area)
{
    const lw_layout *layout = vicinity->layout;
    vicinity->origin = (lw_spot){area.x, area.y};
    vicinity->boxes.count = 0;
    for (int room = 0; room < graph->room_count; room++) {
        lw_pose pose = layout->poses[room];
        if (pose.shape && lw_rects_overlap(area, lw_pose_bounds(pose)))
            add(vicinity, room, lw_rect_grown(lw_pose_bounds(pose), -1));
    }
    vicinity->room_count = vicinity->boxes.count;
    for (int link = 0; link < graph->link_count; link++) {
        const lw_passage *passage = &layout->passages[link];
        if (lw_passage_is_open(passage) && lw_rects_overlap(area, passage->bounds))
            add(vicinity, link, passage->bounds);
    }
    lw_boxes_close(&vicinity->boxes);
}
