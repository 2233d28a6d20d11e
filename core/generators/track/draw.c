/* How a track looks: a road on grass, with kerbs in its tight turns, a chequered start and a mark
 * at each checkpoint. It is scaled to fill the picture. In the model, the level's unit is a metre.
 */
#include "core/generators/track/level.h"
#include "core/geometry/polygon.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#include <stdlib.h>

#define GRASS 0xc9dcb0ffU
#define VERGE 0xe8e0c0ffU
#define ASPHALT 0x44434fffU

enum {
    SIDE = 24
};

/* In the model each lies a little above the one before, so that a renderer can tell them apart. */
typedef enum coat {
    GRASS_COAT = -4,
    VERGE_COAT,
    EDGE_COAT,
    KERB_COAT,
    ROAD_COAT,
    PAINT_COAT,
} coat;

/* The centre line in the picture's units, with its first point again at the end. */
typedef struct road {
    lw_point *points;
    int count;
    double width;
    double scale;
    lw_point origin;
} road;

static lw_point place(const road *drawn, lw_point point)
{
    lw_point exact = lw_moved(drawn->origin, point, drawn->scale);
    return (lw_point){lw_to_thousandths(exact.x), lw_to_thousandths(exact.y)};
}

static void lay(lw_sketch *sketch, const road *drawn, coat which, lw_shape shape)
{
    const double thickness = 0.03; /* metres */
    shape.top = (int)which * thickness * drawn->scale;
    shape.base = shape.top - thickness * drawn->scale;
    lw_sketch_shape(sketch, shape);
}

static void fit(road *drawn, const lw_track_level *level)
{
    const double margin = 2.5; /* widths, on both sides together */
    const lw_point *points = level->centerline.items;
    lw_point low = points[0];
    lw_point high = points[0];
    for (int i = 0; i < drawn->count; i++) {
        low = (lw_point){lw_lesser(low.x, points[i].x), lw_lesser(low.y, points[i].y)};
        high = (lw_point){lw_greater(high.x, points[i].x), lw_greater(high.y, points[i].y)};
    }
    drawn->scale =
        (SIDE - 1) / (lw_greater(high.x - low.x, high.y - low.y) + margin * level->width);
    drawn->origin =
        lw_moved((lw_point){SIDE / 2.0, SIDE / 2.0}, lw_between(low, high, 0.5), -drawn->scale);
    drawn->width = level->width * drawn->scale;
    for (int i = 0; i < drawn->count; i++)
        drawn->points[i] = place(drawn, points[i]);
    drawn->points[drawn->count] = drawn->points[0];
}

static lw_shape ribbon(const road *drawn, const char *name, lw_colour colour, double widths)
{
    return (lw_shape){.name = name,
                      .kind = LW_LINE,
                      .colour = colour,
                      .size = widths * drawn->width,
                      .points = drawn->points,
                      .point_count = drawn->count + 1};
}

static lw_point heading_at(const road *drawn, int index)
{
    return lw_toward(drawn->points[(index + drawn->count - 1) % drawn->count],
                     drawn->points[(index + 1) % drawn->count]);
}

/* A place by the centre line's point `index`, so many widths ahead and to the right. */
static lw_point beside(const road *drawn, int index, double ahead, double right)
{
    lw_point heading = heading_at(drawn, index);
    return lw_moved(lw_moved(drawn->points[index], heading, ahead * drawn->width),
                    (lw_point){-heading.y, heading.x}, right * drawn->width);
}

/* Every other stripe of a kerb, on the white that edges the whole road. */
static void add_kerbs(lw_sketch *sketch, const road *drawn)
{
    const double widest_radius = 3; /* widths */
    const double edge = 0.64;
    for (int i = 0; i < drawn->count; i += 2) {
        double turn = fabs(lw_cross(heading_at(drawn, i), heading_at(drawn, i + 1)));
        if (turn * widest_radius * drawn->width < lw_apart(drawn->points[i], drawn->points[i + 1]))
            continue;
        lay(sketch, drawn, KERB_COAT,
            (lw_shape){.kind = LW_POLYGON,
                       .colour = LW_VERMILION,
                       LW_POINTS(beside(drawn, i, 0, -edge), beside(drawn, i + 1, 0, -edge),
                                 beside(drawn, i + 1, 0, edge), beside(drawn, i, 0, edge))});
    }
}

