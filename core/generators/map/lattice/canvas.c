#include "core/generators/map/lattice/canvas.h"

#include <string.h>

static size_t bytes_of(const lw_map_canvas *canvas)
{
    return (size_t)canvas->pitch * (size_t)(canvas->size.y + 2 * LW_CANVAS_MARGIN);
}

bool lw_map_canvas_init(lw_map_canvas *canvas, lw_spot size, lw_arena *arena)
{
    *canvas = (lw_map_canvas){.size = size, .pitch = size.x + 2 * LW_CANVAS_MARGIN};
    canvas->walls = lw_arena_take(arena, bytes_of(canvas), 1);
    canvas->column_sums = lw_arena_take(arena, bytes_of(canvas), 1);
    return canvas->walls && canvas->column_sums;
}

void lw_paint_all(lw_map_canvas *canvas, bool wall)
{
    memset(canvas->walls, wall, bytes_of(canvas));
}

void lw_paint_rect(lw_map_canvas *canvas, lw_rect rect, bool wall)
{
    if (rect.width <= 0 || rect.height <= 0)
        return;
    for (int image = 0; image < lw_symmetry_order(canvas->symmetry); image++) {
        lw_rect part =
            image == 0 ? rect : lw_rect_image(canvas->symmetry, canvas->size, rect, image);
        int left = lw_max(part.x, -LW_CANVAS_MARGIN);
        int right = lw_min(part.x + part.width, canvas->size.x + LW_CANVAS_MARGIN);
        int bottom = lw_min(part.y + part.height, canvas->size.y + LW_CANVAS_MARGIN);
        for (int y = lw_max(part.y, -LW_CANVAS_MARGIN); left < right && y < bottom; y++)
            memset(lw_canvas_at(canvas, (lw_spot){left, y}), wall, (size_t)(right - left));
    }
}

void lw_paint_oval(lw_map_canvas *canvas, lw_rect rect, bool wall)
{
    /* A cell is in if its centre is. Lengths are doubled, to keep centres whole. */
    int64_t wide = (int64_t)rect.width * rect.width;
    int64_t tall = (int64_t)rect.height * rect.height;
    int inset = (rect.width - 1) / 2;
    for (int y = 0; 2 * y < rect.height; y++) {
        int64_t down = rect.height - 1 - 2 * y;
        for (; inset > 0; inset--) {
            int64_t across = rect.width + 1 - 2 * inset;
            if (across * across * tall + down * down * wide > wide * tall)
                break;
        }
        lw_rect row = {rect.x + inset, rect.y + y, rect.width - 2 * inset, 1};
        lw_paint_rect(canvas, row, wall);
        row.y = rect.y + rect.height - 1 - y;
        lw_paint_rect(canvas, row, wall);
    }
}

void lw_paint_disc(lw_map_canvas *canvas, lw_spot centre, int across, bool wall)
{
    lw_paint_oval(canvas, (lw_rect){centre.x - across / 2, centre.y - across / 2, across, across},
                  wall);
}

void lw_canvas_smooth(lw_map_canvas *canvas)
{
    const int majority = 5; /* of nine */
    uint8_t *restrict walls = canvas->walls;
    uint8_t *restrict columns = canvas->column_sums;
    int pitch = canvas->pitch;
    int end = (int)bytes_of(canvas) - pitch;
    for (int cell = pitch; cell < end; cell++)
        columns[cell] = (uint8_t)(walls[cell - pitch] + walls[cell] + walls[cell + pitch]);
    for (int cell = pitch + 1; cell < end - 1; cell++)
        walls[cell] = (uint8_t)(columns[cell - 1] + columns[cell] + columns[cell + 1]) >= majority;
}
