#include "core/generators/dungeon/layout/layout.h"

#include <string.h>

bool lw_layout_init(lw_layout *layout, const lw_room_graph *graph, lw_arena *arena)
{
    layout->poses = lw_arena_take(arena, (size_t)graph->room_count, sizeof *layout->poses);
    layout->passages = lw_arena_take(arena, (size_t)graph->link_count, sizeof *layout->passages);
    return layout->poses && layout->passages;
}

void lw_layout_copy(lw_layout *to, const lw_layout *from, const lw_room_graph *graph)
{
    memcpy(to->poses, from->poses, (size_t)graph->room_count * sizeof *to->poses);
    memcpy(to->passages, from->passages, (size_t)graph->link_count * sizeof *to->passages);
    to->assignment = from->assignment;
}

lw_rect lw_layout_bounds(const lw_layout *layout, const lw_room_graph *graph)
{
    lw_rect bounds = {0};
    for (int room = 0; room < graph->room_count; room++) {
        if (layout->poses[room].shape)
            bounds = lw_rects_joined(bounds, lw_pose_bounds(layout->poses[room]));
    }
    return bounds;
}

lw_rect lw_layout_level_bounds(const lw_layout *layout, const lw_assigner *assigner)
{
    lw_rect bounds = lw_layout_bounds(layout, assigner->graph);
    lw_spot size = lw_dungeon_fixed_size(assigner->library->settings);
    if (size.x > 0)
        bounds = (lw_rect){0, bounds.y, size.x, bounds.height};
    if (size.y > 0)
        bounds = (lw_rect){bounds.x, 0, bounds.width, size.y};
    return bounds;
}

static lw_rect yard_of(lw_pose pose, int way)
{
    return lw_way_out_front(lw_pose_way_out(pose, way), 1, LW_YARD_DEPTH);
}

bool lw_yards_have_room(lw_pose owner, lw_pose other)
{
    for (int way = 0; way < owner.shape->way_out_count; way++) {
        if (lw_pose_enters(other, yard_of(owner, way)))
            return true;
    }
    return false;
}

bool lw_yards_have_passage(lw_pose owner, const lw_passage *passage)
{
    for (int way = 0; way < owner.shape->way_out_count; way++) {
        if (lw_passage_enters(passage, yard_of(owner, way)))
            return true;
    }
    return false;
}