static void add_start(lw_sketch *sketch, const road *drawn)
{
    enum {
        ACROSS = 4,
        DEEP = 2
    };
    const double square = 1.0 / ACROSS;
    for (int i = 0; i < ACROSS * DEEP; i++) {
        div_t cell = div(i, ACROSS);
        double ahead = (cell.quot - 1) * square;
        double right = cell.rem * square - 0.5;
        lay(sketch, drawn, PAINT_COAT,
            (lw_shape){.kind = LW_POLYGON,
                       .colour = (cell.quot + cell.rem) % 2 ? LW_INK : LW_WHITE,
                       LW_POINTS(beside(drawn, 0, ahead, right),
                                 beside(drawn, 0, ahead + square, right),
                                 beside(drawn, 0, ahead + square, right + square),
                                 beside(drawn, 0, ahead, right + square))});
    }
    lay(sketch, drawn, PAINT_COAT,
        (lw_shape){.kind = LW_POLYGON,
                   .colour = LW_YELLOW,
                   LW_POINTS(beside(drawn, 0, 0.6, -0.3), beside(drawn, 0, 1.3, 0),
                             beside(drawn, 0, 0.6, 0.3))});
}

static void add_marker(lw_sketch *sketch, const road *drawn, const char *name, lw_colour colour,
                       lw_point at, lw_point facing)
{
    lw_sketch_shape(sketch, (lw_shape){.name = name,
                                       .kind = LW_DISC,
                                       .colour = colour,
                                       .size = 0.4 * drawn->width,
                                       LW_POINTS(place(drawn, at)),
                                       .is_marker = true,
                                       .facing = facing});
}

/* A wedge that points the way of the car. In the model it is a marker. */
static void add_car(lw_sketch *sketch, const road *drawn, const lw_grid_slot *slot)
{
    lw_point facing = lw_heading_of_degrees(slot->heading);
    lw_point middle = place(drawn, slot->position);
    lw_point tail = lw_moved(middle, facing, -0.25 * drawn->width);
    lw_sketch_shape(sketch, (lw_shape){.name = "grid",
                                       .kind = LW_DISC,
                                       .colour = LW_ORANGE,
                                       .size = 0.1 * drawn->width,
                                       LW_POINTS(middle),
                                       .is_marker = true,
                                       .facing = facing});
    lay(sketch, drawn, PAINT_COAT,
        (lw_shape){.kind = LW_POLYGON,
                   .colour = LW_ORANGE,
                   LW_POINTS(lw_moved(middle, facing, 0.3 * drawn->width),
                             lw_moved(tail, lw_turned(facing), 0.16 * drawn->width),
                             lw_moved(tail, lw_turned(facing), -0.16 * drawn->width))});
}

bool lw_track_draw(const void *untyped_level, lw_arena *arena, lw_picture *picture)
{
    const lw_track_level *level = untyped_level;
    road drawn = {.count = level->centerline.count};
    drawn.points = lw_arena_take(arena, (size_t)drawn.count + 1, sizeof *drawn.points);
    if (!drawn.points)
        return false;
    fit(&drawn, level);

    lw_sketch sketch = {.arena = arena};
    *picture = (lw_picture){.width = SIDE,
                            .height = SIDE,
                            .metres_per_unit = 1 / drawn.scale,
                            .model_origin = drawn.origin};
    lay(&sketch, &drawn, GRASS_COAT,
        (lw_shape){.kind = LW_POLYGON,
                   .colour = GRASS,
                   LW_POINTS({0, 0}, {SIDE, 0}, {SIDE, SIDE}, {0, SIDE})});
    lay(&sketch, &drawn, VERGE_COAT, ribbon(&drawn, NULL, VERGE, 1.9));
    lay(&sketch, &drawn, EDGE_COAT, ribbon(&drawn, NULL, LW_WHITE, 1.28));
    add_kerbs(&sketch, &drawn);
    lay(&sketch, &drawn, ROAD_COAT, ribbon(&drawn, "road", ASPHALT, 1));
    add_marker(&sketch, &drawn, "start", LW_WHITE, level->start,
               heading_at(&drawn, 0)); /* the chequers cover it */
    add_start(&sketch, &drawn);
    for (int i = 0; i < level->checkpoints.count; i++)
        add_marker(&sketch, &drawn, "checkpoint", LW_SKY,
                   ((const lw_point *)level->checkpoints.items)[i], (lw_point){0, 0});
    for (int i = 0; i < level->grid.count; i++)
        add_car(&sketch, &drawn, (const lw_grid_slot *)level->grid.items + i);
    return lw_sketch_finish(&sketch, picture);
}
