#include "core/generators/track/level.h"

#include "core/geometry/polygon.h"

enum {
    POINTS_PER_SEGMENT = 16, /* of the centre line */

    /* By which length is measured. The start is at a twelfth of a segment, so these land on every
     * joint, and cut no corner where there is a kink. */
    STEPS_PER_SEGMENT = 72,
};

static const lw_field COORDINATE = {
    .type = LW_REAL, .min = -100 * LW_LARGEST_RADIUS, .max = 100 * LW_LARGEST_RADIUS};
#define POINT .type = LW_TUPLE, .max = 2, .item = &COORDINATE, .item_size = sizeof(double)
static const lw_field POINT_ITEM = {POINT};
static const lw_field SEGMENT_ITEM = {
    .type = LW_TUPLE, .max = 4, .item = &POINT_ITEM, .item_size = sizeof(lw_point)};

#define HEADING .type = LW_REAL, .max = 360
static const lw_field SLOT_FIELDS[] = {
    {LW_MEMBER(lw_grid_slot, position), .help = "The middle of the car.", POINT},
    {LW_MEMBER(lw_grid_slot, heading), .help = "Degrees from x toward y that it faces.", HEADING},
    {0},
};
static const lw_field SLOT_ITEM = {.type = LW_RECORD, .members = SLOT_FIELDS};

#define PART(member) LW_MEMBER(lw_track_level, member)
#define MEASURE .type = LW_REAL, .max = 1e12, .derived = true
#define POINTS                                                                                     \
    .type = LW_LIST, .max = 4096, .item = &POINT_ITEM, .item_size = sizeof(lw_point),              \
    .derived = true

const lw_field LW_TRACK_LEVEL_FIELDS[] = {
    {PART(segments),
     .help = "Cubic Bezier curves [P1, P2, P3, P4] in driving order. Each P4 is the next P1.",
     .type = LW_LIST, .min = 2, .max = LW_MAX_SEGMENTS, .item = &SEGMENT_ITEM,
     .item_size = sizeof(lw_bezier)},
    {PART(width), .help = "The road's width.", MEASURE},
    {PART(min_turn_radius), .help = "The radius of its tightest turn.", MEASURE},
    {PART(length), .help = "The length of a lap.", MEASURE},
    {PART(centerline), .help = "Evenly spaced points, from the start round to just before it.",
     POINTS},
    {PART(start), .help = "The middle of the straightest stretch.", POINT, .derived = true},
    {PART(checkpoints), .help = "Points that divide the lap evenly.", POINTS},
    {PART(heading),
     .help = "Degrees from x toward y of the road at the start, if the request has a direction or "
             "a grid.",
     HEADING, .initial = LW_UNSET, .derived = true, .optional = true},
    {PART(grid), .help = "Where the cars start, pole position first.", .type = LW_LIST, .min = 1,
     .max = LW_MAX_CARS, .item = &SLOT_ITEM, .item_size = sizeof(lw_grid_slot), .initial = LW_UNSET,
     .derived = true, .optional = true},
    {0},
};

/* `place` is a segment's index plus t, and may run on into a second lap. */
static lw_point point_at(const lw_lap *lap, double place)
{
    return lw_bezier_at(&lap->segments[(int)place % lap->count], place - floor(place));
}

static lw_point heading_at(const lw_lap *lap, double place)
{
    const double nudge = 1e-5;
    return lw_toward(point_at(lap, place + lap->count - nudge), point_at(lap, place + nudge));
}

/* The length of a lap, step by step from its start. */
typedef struct ruler {
    const lw_lap *lap;
    double start;
    int steps;
    double *along; /* `along[i]` is the length of i steps */
} ruler;

/* The place that lies `distance` beyond the start, which is less than a lap. */
static double place_at(const ruler *measured, double distance)
{
    const double *along = measured->along;
    int step = 0;
    for (int beyond = measured->steps; beyond - step > 1;) {
        int middle = (step + beyond) / 2;
        *(along[middle] <= distance ? &step : &beyond) = middle;
    }
    double within = along[step + 1] > along[step]
                        ? (distance - along[step]) / (along[step + 1] - along[step])
                        : 0;
    return measured->start + (step + within) / STEPS_PER_SEGMENT;
}

/* Fills `points` with those at 1 / `parts` of the lap from each other, from number `first` on. */
static void space_evenly(const ruler *measured, int first, int parts, lw_point *points)
{
    for (int part = first; part < parts; part++) {
        double distance = measured->along[measured->steps] * part / parts;
        *points++ = lw_rounded(point_at(measured->lap, place_at(measured, distance)));
    }
}

/* Staggered in two files that follow the road back from the start. Pole position is on the side of
 * the infield. */
static void line_up(const ruler *measured, const lw_track_settings *settings, lw_grid_slot *slots)
{
    double length = measured->along[measured->steps];
    double aside =
        (lw_lap_direction(measured->lap) == LW_CLOCKWISE ? 0.25 : -0.25) * settings->width;
    for (int car = 0; car < settings->grid; car++) {
        double behind = (car + 1) * LW_CAR_SPACING * settings->width;
        double place = place_at(measured, lw_greater(length - behind, 0));
        lw_point heading = heading_at(measured->lap, place);
        slots[car] = (lw_grid_slot){
            .position = lw_rounded(lw_moved(point_at(measured->lap, place), lw_turned(heading),
                                            car % 2 == 0 ? aside : -aside)),
            .heading = lw_degrees_of(heading)};
    }
}

lw_track_level *lw_track_level_make(const lw_track_settings *settings, const lw_lap *lap,
                                    double start, lw_arena *arena)
{
    const double caution = 0.9999; /* so that the radius given is never above the true one */
    int steps = lap->count * STEPS_PER_SEGMENT;
    int spots = lap->count * POINTS_PER_SEGMENT;
    lw_track_level *level = lw_arena_take(arena, 1, sizeof *level);
    lw_bezier *segments = lw_arena_take(arena, (size_t)lap->count, sizeof *segments);
    lw_point *points =
        lw_arena_take(arena, (size_t)spots + (size_t)settings->checkpoints, sizeof *points);
    double *along = lw_arena_take(arena, (size_t)steps + 1, sizeof *along);
    lw_grid_slot *slots = lw_arena_take(arena, (size_t)settings->grid, sizeof *slots);
    if (!level || !segments || !points || !along || !slots)
        return NULL;

    for (int i = 0; i < lap->count; i++)
        segments[i] = lap->segments[((int)start + i) % lap->count];
    lw_point previous = point_at(lap, start);
    for (int step = 1; step <= steps; step++) {
        lw_point point = point_at(lap, start + (double)step / STEPS_PER_SEGMENT);
        along[step] = along[step - 1] + lw_apart(previous, point);
        previous = point;
    }
    ruler measured = {lap, start, steps, along};
    space_evenly(&measured, 0, spots, points);
    space_evenly(&measured, 1, settings->checkpoints + 1, points + spots);
    line_up(&measured, settings, slots);
    bool has_heading = settings->direction != LW_UNSET || settings->grid > 0;
    *level = (lw_track_level){
        .segments = {lap->count, segments},
        .width = settings->width,
        .min_turn_radius = floor(caution * lw_lap_tightest_radius(lap) * 1e4) / 1e4,
        .length = lw_to_thousandths(along[steps]),
        .centerline = {spots, points},
        .start = points[0],
        .checkpoints = {settings->checkpoints, points + spots},
        .heading = has_heading ? lw_degrees_of(heading_at(lap, start)) : LW_UNSET,
        .grid = {settings->grid, slots}};
    return level;
}
