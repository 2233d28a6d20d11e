#include "proto/raster/raster.h"

#include "core/base/maths.h"

#include <stdlib.h>

enum {
    SAMPLES = 4,                    /* across a pixel, and down it */
    WHOLE_ROW = (1 << SAMPLES) - 1, /* of a pixel's samples */
    MOST_CROSSINGS = 256,
};

/* A shape being laid on the samples. Its coordinates count samples. */
typedef struct coverage {
    const lw_canvas *canvas;
    const lw_stop *stop;
    int left, top, right, bottom; /* the pixels touched so far, inclusive */
} coverage;

bool lw_canvas_init(lw_canvas *canvas, int width, int height, lw_arena *arena)
{
    size_t count = (size_t)width * (size_t)height;
    *canvas = (lw_canvas){.width = width, .height = height};
    canvas->pixels = lw_arena_take(arena, count, sizeof *canvas->pixels);
    canvas->samples = lw_arena_take(arena, count, sizeof *canvas->samples);
    return canvas->pixels && canvas->samples;
}

bool lw_canvas_allocate(lw_canvas *canvas, int width, int height)
{
    size_t count = (size_t)width * (size_t)height;
    *canvas = (lw_canvas){.width = width,
                          .height = height,
                          .pixels = calloc(count, sizeof *canvas->pixels),
                          .samples = calloc(count, sizeof *canvas->samples)};
    return canvas->pixels && canvas->samples;
}

void lw_canvas_free(lw_canvas *canvas)
{
    free(canvas->pixels);
    free(canvas->samples);
}

/* The first sample whose middle is at or past `edge`, kept within `pixels`. */
static int first_sample(double edge, int pixels)
{
    return (int)fmin(fmax(ceil(edge - 0.5), 0), pixels * SAMPLES);
}

static void cover_span(coverage *cover, int row, double from, double to)
{
    const lw_canvas *canvas = cover->canvas;
    int first = first_sample(from, canvas->width);
    int end = first_sample(to, canvas->width);
    if (first >= end)
        return;
    uint16_t *line = canvas->samples + (ptrdiff_t)(row / SAMPLES) * canvas->width;
    int shift = row % SAMPLES * SAMPLES;
    int column = first;
    for (; column < end && column % SAMPLES != 0; column++)
        line[column / SAMPLES] |= (uint16_t)(1 << (shift + column % SAMPLES));
    for (int pixel = column / SAMPLES; pixel < end / SAMPLES; pixel++)
        line[pixel] |= (uint16_t)(WHOLE_ROW << shift);
    for (column = lw_max(column, end - end % SAMPLES); column < end; column++)
        line[column / SAMPLES] |= (uint16_t)(1 << (shift + column % SAMPLES));
    cover->left = lw_min(cover->left, first / SAMPLES);
    cover->right = lw_max(cover->right, (end - 1) / SAMPLES);
    cover->top = lw_min(cover->top, row / SAMPLES);
    cover->bottom = lw_max(cover->bottom, row / SAMPLES);
}

static void cover_disc(coverage *cover, lw_point centre, double radius)
{
    int end = first_sample(centre.y + radius, cover->canvas->height);
    for (int row = first_sample(centre.y - radius, cover->canvas->height); row < end; row++) {
        double down = row + 0.5 - centre.y;
        double reach = sqrt(fmax(0, radius * radius - down * down));
        cover_span(cover, row, centre.x - reach, centre.x + reach);
    }
}

/* From a shape's units to samples. */
static lw_point place(double scale, lw_point point)
{
    return (lw_point){point.x * scale, point.y * scale};
}

