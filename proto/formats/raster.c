#include "proto/formats/raster.h"

#include <math.h>

enum {
    SAMPLES = 4, /* across a pixel, and down it */
    MOST_CROSSINGS = 256,
};

/* A shape being laid on the samples. Its coordinates count samples. */
typedef struct coverage {
    const lw_canvas *canvas;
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
    for (int column = first; column < end; column++)
        line[column / SAMPLES] |= (uint16_t)(1 << (row % SAMPLES * SAMPLES + column % SAMPLES));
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
typedef struct placing {
    double scale;
    double left;
} placing;

static lw_point place(placing at, lw_point point)
{
    return (lw_point){at.left + point.x * at.scale, point.y * at.scale};
}

static void cover_polygon(coverage *cover, const lw_point *points, int count, placing at)
{
    double top = INFINITY;
    double bottom = -INFINITY;
    for (int i = 0; i < count; i++) {
        top = fmin(top, place(at, points[i]).y);
        bottom = fmax(bottom, place(at, points[i]).y);
    }
    int end = first_sample(bottom, cover->canvas->height);
    for (int row = first_sample(top, cover->canvas->height); row < end; row++) {
        double y = row + 0.5;
        double crossings[MOST_CROSSINGS];
        int found = 0;
        for (int i = 0; i < count && found < MOST_CROSSINGS; i++) {
            lw_point a = place(at, points[i]);
            lw_point b = place(at, points[(i + 1) % count]);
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
    cover_polygon(cover, corners, LW_COUNT(corners), (placing){.scale = 1});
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

void lw_canvas_paint(const lw_canvas *canvas, const lw_shape *shape, double scale, int left)
{
    coverage cover = {
        .canvas = canvas, .left = canvas->width, .top = canvas->height, .right = -1, .bottom = -1};
    placing at = {.scale = scale * SAMPLES, .left = left * SAMPLES};
    double radius = shape->size * at.scale / 2;
    if (shape->kind == LW_POLYGON)
        cover_polygon(&cover, shape->points, shape->point_count, at);
    for (int i = 0; shape->kind != LW_POLYGON && i < shape->point_count; i++) {
        cover_disc(&cover, place(at, shape->points[i]), radius);
        if (i > 0)
            cover_segment(&cover, place(at, shape->points[i - 1]), place(at, shape->points[i]),
                          radius);
    }
    fill(&cover, shape->colour);
}

void lw_canvas_stamp(const lw_canvas *canvas, const lw_canvas *sheet, int index, int left, int top)
{
    int side = sheet->height;
    for (int y = 0; y < side; y++) {
        const lw_pixel *from =
            sheet->pixels + (ptrdiff_t)y * sheet->width + (ptrdiff_t)index * side;
        lw_pixel *to = canvas->pixels + (ptrdiff_t)(top + y) * canvas->width + left;
        for (int x = 0; x < side; x++)
            blend(&to[x], from[x]);
    }
}
