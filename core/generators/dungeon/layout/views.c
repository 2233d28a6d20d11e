#include "core/generators/dungeon/layout/views.h"

static lw_rect view_of(lw_pose pose, int way)
{
    return lw_way_out_front(lw_pose_way_out(pose, way), 0, LW_MAX_LEVEL_SIDE);
}

static bool has_passage_in(lw_rect view, const lw_passage *passages, int count)
{
    for (int i = 0; i < count; i++) {
        if (lw_passage_is_open(&passages[i]) && lw_passage_enters(&passages[i], view))
            return true;
    }
    return false;
}

/* `owner` is the room whose view it is, or LW_NO_ROOM if that is not in the layout. */
static bool is_spoilt(const lw_layout *layout, const lw_room_graph *graph, int owner, lw_rect view)
{
    for (int room = 0; room < graph->room_count; room++) {
        if (room != owner && layout->poses[room].shape && lw_pose_enters(layout->poses[room], view))
            return true;
    }
    return has_passage_in(view, layout->passages, graph->link_count);
}

bool lw_place_spoils_view(const lw_layout *layout, const lw_room_graph *graph, lw_pose pose,
                          const lw_passage *passages, int count)
{
    for (int way = 0; way < pose.shape->way_out_count; way++) {
        lw_rect view = view_of(pose, way);
        if (is_spoilt(layout, graph, LW_NO_ROOM, view) || has_passage_in(view, passages, count))
            return true;
    }
    for (int room = 0; room < graph->room_count; room++) {
        lw_pose other = layout->poses[room];
        for (int way = 0; other.shape && way < other.shape->way_out_count; way++) {
            lw_rect view = view_of(other, way);
            if (lw_pose_enters(pose, view) || has_passage_in(view, passages, count))
                return true;
        }
    }
    return false;
}

double lw_spoilt_view_share(const lw_layout *layout, const lw_room_graph *graph)
{
    int ways = 0;
    int spoilt = 0;
    for (int room = 0; room < graph->room_count; room++) {
        lw_pose pose = layout->poses[room];
        ways += pose.shape->way_out_count;
        for (int way = 0; way < pose.shape->way_out_count; way++)
            spoilt += is_spoilt(layout, graph, room, view_of(pose, way));
    }
    return spoilt > 0 ? (double)spoilt / ways : 0;
}
