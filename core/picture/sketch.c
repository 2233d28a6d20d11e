#include "core/picture/sketch.h"

#include "core/picture/palette.h"

#include <assert.h>
#include <string.h>

/* Returns `items` with room for one more, or NULL. The room doubles whenever the count is a power
 * of two, so it need not be kept. */
static void *make_room(lw_sketch *sketch, void *items, int count, size_t size)
{
    if (!sketch->failed && (count & (count - 1)) != 0)
        return items;
    void *larger =
        sketch->failed ? NULL : lw_arena_take(sketch->arena, (size_t)lw_max(1, 2 * count), size);
    sketch->failed = !larger;
    return larger && count > 0 ? memcpy(larger, items, (size_t)count * size) : larger;
}

void lw_sketch_shape(lw_sketch *sketch, lw_shape shape)
{
    if (shape.point_count == 0)
        return;
    lw_point *points = lw_arena_take(sketch->arena, (size_t)shape.point_count, sizeof *points);
    sketch->failed |= !points;
    sketch->shapes = make_room(sketch, sketch->shapes, sketch->shape_count, sizeof shape);
    if (!points || !sketch->shapes)
        return;
    shape.points = memcpy(points, shape.points, (size_t)shape.point_count * sizeof *points);
    if (shape.lifts) {
        double *lifts = lw_arena_take(sketch->arena, (size_t)shape.point_count, sizeof *lifts);
        sketch->failed |= !lifts;
        shape.lifts =
            lifts ? memcpy(lifts, shape.lifts, (size_t)shape.point_count * sizeof *lifts) : NULL;
    }
    sketch->shapes[sketch->shape_count++] = shape;
}

void lw_sketch_box(lw_sketch *sketch, const char *name, lw_colour colour, lw_point corner,
                   lw_point opposite)
{
    lw_sketch_shape(sketch, (lw_shape){.name = name,
                                       .kind = LW_POLYGON,
                                       .colour = colour,
                                       LW_POINTS(corner, {opposite.x, corner.y}, opposite,
                                                 {corner.x, opposite.y})});
}

void lw_sketch_disc(lw_sketch *sketch, const char *name, lw_colour colour, lw_point centre,
                    double across)
{
    lw_sketch_shape(
        sketch,
        (lw_shape){
            .name = name, .kind = LW_DISC, .colour = colour, .size = across, LW_POINTS(centre)});
}

void lw_sketch_line(lw_sketch *sketch, const char *name, lw_colour colour, lw_point from,
                    lw_point to, double wide)
{
    lw_sketch_shape(
        sketch,
        (lw_shape){
            .name = name, .kind = LW_LINE, .colour = colour, .size = wide, LW_POINTS(from, to)});
}

/* Strokes have blanks between them. Each point is two digits, on a grid 4 wide and 6 high. */
static const char *strokes_of(char letter)
{
    static const char *const LETTERS[] = {"062046 1434",
                                          "0333424130000636454433",
                                          "4130100105163645",
                                          "00304145360600",
                                          "40000646 0333",
                                          "400006 0333",
                                          "41301001051636454323",
                                          "0006 4046 0343",
                                          "1030 2026 1636",
                                          "4045361605",
                                          "0006 400346",
                                          "000646",
                                          "0600234046",
                                          "06004640",
                                          "103041453616050110",
                                          "06003041423303",
                                          "103041453616050110 2446",
                                          "06003041423303 2346",
                                          "413010010213334445361605",
                                          "0040 2026",
                                          "000516364540",
                                          "002640",
                                          "0016233640",
                                          "0046 4006",
                                          "002340 2326",
                                          "00400646"};
    static const char *const DIGITS[] = {
        "103041453616050110 3214",     "112026 1636", "01103041420646",
        "0110304142334445361605 2333", "36300444",    "4000023243453606",
        "3010010516364544330304",      "004016",      "13020110304142331304051636454433",
        "1636454130100102134342"};
    if (letter >= '0' && letter <= '9')
        return DIGITS[letter - '0'];
    int lower = letter | ('a' - 'A');
    return lower >= 'a' && lower <= 'z' ? LETTERS[lower - 'a'] : letter == '-' ? "1333" : "";
}

double lw_sketch_text(lw_sketch *sketch, lw_colour colour, lw_point corner, double height,
                      const char *text)
{
    enum {
        GRID_HEIGHT = 6,
        ADVANCE = 6,
        MOST_POINTS = 20
    };
    double unit = height / GRID_HEIGHT;
    int letters = 0;
    for (; text[letters]; letters++) {
        for (const char *stroke = strokes_of(text[letters]); *stroke; stroke += *stroke == ' ') {
            lw_point points[MOST_POINTS];
            int count = 0;
            for (; *stroke && *stroke != ' '; stroke += 2) {
                assert(count < MOST_POINTS);
                points[count++] =
                    (lw_point){corner.x + (letters * ADVANCE + stroke[0] - '0') * unit,
                               corner.y + (stroke[1] - '0') * unit};
            }
            lw_sketch_shape(sketch, (lw_shape){.kind = LW_LINE,
                                               .colour = colour,
                                               .size = unit,
                                               .points = points,
                                               .point_count = count});
        }
    }
    return letters * ADVANCE * unit;
}

void lw_sketch_route(lw_sketch *sketch, const lw_spot *spots, int count, double wide)
{
    lw_point *corners = lw_arena_take(sketch->arena, (size_t)count, sizeof *corners);
    sketch->failed |= !corners;
    lw_shape route = {.name = "route",
                      .kind = LW_LINE,
                      .colour = LW_ROUTE_COLOUR,
                      .size = wide,
                      .points = corners};
    for (int i = 0; corners && i < count; i++) {
        bool straight = i > 0 && i + 1 < count &&
                        2 * spots[i].x == spots[i - 1].x + spots[i + 1].x &&
                        2 * spots[i].y == spots[i - 1].y + spots[i + 1].y;
        if (!straight)
            corners[route.point_count++] = (lw_point){spots[i].x + 0.5, spots[i].y + 0.5};
    }
    lw_sketch_shape(sketch, route);
}

void lw_sketch_place(lw_sketch *sketch, lw_object object)
{
    sketch->objects =
        make_room(sketch, sketch->objects, sketch->object_count, sizeof *sketch->objects);
    if (sketch->objects)
        sketch->objects[sketch->object_count++] = object;
}

void lw_sketch_object(lw_sketch *sketch, int tile, int x, int y)
{
    lw_sketch_place(sketch, (lw_object){.tile = tile, .x = x, .y = y, .group = -1});
}

uint8_t *lw_sketch_layer(lw_sketch *sketch, lw_picture *picture, const char *name)
{
    lw_layer *layer = lw_arena_take(sketch->arena, 1, sizeof *layer);
    uint8_t *tiles = lw_arena_take(sketch->arena, (size_t)picture->width, (size_t)picture->height);
    sketch->failed |= !layer || !tiles;
    if (!layer || !tiles)
        return NULL;
    *layer = (lw_layer){.name = name, .tiles = tiles};
    picture->layers = layer;
    picture->layer_count = 1;
    return tiles;
}

bool lw_sketch_finish(const lw_sketch *sketch, lw_picture *picture)
{
    /* A layer has a byte for each cell. */
    assert(!picture->tileset || picture->tileset->count <= UINT8_MAX + 1);
    picture->shapes = sketch->shapes;
    picture->shape_count = sketch->shape_count;
    picture->objects = sketch->objects;
    picture->object_count = sketch->object_count;
    return !sketch->failed;
}
