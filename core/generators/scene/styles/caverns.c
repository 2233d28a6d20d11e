/* Caverns: lumpy chambers on a shaken lattice, joined by wandering tunnels and then weathered. */
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"
#include "core/generators/scene/styles/table.h"
#include "core/grid/maze.h"

#include <stdlib.h>

enum {
    MOST_ACROSS = LW_SCENE_MAX_SIDE / 4,
    LOOP_PERCENT = 5,
};

/* The cells within sqrt(`reach_squared`) of `centre`. */
static int paint_disc(const lw_brush *brush, lw_spot centre, int reach_squared, lw_scene_tile tile)
{
    enum {
        WIDEST = 4
    };
    int changed = 0;
    for (int y = -WIDEST; y <= WIDEST; y++) {
        for (int x = -WIDEST; y * y <= reach_squared && x <= WIDEST; x++) {
            if (x * x + y * y <= reach_squared)
                changed += lw_brush_replace(brush, (lw_spot){centre.x + x, centre.y + y},
                                            1U << LW_SCENE_WALL | 1U << LW_SCENE_EMPTY, tile);
        }
    }
    return changed;
}

static void dig_chamber(const lw_brush *brush, lw_spot centre, int spacing)
{
    int largest = spacing * spacing / 7;
    for (int lumps = lw_random_between(brush->random, -1, 3); lumps > 0; lumps--) {
        lw_spot lump = lw_random_spot_by(brush, centre, spacing / 5);
        paint_disc(brush, lump, lw_random_between(brush->random, 1, largest), LW_SCENE_EMPTY);
    }
}

/* Two cells wide, so that weathering leaves it open. */
static void dig_tunnel(const lw_brush *brush, lw_spot at, lw_spot to)
{
    enum {
        STRAY_PERCENT = 12
    };
    while (at.x != to.x || at.y != to.y) {
        lw_brush_fill(brush, (lw_rect){at.x, at.y, 2, 2}, LW_SCENE_EMPTY);
        int across = abs(to.x - at.x);
        if (lw_random_percent(brush->random, STRAY_PERCENT))
            at = lw_step(at, lw_random_direction(brush));
        else if (lw_random_below(brush->random, across + abs(to.y - at.y)) < across)
            at.x += to.x > at.x ? 1 : -1;
        else
            at.y += to.y > at.y ? 1 : -1;
    }
    lw_brush_fill(brush, (lw_rect){at.x, at.y, 2, 2}, LW_SCENE_EMPTY);
}

/* Wears away spurs and slivers of rock, and silts up cracks. */
static void weather(const lw_brush *brush, lw_rect rect)
{
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            lw_spot spot = {x, y};
            int walls = lw_count_ring(brush, spot, 1U << LW_SCENE_WALL);
            if (walls <= 1)
                lw_brush_replace(brush, spot, 1U << LW_SCENE_WALL, LW_SCENE_EMPTY);
            else if (walls >= 7)
                lw_brush_replace(brush, spot, 1U << LW_SCENE_EMPTY, LW_SCENE_WALL);
        }
    }
}

/* Somewhere in the middle part of the index-th of `count` equal shares of an axis. */
static int shaken(lw_random *random, int start, int length, int index, int count)
{
    int share = length / count;
    int middle = start + (2 * index + 1) * length / (2 * count);
    int place = middle + lw_random_between(random, -(share + 1) / 3, share / 4);
    return lw_clamp(place, start, start + length - 2);
}

static void lay_out(const lw_brush *brush)
{
    lw_rect area = brush->builder->area;
    int spacing = lw_clamp((area.width + area.height) / 20 + 4, 5, 9);
    lw_maze_def maze = {.columns = lw_max(1, (area.width + spacing / 2) / spacing),
                        .rows = lw_max(1, (area.height + spacing / 2) / spacing)};
    lw_spot centres[MOST_ACROSS * MOST_ACROSS];
    uint8_t *sides = brush->builder->marks;
    lw_maze_carve(&maze, brush->random, sides);

    for (int y = 0, room = 0; y < maze.rows; y++) {
        for (int x = 0; x < maze.columns; x++, room++) {
            centres[room].x = shaken(brush->random, area.x, area.width, x, maze.columns);
            centres[room].y = shaken(brush->random, area.y, area.height, y, maze.rows);
            lw_brush_fill(brush, (lw_rect){centres[room].x, centres[room].y, 2, 2}, LW_SCENE_EMPTY);
            dig_chamber(brush, centres[room], spacing);
            if (x > 0 && (sides[room] & LW_WEST || lw_random_percent(brush->random, LOOP_PERCENT)))
                dig_tunnel(brush, centres[room], centres[room - 1]);
            if (y > 0 && (sides[room] & LW_NORTH || lw_random_percent(brush->random, LOOP_PERCENT)))
                dig_tunnel(brush, centres[room], centres[room - maze.columns]);
        }
    }
    weather(brush, area);
}

/* Adds or removes a lump of rock at a cave's edge. */
static bool reshape_edge(const lw_brush *brush)
{
    lw_spot spot = lw_random_spot(brush);
    int walls = lw_count_sides(brush, spot, 1U << LW_SCENE_WALL);
    if (walls == 0 || walls == LW_DIRECTIONS)
        return false;
    lw_scene_tile tile = lw_random_percent(brush->random, 50) ? LW_SCENE_WALL : LW_SCENE_EMPTY;
    if (paint_disc(brush, spot, 1, tile) == 0)
        return false;
    weather(brush, lw_rect_grown((lw_rect){spot.x, spot.y, 1, 1}, 2));
    return true;
}

static const lw_edit EDITS[] = {
    {reshape_edge, 55}, {lw_move_marker, 15}, {lw_move_hazards, 15}, {lw_move_collectibles, 15}};

const lw_scene_style LW_CAVERNS_STYLE = {
    .lay_out = lay_out, .edits = EDITS, .puddles = true, .one_axis_percent = 100};
