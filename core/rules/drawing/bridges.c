/* Bridges. A level does not say which way one runs, so that is found from its banks. */
#include "core/rules/drawing/painter.h"

enum {
    EASTWARD = 1,
    SOUTHWARD = 2
};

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

/* A cell of a bridge faces along it: east, or else south. */
static const lw_sprite *make_deck(lw_painter *paint, int code, bool along_rows)
{
    static const lw_rect WHOLE_CELL = {0, 0, 1, 1};
    int look = along_rows ? paint->art.more[code] + LW_ALONG_ROWS_LOOK : lw_own_art(code);
    const lw_tile *tile = &paint->art.tileset->tiles[look];
    return lw_painter_keep(paint, (lw_sprite){.size = {1, 1},
                                              .facing = along_rows ? EASTWARD : SOUTHWARD,
                                              .drawing = -1,
                                              .shapes = tile->shapes,
                                              .shape_count = tile->shape_count,
                                              .body = &WHOLE_CELL,
                                              .body_count = 1});
}

/* `decks` has the sprites for that way that are made so far, by code. */
static void add_cell(lw_painter *paint, lw_spot spot, bool along_rows, const lw_sprite **decks)
{
    const lw_level_tile *tile = lw_painter_tile(paint, spot);
    if (!decks[tile->code])
        decks[tile->code] = make_deck(paint, tile->code, along_rows);
    lw_sketch_place(&paint->sketch, (lw_object){.tile = lw_own_art(tile->code),
                                                .x = spot.x,
                                                .y = spot.y,
                                                .group = -1,
                                                .sprite = decks[tile->code]});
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
    const lw_sprite *decks[2][LW_MAX_KINDS] = {0};
    paint->sketch.failed |= !seen || !cells;
    for (int cell = 0; seen && cells && cell < (int)area; cell++) {
        cells[0] = (lw_spot){cell % level->width, cell / level->width};
        if (seen[cell] || !is_bridge(paint, cells[0]))
            continue;
        bool along_rows = false;
        int count = gather(paint, cells, seen, &along_rows);
        for (int i = 0; i < count; i++)
            add_cell(paint, cells[i], along_rows, decks[along_rows]);
    }
}
