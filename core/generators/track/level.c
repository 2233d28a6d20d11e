#include "core/generators/track/level.h"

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
    {0},
};

/* `place` is a segment's index plus t, and may run on into a second lap. */
static lw_point point_at(const lw_lap *lap, double place)
{
    return lw_bezier_at(&lap->segments[(int)place % lap->count], place - floor(place));
}

/* Fills `points` with those at 1 / `parts` of the lap from each other, from number `first` on.
 * `along[i]` is the length of i steps from `start`. */
static void space_evenly(const lw_lap *lap, double start, const double *along, int first, int parts,
                         lw_point *points)
{
    int steps = lap->count * STEPS_PER_SEGMENT;
    for (int part = first, step = 0; part < parts; part++) {
        double wanted = along[steps] * part / parts;
        while (step < steps - 1 && along[step + 1] <= wanted)
            step++;
        double within = along[step + 1] > along[step]
                            ? (wanted - along[step]) / (along[step + 1] - along[step])
                            : 0;
        lw_point point = point_at(lap, start + (step + within) / STEPS_PER_SEGMENT);
        *points++ = (lw_point){lw_to_thousandths(point.x), lw_to_thousandths(point.y)};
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
    if (!level || !segments || !points || !along)
        return NULL;

    for (int i = 0; i < lap->count; i++)
        segments[i] = lap->segments[((int)start + i) % lap->count];
    lw_point previous = point_at(lap, start);
    for (int step = 1; step <= steps; step++) {
        lw_point point = point_at(lap, start + (double)step / STEPS_PER_SEGMENT);
        along[step] = along[step - 1] + lw_apart(previous, point);
        previous = point;
    }
    space_evenly(lap, start, along, 0, spots, points);
    space_evenly(lap, start, along, 1, settings->checkpoints + 1, points + spots);
    *level = (lw_track_level){.segments = {lap->count, segments},
                              .width = settings->width,
                              .min_turn_radius =
                                  floor(caution * lw_lap_tightest_radius(lap) * 1e4) / 1e4,
                              .length = lw_to_thousandths(along[steps]),
                              .centerline = {spots, points},
                              .start = points[0],
                              .checkpoints = {settings->checkpoints, points + spots}};
    return level;
}
