/* Paints shapes on pixels. It is our own because one request must give the same pixels everywhere,
 * which no graphics library promises from one version to the next. */
#pragma once

#include "core/base/arena.h"
#include "core/base/stop.h"
#include "core/grid/cell.h"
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

/* The same for one that may be large, whose memory is touched only as it is painted: clearing it at
 * once could take a tenth of a second. The caller frees it, whatever the result. */
bool lw_canvas_allocate(lw_canvas *canvas, int width, int height);
void lw_canvas_free(lw_canvas *canvas);

/* `scale` is pixels to a unit of the shape. After a `stop`, which may be NULL, it leaves off. */
void lw_canvas_paint(const lw_canvas *canvas, const lw_shape *shape, double scale,
                     const lw_stop *stop);

/* About how many nanoseconds that takes on a canvas of this size. */
double lw_painting_work(lw_spot size, const lw_shape *shape, double scale);

/* Fills `canvas` with `part` of `image`, stretched to fit. Each pixel is the mean of those that it
 * covers, so whole multiples keep pixel art sharp. */
void lw_canvas_resample(const lw_canvas *canvas, const lw_canvas *image, lw_rect part);

/* Ways to turn an image over. The diagonal comes first, and swaps its width and height. */
enum {
    LW_FLIP_DIAGONAL = 1,
    LW_FLIP_VERTICAL = 2,
    LW_FLIP_HORIZONTAL = 4,
    LW_FLIP_SETS = 8,
};

/* Paints `image`, which must fit, with its top left corner at `corner`. */
void lw_canvas_stamp(const lw_canvas *canvas, const lw_canvas *image, unsigned flips,
                     lw_spot corner);
