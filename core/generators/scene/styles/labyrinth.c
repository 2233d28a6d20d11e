/* Labyrinths: a maze on an uneven lattice, with a few chambers for landmarks. */
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"
#include "core/generators/scene/styles/table.h"
#include "core/grid/maze.h"

enum {
    MOST_LANES = LW_SCENE_MAX_SIDE / 2,
    CELLS_PER_CHAMBER = 170,
    LOOP_PERCENT = 2,
    MOST_WIDE_PERCENT = 20, /* of lanes, how many may be two cells wide */
};

/* The corridors that cross one axis, with a wall after each. */
typedef struct lanes {
    int count;
    int start[MOST_LANES];
    int size[MOST_LANES];
} lanes;

static lanes divide(lw_random *random, int start, int length, bool mirrored, int wide_percent)
{
    lanes axis = {0};
    for (int at = 0; at < length; axis.count++) {
        int size = lw_min(1 + lw_random_percent(random, wide_percent), length - at);
        /* A wall may lie on a mirror's axis, but would only thicken the border. */
        if (!mirrored && at + size + 1 == length)
            size++;
        axis.start[axis.count] = start + at;
        axis.size[axis.count] = size;
        at += size + 1;
    }
    return axis;
}

/* The rectangle from one crossing of lanes to another, the walls between them included. */
static lw_rect span(const lanes *columns, const lanes *rows, lw_spot first, lw_spot last)
{
    int left = columns->start[first.x];
    int top = rows->start[first.y];
    return (lw_rect){left, top, columns->start[last.x] + columns->size[last.x] - left,
                     rows->start[last.y] + rows->size[last.y] - top};
}

static void carve_corridors(const lw_brush *brush, const lanes *columns, const lanes *rows)
{
    lw_maze_def maze = {.columns = columns->count, .rows = rows->count};
    maze.straight_percent = lw_random_between(brush->random, 20, 70);
    uint8_t *sides = brush->builder->marks;
    lw_maze_carve(&maze, brush->random, sides);

    for (int y = 0; y < rows->count; y++) {
        for (int x = 0; x < columns->count; x++) {
            lw_spot here = {x, y};
            int open = sides[y * columns->count + x];
            if (lw_random_percent(brush->random, LOOP_PERCENT))
                open |= lw_random_percent(brush->random, 50) ? LW_EAST : LW_SOUTH;
            lw_spot east = {x + (open & LW_EAST && x + 1 < columns->count), y};
            lw_spot south = {x, y + (open & LW_SOUTH && y + 1 < rows->count)};
            lw_brush_fill(brush, span(columns, rows, here, east), LW_SCENE_EMPTY);
            lw_brush_fill(brush, span(columns, rows, here, south), LW_SCENE_EMPTY);
        }
    }
}

static void carve_chamber(const lw_brush *brush, const lanes *columns, const lanes *rows,
                          lw_spot last)
{
    enum {
        PLINTH_MARGIN = 2
    };
    int reach = columns->count * rows->count > 40 ? 3 : 1;
    lw_spot first = last;
    first.x = lw_max(0, last.x - lw_random_between(brush->random, 1, reach));
    first.y = lw_max(0, last.y - lw_random_between(brush->random, 1, reach));
    lw_rect chamber = span(columns, rows, first, last);
    lw_brush_fill(brush, chamber, LW_SCENE_EMPTY);
    if (lw_random_percent(brush->random, 60))
        lw_brush_fill(brush, lw_rect_grown(chamber, -PLINTH_MARGIN), LW_SCENE_WALL);
}

static void lay_out(const lw_brush *brush)
{
    lw_rect area = lw_brush_source_area(brush);
    int wide_percent = lw_random_between(brush->random, 0, MOST_WIDE_PERCENT);
    lanes columns =
        divide(brush->random, area.x, area.width, brush->mirror & LW_MIRROR_X, wide_percent);
    lanes rows =
        divide(brush->random, area.y, area.height, brush->mirror & LW_MIRROR_Y, wide_percent);
    carve_corridors(brush, &columns, &rows);

    int cells = area.width * area.height;
    if (cells >= CELLS_PER_CHAMBER / 2 || lw_random_percent(brush->random, 20))
        carve_chamber(brush, &columns, &rows, (lw_spot){columns.count - 1, rows.count - 1});
    for (int i = 0; i < cells / CELLS_PER_CHAMBER; i++) {
        lw_spot last = {.x = lw_random_below(brush->random, columns.count)};
        last.y = lw_random_below(brush->random, rows.count);
        carve_chamber(brush, &columns, &rows, last);
    }
}

/* A door that only one side has is what lets a mirrored level have one long way through. */
static bool flip_one_side(const lw_brush *brush)
{
    lw_brush plain = lw_unmirrored(brush);
    return lw_flip_cell(&plain);
}

static const lw_edit EDITS[] = {
    {lw_flip_cell, 14}, {lw_swap_cells, 42},  {lw_shift_run, 12},   {lw_draw_stroke, 6},
    {flip_one_side, 5}, {lw_move_marker, 14}, {lw_move_hazards, 4}, {lw_move_collectibles, 3},
};

const lw_scene_style LW_LABYRINTH_STYLE = {
    .lay_out = lay_out, .edits = EDITS, .moat_percent = 70, .longest_moat = 5};
