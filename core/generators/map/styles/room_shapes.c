#include "core/generators/map/styles/room_shapes.h"

enum {
    CORNERS = 4,
    DEEPEST_CUT = 3,        /* into a corner; with more, a room reads as several */
    GRAND_NAVE = 8,         /* cells to spare between the rows, from which the aisles are wider */
    SHORTEST_COLONNADE = 5, /* a shorter row is no more than its two ends */
    MOST_OBLONG = 2,        /* by how much its sides may differ, for a room with a middle pillar */
};

typedef struct room_shape {
    int percent;
    bool is_bevelled;
    int whole_corners; /* the others are notched */
} room_shape;

/* Half are bevelled, and the three notched shapes share the rest about evenly. */
static const room_shape SHAPES[] = {
    {.percent = 50, .is_bevelled = true},
    {.percent = 18, .whole_corners = 0}, /* a cross */
    {.percent = 16, .whole_corners = 2}, /* a T */
    {.percent = 16, .whole_corners = 3}, /* an L */
};

static const room_shape *random_shape(lw_random *random)
{
    const room_shape *shape = SHAPES;
    for (int roll = lw_random_below(random, 100); roll >= shape->percent; shape++)
        roll -= shape->percent;
    return shape;
}

static lw_rect inset(lw_rect rect, lw_spot by)
{
    return (lw_rect){rect.x + by.x, rect.y + by.y, rect.width - 2 * by.x, rect.height - 2 * by.y};
}

static lw_rect paint_bevelled(lw_map_canvas *canvas, lw_rect room, int bevel)
{
    for (int step = 0; step <= bevel; step++)
        lw_paint_rect(canvas, inset(room, (lw_spot){step, bevel - step}), false);
    return inset(room, (lw_spot){bevel, bevel});
}

/* Paints a cross, and then opens some corners again, clockwise from any one. */
static lw_rect paint_notched(lw_map_canvas *canvas, lw_rect room, lw_spot cut, int whole_corners,
                             lw_random *random)
{
    lw_paint_rect(canvas, inset(room, (lw_spot){cut.x, 0}), false);
    lw_paint_rect(canvas, inset(room, (lw_spot){0, cut.y}), false);
    int first = lw_random_below(random, CORNERS);
    for (int i = 0; i < whole_corners; i++) {
        int corner = (first + i) % CORNERS;
        lw_rect notch = {room.x, room.y, cut.x, cut.y};
        notch.x += corner == 1 || corner == 2 ? room.width - cut.x : 0;
        notch.y += corner >= 2 ? room.height - cut.y : 0;
        lw_paint_rect(canvas, notch, false);
    }
    return inset(room, cut);
}

lw_rect lw_paint_room(const lw_painting *work, lw_rect room, lw_rect hubs, int shaped_percent,
                      lw_random *random)
{
    int least_core = work->passage_width + 2;
    lw_spot cut = {lw_min(hubs.x - room.x, room.x + room.width - hubs.x - hubs.width),
                   lw_min(hubs.y - room.y, room.y + room.height - hubs.y - hubs.height)};
    cut.x = lw_min(lw_min(cut.x, (room.width - least_core) / 2), DEEPEST_CUT);
    cut.y = lw_min(lw_min(cut.y, (room.height - least_core) / 2), DEEPEST_CUT);
    if (cut.x < 1 || cut.y < 1 || !lw_random_percent(random, shaped_percent)) {
        lw_paint_rect(work->canvas, room, false);
        return room;
    }
    const room_shape *shape = random_shape(random);
    if (shape->is_bevelled)
        return paint_bevelled(work->canvas, room, lw_min(cut.x, cut.y));
    return paint_notched(work->canvas, room, cut, shape->whole_corners, random);
}

/* Pillars stand evenly along the two long sides of `ring`, with a passage between each two. */
static void paint_colonnade(const lw_painting *work, lw_rect ring, int gap)
{
    bool is_wide = ring.width >= ring.height;
    int length = is_wide ? ring.width : ring.height;
    int bays = lw_max(1, (length - 1) / (gap + 1));
    for (int i = 0; 2 * i <= bays; i++) {
        int along = i * (length - 1) / bays;
        int ends[] = {along, length - 1 - along};
        bool is_cramped = ends[1] != ends[0] && ends[1] - ends[0] <= work->passage_width;
        for (int k = 0; k < CORNERS && !is_cramped; k++) {
            lw_spot at = is_wide ? (lw_spot){ends[k % 2], k / 2 * (ring.height - 1)}
                                 : (lw_spot){k / 2 * (ring.width - 1), ends[k % 2]};
            lw_paint_rect(work->canvas, (lw_rect){ring.x + at.x, ring.y + at.y, 1, 1}, true);
        }
    }
}

void lw_paint_pillars(const lw_painting *work, lw_rect room, lw_rect core, lw_random *random)
{
    int width = work->passage_width;
    int shorter = lw_min(room.width, room.height);
    int aisle = width + (core.width < room.width);
    aisle += shorter >= 2 * aisle + width + GRAND_NAVE;
    lw_rect ring = lw_rect_grown(room, -aisle);
    if (lw_min(ring.width, ring.height) >= width + 2 &&
        lw_max(ring.width, ring.height) >= SHORTEST_COLONNADE) {
        paint_colonnade(work, ring, lw_random_between(random, width + 1, width + 2));
    } else if (shorter > 2 * (width + 1) && abs(room.width - room.height) <= MOST_OBLONG) {
        lw_spot to_middle = {(room.width - 1) / 2, (room.height - 1) / 2};
        lw_paint_rect(work->canvas, inset(room, to_middle), true);
    }
}
