#include "core/track/level.h"

#include <string.h>

enum {
    POINTS_PER_SEGMENT = 16, /* of the centre line */

    /* By which length is measured. The start is at a twelfth of a segment, so these land on every
     * joint, and cut no corner where there is a kink. */
    STEPS_PER_SEGMENT = 72,
};

static double tightest_radius(const lw_lap *lap)
{
    double tightest = INFINITY;
    for (int i = 0; i < lap->count; i++)
        tightest = lw_lesser(tightest, lw_tightest_radius(&lap->segments[i]));
    return tightest;
}

/* Tolerant enough for a user's track with coordinates rounded to hundredths. */
static void judge_joints(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict)
{
    const double least_cosine = 0.99998;
    int gaps = 0;
    int kinks = 0;
    for (int i = 0; i < lap->count; i++) {
        const lw_point *before = lap->segments[i].points;
        const lw_point *after = lap->segments[(i + 1) % lap->count].points;
        gaps += lw_apart(before[3], after[0]) > settings->width / 1000;
        kinks +=
            lw_dot(lw_toward(before[2], before[3]), lw_toward(after[0], after[1])) < least_cosine;
    }
    verdict->playable = gaps == 0;
    if (gaps > 0)
        lw_verdict_violate(verdict, "segments", gaps,
                           "%d segments do not end where the next begins.", gaps);
    if (kinks > 0 && settings->style == LW_CIRCUIT)
        lw_verdict_violate(verdict, "segments", kinks, "The road has a kink at %d joints.", kinks);
}

double lw_track_judge(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict)
{
    double start = lw_lap_criteria(lap, settings, verdict->criteria);
    verdict->criteria[LW_COST] = lw_lap_cost(lap);
    judge_joints(settings, lap, verdict);
    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_TRACK_WEIGHTS);
    lw_verdict_score(verdict, &mcdm);
    if (settings->style == LW_PAPER_TRACK) {
        verdict->fitness = verdict->playable ? 1 / (1 + verdict->criteria[LW_COST]) : 0;
        return start;
    }
    double tightest = tightest_radius(lap);
    if (tightest < settings->min_turn_radius)
        lw_verdict_violate(verdict, "min_turn_radius", tightest,
                           "min_turn_radius is %g, and the road has a turn of radius %.3g.",
                           settings->min_turn_radius, tightest);
    if (lw_lap_overlaps(lap, settings->width, settings->width, false) > 0)
        lw_verdict_violate(verdict, "width", NAN,
                           "At a width of %g the road crosses or overlaps itself.",
                           settings->width);
    return start;
}

bool lw_track_evaluate(const void *given, const void *preset, const void *untyped_level,
                       lw_verdict *verdict, lw_error *error)
{
    const lw_track_level *level = untyped_level;
    lw_track_settings settings = *(const lw_track_settings *)given;
    lw_track_derive(&settings, preset);
    if (!lw_weights_check(settings.weights, LW_TRACK_WEIGHTS, error))
        return false;
    lw_lap lap = {.count = level->segments.count};
    memcpy(lap.segments, level->segments.items, (size_t)lap.count * sizeof *lap.segments);
    lw_track_judge(&settings, &lap, verdict);
    return true;
}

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
                              .min_turn_radius = floor(caution * tightest_radius(lap) * 1e4) / 1e4,
                              .length = lw_to_thousandths(along[steps]),
                              .centerline = {spots, points},
                              .start = points[0],
                              .checkpoints = {settings->checkpoints, points + spots}};
    return level;
}
