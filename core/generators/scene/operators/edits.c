#include "core/generators/scene/operators/edits.h"

#include "core/generators/scene/operators/connect.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"

#include <stdlib.h>

enum {
    GROUND_TILES = 1 << LW_SCENE_EMPTY | 1 << LW_SCENE_WALL,
    SHORTEST_STROKE = 2,
    LONGEST_STROKE = 5,
};

static lw_scene_tile other_ground(lw_scene_tile tile)
{
    return tile == LW_SCENE_WALL ? LW_SCENE_EMPTY : LW_SCENE_WALL;
}

static bool flip(const lw_brush *brush, lw_spot spot)
{
    return lw_brush_replace(brush, spot, GROUND_TILES, other_ground(lw_brush_at(brush, spot))) > 0;
}

/* Where a change at `spot` has left two walls touching only by their corners, flips one of the
 * other three cells of that square, since the score would turn the child down. */
static void ease_pinches(const lw_brush *brush, lw_spot spot)
{
    if (!lw_plane_has(brush->board->inner, lw_cell(brush->board, spot)))
        return;
    const uint8_t *here = brush->genome->cells + lw_cell(brush->board, spot);
    for (int corner = 0; corner < 4; corner++) {
        int across = corner & 1 ? 1 : -1;
        int down = corner & 2 ? 1 : -1;
        const uint8_t *next_row = here + (ptrdiff_t)down * brush->board->pitch;
        int own_diagonal = (here[0] == LW_SCENE_WALL) + (next_row[across] == LW_SCENE_WALL);
        int other_diagonal = (here[across] == LW_SCENE_WALL) + (next_row[0] == LW_SCENE_WALL);
        if (abs(own_diagonal - other_diagonal) != 2)
            continue;
        int which = lw_random_between(brush->random, 1, 3);
        flip(brush, (lw_spot){spot.x + (which & 1) * across, spot.y + (which >> 1) * down});
    }
}

bool lw_flip_cell(const lw_brush *brush)
{
    lw_spot spot = lw_random_spot(brush);
    bool flipped = flip(brush, spot);
    ease_pinches(brush, spot);
    return flipped;
}

static bool exchange(const lw_brush *brush, lw_spot first, lw_spot second)
{
    lw_scene_tile first_tile = lw_brush_at(brush, first);
    lw_scene_tile second_tile = lw_brush_at(brush, second);
    if (first_tile == second_tile || lw_is_marker(first_tile) || lw_is_marker(second_tile) ||
        !lw_is_free(brush, first) || !lw_is_free(brush, second))
        return false;
    lw_brush_put(brush, first, second_tile);
    lw_brush_put(brush, second, first_tile);
    ease_pinches(brush, first);
    ease_pinches(brush, second);
    return true;
}

bool lw_swap_cells(const lw_brush *brush)
{
    lw_spot first = lw_random_spot(brush);
    return exchange(brush, first, lw_random_spot_by(brush, first, 2));
}

bool lw_shift_run(const lw_brush *brush)
{
    lw_spot spot = lw_random_spot(brush);
    int direction = lw_random_direction(brush);
    int length = lw_random_between(brush->random, SHORTEST_STROKE, LONGEST_STROKE - 1);
    bool changed = false;
    for (int i = 0; i < length; i++) {
        changed |= exchange(brush, spot, lw_step(spot, direction));
        spot = lw_step(spot, lw_turn_right(direction));
    }
    return changed;
}

bool lw_draw_stroke(const lw_brush *brush)
{
    lw_spot start = lw_random_spot(brush);
    lw_scene_tile tile = other_ground(lw_brush_at(brush, start));
    int direction = lw_random_direction(brush);
    int length = lw_random_between(brush->random, SHORTEST_STROKE, LONGEST_STROKE);
    int changed = 0;
    for (int i = 0; i < length; i++)
        changed += lw_brush_replace(brush, lw_offset(start, direction, i), GROUND_TILES, tile);
    return changed > 0;
}

/* Builds a wall across the route, up to whatever it meets, and opens another somewhere else. */
static bool divert_route(const lw_brush *brush)
{
    enum {
        LONGEST_DAM = 8
    };
    lw_spot spot = lw_random_spot_of(brush, 1U << LW_SCENE_EMPTY);
    if (lw_is_nowhere(spot) || !lw_is_near_route(brush, spot))
        return false;
    int direction = lw_random_direction(brush);
    for (int i = 0; i < LONGEST_DAM &&
                    lw_brush_at(brush, lw_step(spot, lw_opposite(direction))) == LW_SCENE_EMPTY;
         i++)
        spot = lw_step(spot, lw_opposite(direction));
    for (int i = 0; i < LONGEST_DAM && lw_brush_at(brush, spot) == LW_SCENE_EMPTY; i++) {
        lw_brush_replace(brush, spot, 1U << LW_SCENE_EMPTY, LW_SCENE_WALL);
        spot = lw_step(spot, direction);
    }
    if (lw_random_percent(brush->random, 50))
        lw_brush_replace(brush, lw_random_spot_by(brush, spot, LONGEST_DAM / 2),
                         1U << LW_SCENE_WALL, LW_SCENE_EMPTY);
    return true;
}

bool lw_redraw_cell(const lw_brush *brush)
{
    lw_spot spot = lw_random_spot(brush);
    return lw_brush_put(brush, spot,
                        (lw_scene_tile)lw_random_between(brush->random, LW_SCENE_EMPTY,
                                                         LW_SCENE_COLLECTIBLE)) > 0;
}

static bool refit(const lw_brush *brush)
{
    lw_scene_reconnect(brush);
    lw_scene_place_items(brush, false);
    return true;
}

const lw_edit LW_REPAIR_EDITS[] = {
    {lw_move_marker, 25},      {divert_route, 25},   {lw_flip_cell, 12},
    {lw_swap_cells, 8},        {lw_draw_stroke, 10}, {lw_move_hazards, 6},
    {lw_move_collectibles, 4}, {lw_redraw_cell, 9},  {refit, 1},
};