static void cover_polygon(coverage *cover, const lw_point *points, int count, double scale)
{
    double top = INFINITY;
    double bottom = -INFINITY;
    for (int i = 0; i < count; i++) {
        top = fmin(top, place(scale, points[i]).y);
        bottom = fmax(bottom, place(scale, points[i]).y);
    }
    int end = first_sample(bottom, cover->canvas->height);
    for (int row = first_sample(top, cover->canvas->height);
         row < end && !lw_stop_is_requested(cover->stop); row++) {
        double y = row + 0.5;
        double crossings[MOST_CROSSINGS];
        int found = 0;
        for (int i = 0; i < count && found < MOST_CROSSINGS; i++) {
            lw_point a = place(scale, points[i]);
            lw_point b = place(scale, points[(i + 1) % count]);
            if ((a.y <= y) == (b.y <= y))
                continue;
            double x = a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
            int slot = found++;
            for (; slot > 0 && crossings[slot - 1] > x; slot--)
                crossings[slot] = crossings[slot - 1];
            crossings[slot] = x;
        }
        for (int i = 0; i + 1 < found; i += 2)
            cover_span(cover, row, crossings[i], crossings[i + 1]);
    }
}

static void cover_segment(coverage *cover, lw_point a, lw_point b, double radius)
{
    double length = sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
    if (length == 0)
        return;
    lw_point side = {(a.y - b.y) / length * radius, (b.x - a.x) / length * radius};
    const lw_point corners[] = {{a.x + side.x, a.y + side.y},
                                {b.x + side.x, b.y + side.y},
                                {b.x - side.x, b.y - side.y},
                                {a.x - side.x, a.y - side.y}};
    cover_polygon(cover, corners, LW_COUNT(corners), 1);
}

/* Porter and Duff's "over", on colours that are not premultiplied. */
static void blend(lw_pixel *below, lw_pixel above)
{
    if (above.alpha == 0)
        return;
    if (above.alpha == UINT8_MAX) {
        *below = above;
        return;
    }
    int over = above.alpha * UINT8_MAX;
    int under = below->alpha * (UINT8_MAX - above.alpha);
    int total = over + under;
    *below = (lw_pixel){(uint8_t)((above.red * over + below->red * under + total / 2) / total),
                        (uint8_t)((above.green * over + below->green * under + total / 2) / total),
                        (uint8_t)((above.blue * over + below->blue * under + total / 2) / total),
                        (uint8_t)((total + UINT8_MAX / 2) / UINT8_MAX)};
}

/* Paints what is covered, once however often it was, and clears the samples. */
static void fill(const coverage *cover, lw_colour colour)
{
    const lw_canvas *canvas = cover->canvas;
    lw_pixel paint = {(uint8_t)(colour >> 24), (uint8_t)(colour >> 16), (uint8_t)(colour >> 8), 0};
    for (int y = cover->top; y <= cover->bottom; y++) {
        for (int pixel = y * canvas->width + cover->left; pixel <= y * canvas->width + cover->right;
             pixel++) {
            if (canvas->samples[pixel] == 0)
                continue;
            paint.alpha =
                (uint8_t)((int)(colour & 0xff) * __builtin_popcount(canvas->samples[pixel]) /
                          (SAMPLES * SAMPLES));
            blend(&canvas->pixels[pixel], paint);
            canvas->samples[pixel] = 0;
        }
    }
}

void lw_canvas_paint(const lw_canvas *canvas, const lw_shape *shape, double scale,
                     const lw_stop *stop)
{
    coverage cover = {.canvas = canvas,
                      .stop = stop,
                      .left = canvas->width,
                      .top = canvas->height,
                      .right = -1,
                      .bottom = -1};
    scale *= SAMPLES;
    double radius = shape->size * scale / 2;
    if (shape->kind == LW_POLYGON)
        cover_polygon(&cover, shape->points, shape->point_count, scale);
    for (int i = 0;
         shape->kind != LW_POLYGON && i < shape->point_count && !lw_stop_is_requested(stop); i++) {
        cover_disc(&cover, place(scale, shape->points[i]), radius);
        if (i > 0)
            cover_segment(&cover, place(scale, shape->points[i - 1]),
                          place(scale, shape->points[i]), radius);
    }
    fill(&cover, shape->colour);
}

