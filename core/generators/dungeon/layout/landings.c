#include "core/generators/dungeon/layout/landings.h"

static bool is_within_size(lw_pose pose, lw_spot size)
{
    lw_rect bounds = lw_pose_bounds(pose);
    return (size.x == 0 || (bounds.x >= 0 && bounds.x + bounds.width <= size.x)) &&
           (size.y == 0 || (bounds.y >= 0 && bounds.y + bounds.height <= size.y));
}

/* False if no open cell of the room can be on the stairs while the room is within `size`. */
static bool move_over(lw_pose *pose, const lw_template *template, lw_spot stairs, lw_spot size)
{
    lw_spot wanted = pose->at;
    int least = INT_MAX;
    for (lw_spot spot = {0, 0}; spot.y < template->height; spot.y++) {
        for (spot.x = 0; spot.x < template->width; spot.x++) {
            if (lw_template_cell(template, spot) != LW_FLOOR_KIND)
                continue;
            lw_spot cell = lw_oriented_spot(template, pose->shape->footprint.orientation, spot);
            lw_pose moved = {pose->shape, {stairs.x - cell.x, stairs.y - cell.y}};
            if (lw_manhattan(moved.at, wanted) < least && is_within_size(moved, size)) {
                least = lw_manhattan(moved.at, wanted);
                *pose = moved;
            }
        }
    }
    return least < INT_MAX;
}

int lw_places_fit_tower(const lw_assigner *assigner, int room, lw_pose *places, int count,
                        int64_t *effort)
{
    assert(assigner->graph->has_stairs);
    const lw_spot *stairs = lw_stairs_in(assigner->graph, room);
    lw_spot size = lw_dungeon_fixed_size(assigner->library->settings);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        lw_pose pose = places[i];
        const lw_template *template = &assigner->library->templates[pose.shape->template].grid;
        *effort += stairs ? template->floor_cells : 0;
        if (stairs ? move_over(&pose, template, *stairs, size) : is_within_size(pose, size))
            places[kept++] = pose;
    }
    return kept;
}

int lw_stairs_off_centre(const lw_layout *layout, const lw_room_graph *graph)
{
    if (!graph->has_stairs)
        return 0;
    return lw_manhattan(graph->stairs[0], lw_pose_centre(layout->poses[graph->first])) +
           lw_manhattan(graph->stairs[1], lw_pose_centre(layout->poses[graph->last]));
}
