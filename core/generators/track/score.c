#include "core/generators/track/score.h"

#include <assert.h>

enum {
    SAMPLES = 6 /* of each segment */
};

enum {
    HAIRPIN,
    CORNER,
    SWEEPER,
    TURN_KINDS,
};

/* Radii, in least turn radii, up to which a turn is of each kind. Any wider is a straight. */
static const double KIND_RADII[TURN_KINDS] = {1.7, 4, 40};

/* A lap of 18 segments that turns this much in all has full marks for curviness. */
static const double FULL_TURNING = 6 * LW_PI;

/* The share of a lap that gives its longest straight full marks. */
static const double FULL_STRAIGHT = 0.16;

typedef struct stretch {
    double length;
    int first; /* sample */
    int count;
} stretch;

/* The longest run of samples below `gentle`. It may go on past the last sample. */
static stretch longest_run(const lw_motion *samples, int count, double gentle)
{
    stretch best = {0};
    stretch run = {0};
    for (int i = 0; i < count || (run.count > 0 && run.count < count); i++) {
        const lw_motion *sample = &samples[i < count ? i : i - count];
        if (fabs(sample->curvature) >= gentle) {
            run = (stretch){.first = i + 1};
            continue;
        }
        run.length += sample->speed * (1.0 / SAMPLES);
        run.count++;
        best = run.length > best.length ? run : best;
    }
    return best;
}

/* The longest true straight; failing that, the longest stretch that is wider than any sweeper;
 * failing that, the gentlest sample. */
static stretch straightest(const lw_motion *samples, int count, double min_turn_radius)
{
    const double dead_straight = 1e-6;
    stretch best = longest_run(samples, count, dead_straight / min_turn_radius);
    if (best.count == 0)
        best = longest_run(samples, count, 1 / (KIND_RADII[SWEEPER] * min_turn_radius));
    for (int i = 0; best.count == 0 && i < count; i++) {
        if (fabs(samples[i].curvature) < fabs(samples[best.first].curvature))
            best.first = i;
    }
    return best;
}

static void sample_segment(const lw_bezier *curve, lw_motion *samples)
{
    if (lw_bezier_is_straight(curve)) {
        lw_motion steady = {.speed = lw_apart(curve->points[0], curve->points[3])};
        for (int i = 0; i < SAMPLES; i++)
            samples[i] = steady;
        return;
    }
    for (int i = 0; i < SAMPLES; i++)
        samples[i] = lw_bezier_motion(curve, (i + 0.5) / SAMPLES);
}

/* Gini and Simpson's index, scaled so that equal shares give 1. */
static double evenness(const double *amounts, double total)
{
    double squares = 0;
    for (int kind = 0; kind < TURN_KINDS; kind++)
        squares += amounts[kind] * amounts[kind];
    return total > 0 ? lw_lesser(1, lw_greater(0, 1 - squares / (total * total)) * TURN_KINDS /
                                        (TURN_KINDS - 1))
                     : 0;
}

/* How near a length is to the wanted one. It never reaches 0, so a search always has a slope to
 * climb. */
static double nearness(double length, double wanted)
{
    double ratio = lw_lesser(length, wanted) / lw_greater(length, wanted);
    return ratio * ratio * ratio;
}

double lw_lap_criteria(const lw_lap *lap, const lw_track_settings *settings, double *criteria)
{
    lw_motion samples[LW_MAX_SEGMENTS * SAMPLES];
    double length = 0;
    double turning = 0;
    double net_turning = 0; /* right less left */
    double kinds[TURN_KINDS] = {0};
    assert(lap->count > 0);
    for (int i = 0; i < lap->count; i++)
        sample_segment(&lap->segments[i], &samples[(ptrdiff_t)i * SAMPLES]);
    for (int i = 0; i < lap->count * SAMPLES; i++) {
        double step = samples[i].speed * (1.0 / SAMPLES);
        double turn = samples[i].curvature * step;
        double bend = fabs(samples[i].curvature) * settings->min_turn_radius;
        length += step;
        turning += fabs(turn);
        net_turning += turn;
        kinds[(bend * KIND_RADII[HAIRPIN] < 1) + (bend * KIND_RADII[CORNER] < 1)] += fabs(turn);
    }
    stretch straight = straightest(samples, lap->count * SAMPLES, settings->min_turn_radius);

    criteria[LW_CURVINESS] = lw_lesser(1, turning / (FULL_TURNING * sqrt(lap->count / 18.0)));
    criteria[LW_TURN_VARIETY] = evenness(kinds, turning);
    criteria[LW_TURN_BALANCE] = turning > 0 ? 1 - fabs(net_turning) / turning : 0;
    criteria[LW_STRAIGHT] =
        length > 0 ? lw_lesser(1, straight.length / (FULL_STRAIGHT * length)) : 0;
    criteria[LW_LENGTH] = nearness(length, settings->length);
    double middle = (straight.first + lw_max(straight.count, 1) / 2.0) / SAMPLES;
    return middle < lap->count ? middle : middle - lap->count;
}

double lw_lap_cost(const lw_lap *lap)
{
    double cost = 0;
    for (int i = 0; i < lap->count; i++) {
        const lw_point *p = lap->segments[i].points;
        cost += fabs(lw_apart(p[1], p[0]) - lw_apart(p[1], p[3])) +
                fabs(lw_apart(p[2], p[0]) - lw_apart(p[2], p[3]));
    }
    return cost;
}