double lw_painting_work(lw_spot size, const lw_shape *shape, double scale)
{
    const double per_row = 50; /* of samples, in one disc or segment */
    const double per_edge_in_a_row = 2;
    const double per_covered_pixel = 0.5;
    const double per_filled_pixel = 6;

    lw_point low = {INFINITY, INFINITY};
    lw_point high = {-INFINITY, -INFINITY};
    for (int i = 0; i < shape->point_count; i++) {
        lw_point at = place(scale, shape->points[i]);
        low = (lw_point){lw_lesser(low.x, at.x), lw_lesser(low.y, at.y)};
        high = (lw_point){lw_greater(high.x, at.x), lw_greater(high.y, at.y)};
    }
    double pen = shape->kind == LW_POLYGON ? 0 : shape->size * scale;
    double width = lw_lesser(lw_greater(high.x - low.x, 0) + pen, size.x);
    double height = lw_lesser(lw_greater(high.y - low.y, 0) + pen, size.y);
    double per_point = shape->kind == LW_POLYGON
                           ? height * SAMPLES * per_edge_in_a_row
                           : lw_lesser(pen, size.y) *
                                 (SAMPLES * per_row + lw_lesser(pen, size.x) * per_covered_pixel);
    return shape->point_count * per_point + width * height * per_filled_pixel;
}

/* Of a part that is not empty. A pixel counts by how opaque it is. */
static lw_pixel mean_of(const lw_canvas *image, lw_rect part)
{
    int64_t red = 0;
    int64_t green = 0;
    int64_t blue = 0;
    int64_t alpha = 0;
    for (int y = part.y; y < part.y + part.height; y++) {
        for (int x = part.x; x < part.x + part.width; x++) {
            lw_pixel pixel = image->pixels[y * image->width + x];
            red += (int64_t)pixel.red * pixel.alpha;
            green += (int64_t)pixel.green * pixel.alpha;
            blue += (int64_t)pixel.blue * pixel.alpha;
            alpha += pixel.alpha;
        }
    }
    if (alpha == 0)
        return (lw_pixel){0};
    return (lw_pixel){(uint8_t)(red / alpha), (uint8_t)(green / alpha), (uint8_t)(blue / alpha),
                      (uint8_t)(alpha / part.width / part.height)};
}

void lw_canvas_resample(const lw_canvas *canvas, const lw_canvas *image, lw_rect part)
{
    for (int y = 0; y < canvas->height; y++) {
        int top = y * part.height / canvas->height;
        int height = lw_max((y + 1) * part.height / canvas->height - top, 1);
        for (int x = 0; x < canvas->width; x++) {
            int left = x * part.width / canvas->width;
            int width = lw_max((x + 1) * part.width / canvas->width - left, 1);
            canvas->pixels[y * canvas->width + x] =
                mean_of(image, (lw_rect){part.x + left, part.y + top, width, height});
        }
    }
}

void lw_canvas_stamp(const lw_canvas *canvas, const lw_canvas *image, unsigned flips,
                     lw_spot corner)
{
    int width = flips & LW_FLIP_DIAGONAL ? image->height : image->width;
    int height = flips & LW_FLIP_DIAGONAL ? image->width : image->height;
    ptrdiff_t across = flips & LW_FLIP_DIAGONAL ? image->width : 1;
    ptrdiff_t down = flips & LW_FLIP_DIAGONAL ? 1 : image->width;
    for (int y = 0; y < height; y++) {
        const lw_pixel *from =
            image->pixels + down * (flips & LW_FLIP_VERTICAL ? height - 1 - y : y);
        lw_pixel *to = canvas->pixels + (ptrdiff_t)(corner.y + y) * canvas->width + corner.x;
        for (int x = 0; x < width; x++)
            blend(&to[x], from[across * (flips & LW_FLIP_HORIZONTAL ? width - 1 - x : x)]);
    }
}
