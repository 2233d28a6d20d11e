/* Paints shapes on pixels. It is our own because one request must give the same pixels everywhere,
 * which no graphics library promises from one version to the next. */
#pragma once

#include "core/base/arena.h"
#include "core/picture/picture.h"

typedef struct lw_pixel {
    uint8_t red, green, blue, alpha;
} lw_pixel;

typedef struct lw_canvas {
    int width;
    int height;
    lw_pixel *pixels;
    uint16_t *samples; /* for each pixel, which of its 4 x 4 samples the shape under way covers */
} lw_canvas;

/* A transparent canvas in `arena`. False when memory runs out. */
bool lw_canvas_init(lw_canvas *canvas, int width, int height, lw_arena *arena);

/* `scale` is pixels to a unit of the shape, whose origin is `left` pixels from the canvas's. */
void lw_canvas_paint(const lw_canvas *canvas, const lw_shape *shape, double scale, int left);

/* Paints square number `index` of `sheet`, a row of squares, with its corner at (left, top). */
void lw_canvas_stamp(const lw_canvas *canvas, const lw_canvas *sheet, int index, int left, int top);
