/* What a style paints on: open ground and wall, with a margin that a chunk's world runs on into.
 * Whatever is painted is painted in every image of the canvas's symmetry, and is clipped. */
#pragma once

#include "core/base/arena.h"
#include "core/grid/symmetry.h"

enum {
    LW_CANVAS_MARGIN = 3 /* so that smoothing sees past the edge what a neighbouring chunk sees */
};

typedef struct lw_map_canvas {
    lw_spot size; /* without the margin */
    int pitch;
    lw_grid_symmetry symmetry;
    uint8_t *walls;       /* 1 or 0 for each cell, from the margin's corner */
    uint8_t *column_sums; /* lw_canvas_smooth's own */
} lw_map_canvas;

/* False when `arena` runs out. */
bool lw_map_canvas_init(lw_map_canvas *canvas, lw_spot size, lw_arena *arena);

static inline uint8_t *lw_canvas_at(const lw_map_canvas *canvas, lw_spot spot)
{
    return canvas->walls + (ptrdiff_t)(spot.y + LW_CANVAS_MARGIN) * canvas->pitch + spot.x +
           LW_CANVAS_MARGIN;
}

void lw_paint_all(lw_map_canvas *canvas, bool wall);
void lw_paint_rect(lw_map_canvas *canvas, lw_rect rect, bool wall);

/* The ellipse that fills `rect`. */
void lw_paint_oval(lw_map_canvas *canvas, lw_rect rect, bool wall);

/* A disc about a cell, so many cells across. */
void lw_paint_disc(lw_map_canvas *canvas, lw_spot centre, int across, bool wall);

/* Makes each cell what most of the nine around it are, which rounds spurs and cracks away. */
void lw_canvas_smooth(lw_map_canvas *canvas);
