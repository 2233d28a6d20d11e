/* Bridges. A level does not say which way one runs, so that is found from its banks. */
#include "core/rules/drawing/painter.h"

static const double RAIL_WIDTH = 0.3; /* of which the deck hides half */

static bool is_bridge(const lw_painter *paint, lw_spot spot)
{
    return lw_painter_holds(paint, spot) &&
           lw_kinds_have(paint->art.bridges, lw_painter_tile(paint, spot)->code);
}

/* What one bridge meets at the ends of its rows, or of its columns. */
typedef struct landings {
    int blocked;
    int on_paths;
} landings;

static void note_landing(const lw_painter *paint, lw_spot spot, landings *ends)
{
    if (!lw_painter_holds(paint, spot) || lw_painter_tile(paint, spot)->blocks ||
        lw_painter_tile(paint, spot)->code == LW_WALL_KIND)
        ends->blocked++;
    else
        ends->on_paths += lw_painter_ground(paint, spot)->width != LW_UNSET;
}

/* Floods the bridge from `cells[0]`, and returns how many cells it has. */
static int gather(const lw_painter *paint, lw_spot *cells, bool *seen, bool *along_rows)
{
    landings by_axis[2] = {0};
    int count = 1;
    seen[lw_painter_cell(paint, cells[0])] = true;
    for (int i = 0; i < count; i++) {
        for (int side = 0; side < LW_DIRECTIONS; side++) {
            lw_spot next = lw_step(cells[i], side);
            if (!is_bridge(paint, next)) {
                note_landing(paint, next, &by_axis[side % 2]);
            } else if (!seen[lw_painter_cell(paint, next)]) {
                seen[lw_painter_cell(paint, next)] = true;
                cells[count++] = next;
            }
        }
    }
    landings columns = by_axis[0];
    landings rows = by_axis[1];
    *along_rows = rows.blocked == columns.blocked ? rows.on_paths >= columns.on_paths
                                                  : rows.blocked < columns.blocked;
    return count;
}

static void add_cell(lw_painter *paint, lw_spot spot, bool along_rows)
{
    const lw_level_tile *tile = lw_painter_tile(paint, spot);
    int look =
        along_rows ? lw_own_art(tile->code) : paint->art.more[tile->code] + LW_ALONG_COLUMNS_LOOK;
    lw_sketch_object(&paint->sketch, look, spot.x, spot.y);
    for (int side = along_rows ? 0 : 1; side < LW_DIRECTIONS; side += 2) {
        if (is_bridge(paint, lw_step(spot, side)))
            continue;
        lw_point from = {spot.x + (LW_STEP_X[side] > 0), spot.y + (LW_STEP_Y[side] > 0)};
        lw_point to = {from.x + along_rows, from.y + !along_rows};
        lw_sketch_line(&paint->sketch, NULL, lw_darker(lw_level_tile_colour(tile), 48), from, to,
                       RAIL_WIDTH);
    }
}

void lw_paint_bridges(lw_painter *paint)
{
    if (!paint->art.bridges)
        return;
    const lw_tile_level *level = paint->level;
    size_t area = (size_t)level->width * (size_t)level->height;
    bool *seen = lw_arena_take(paint->sketch.arena, area, sizeof *seen);
    lw_spot *cells = lw_arena_take(paint->sketch.arena, area, sizeof *cells);
    paint->sketch.failed |= !seen || !cells;
    for (int cell = 0; seen && cells && cell < (int)area; cell++) {
        cells[0] = (lw_spot){cell % level->width, cell / level->width};
        if (seen[cell] || !is_bridge(paint, cells[0]))
            continue;
        bool along_rows = false;
        int count = gather(paint, cells, seen, &along_rows);
        for (int i = 0; i < count; i++)
            add_cell(paint, cells[i], along_rows);
    }
}
