/* Rooms: the area is cut in two again and again, and each cut has a doorway. */
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"
#include "core/generators/scene/styles/table.h"

enum {
    NARROWEST = 3,
    DOOR_TRIES = 12,
};

/* Whether `spot` lies in a straight, thin wall with floor before and behind it. */
static bool is_doorway_site(const lw_brush *brush, lw_spot spot, int through)
{
    int along = lw_turn_right(through);
    return lw_is_free(brush, spot) &&
           lw_is_among(lw_brush_at(brush, lw_offset(spot, through, 1)), LW_FLOOR_TILES) &&
           lw_is_among(lw_brush_at(brush, lw_offset(spot, through, -1)), LW_FLOOR_TILES) &&
           lw_brush_at(brush, lw_offset(spot, along, 1)) == LW_SCENE_WALL &&
           lw_brush_at(brush, lw_offset(spot, along, -1)) == LW_SCENE_WALL;
}

static void open_doorway(const lw_brush *brush, lw_rect wall, int through)
{
    for (int try = 0; try < DOOR_TRIES; try++) {
        lw_spot spot = {.x = wall.x + lw_random_below(brush->random, wall.width)};
        spot.y = wall.y + lw_random_below(brush->random, wall.height);
        if (is_doorway_site(brush, spot, through)) {
            lw_brush_put(brush, spot, LW_SCENE_EMPTY);
            return;
        }
    }
}

/* A few rooms are left as rock, and large ones get a block in the middle or lose a corner. */
static void carve_room(const lw_brush *brush, lw_rect room, bool may_stay_rock)
{
    enum {
        ROCK_PERCENT = 14,
        FEATURE_SIDE = 6
    };
    if (may_stay_rock && lw_random_percent(brush->random, ROCK_PERCENT))
        return;
    lw_brush_fill(brush, room, LW_SCENE_EMPTY);
    if (lw_min(room.width, room.height) < FEATURE_SIDE || lw_random_percent(brush->random, 45))
        return;
    if (lw_random_percent(brush->random, 40)) {
        lw_brush_fill(brush, lw_rect_grown(room, -2), LW_SCENE_WALL);
        return;
    }
    lw_rect corner = {room.x, room.y, room.width / 2, room.height / 2};
    corner.x += lw_random_percent(brush->random, 50) ? room.width - corner.width : 0;
    corner.y += lw_random_percent(brush->random, 50) ? room.height - corner.height : 0;
    lw_brush_fill(brush, corner, LW_SCENE_WALL);
}

static void divide(const lw_brush *brush, lw_rect part, int longest, int depth)
{
    enum {
        ROCK_DEPTH = 3
    };
    bool upright_cut = part.width + lw_random_between(brush->random, -1, 1) > part.height;
    int length = upright_cut ? part.width : part.height;
    if (length <= lw_random_between(brush->random, 2 * NARROWEST, longest)) {
        carve_room(brush, part, depth >= ROCK_DEPTH);
        return;
    }

    int margin = lw_max(NARROWEST, length / 4);
    int cut = lw_random_between(brush->random, margin, length - margin - 1);
    lw_rect first = part;
    lw_rect wall;
    lw_rect second;
    if (upright_cut) {
        first.width = cut;
        wall = (lw_rect){part.x + cut, part.y, 1, part.height};
        second = (lw_rect){wall.x + 1, part.y, length - cut - 1, part.height};
    } else {
        first.height = cut;
        wall = (lw_rect){part.x, part.y + cut, part.width, 1};
        second = (lw_rect){part.x, wall.y + 1, part.width, length - cut - 1};
    }
    divide(brush, first, longest, depth + 1);
    divide(brush, second, longest, depth + 1);
    open_doorway(brush, wall, upright_cut ? 1 : 0);
    if (wall.width * wall.height > 2 * longest)
        open_doorway(brush, wall, upright_cut ? 1 : 0);
}

static void lay_out(const lw_brush *brush)
{
    lw_rect area = lw_brush_source_area(brush);
    divide(brush, area, lw_clamp((area.width + area.height) / 12 + 5, 7, 12), 0);
}

/* A doorway, open or walled up, within a few tries of `near`; or anywhere, if that is LW_NOWHERE.
 */
static lw_spot find_doorway(const lw_brush *brush, lw_scene_tile tile, lw_spot near)
{
    enum {
        TRIES = 40,
        REACH = 6
    };
    for (int try = 0; try < TRIES; try++) {
        lw_spot spot =
            lw_is_nowhere(near) ? lw_random_spot(brush) : lw_random_spot_by(brush, near, REACH);
        if (lw_brush_at(brush, spot) == tile &&
            (is_doorway_site(brush, spot, 0) || is_doorway_site(brush, spot, 1)))
            return spot;
    }
    return LW_NOWHERE;
}

/* Walls up one doorway and opens another nearby. */
static bool move_doorway(const lw_brush *brush)
{
    lw_spot old = find_doorway(brush, LW_SCENE_EMPTY, LW_NOWHERE);
    lw_spot new = lw_is_nowhere(old) ? LW_NOWHERE : find_doorway(brush, LW_SCENE_WALL, old);
    if (lw_is_nowhere(new))
        return false;
    lw_brush_replace(brush, old, 1U << LW_SCENE_EMPTY, LW_SCENE_WALL);
    return lw_brush_replace(brush, new, 1U << LW_SCENE_WALL, LW_SCENE_EMPTY) > 0;
}

static const lw_edit EDITS[] = {
    {move_doorway, 40}, {lw_move_marker, 20}, {lw_move_hazards, 20}, {lw_move_collectibles, 20}};

const lw_scene_style LW_ROOMS_STYLE = {.lay_out = lay_out,
                                       .edits = EDITS,
                                       .moat_percent = 25,
                                       .longest_moat = 1,
                                       .one_axis_percent = 50};
