#include "core/generators/track/lap.h"

#include <assert.h>

enum {
    SAMPLES = 6, /* of each segment, for the criteria */
    CHORDS = 8,  /* of each segment, for overlaps */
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

/* Whether it runs along its chord at one speed, as a third of a circuit's segments do. */
static bool is_ruled(const lw_bezier *curve)
{
    const double rounding = 1e-12;
    const lw_point *p = curve->points;
    lw_point middle = lw_minus(p[2], p[1]);
    lw_point early = lw_minus(lw_minus(p[1], p[0]), middle);
    lw_point late = lw_minus(lw_minus(p[3], p[2]), middle);
    return lw_dot(early, early) + lw_dot(late, late) < rounding * rounding * lw_dot(middle, middle);
}

static void sample_segment(const lw_bezier *curve, lw_motion *samples)
{
    if (is_ruled(curve)) {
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

/* It never reaches 0, so a search always has a slope to climb. */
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

static double bend_at(const lw_bezier *curve, double t)
{
    return fabs(lw_bezier_motion(curve, lw_lesser(1, lw_greater(0, t))).curvature);
}

/* Samples the curve, and closes in on every peak among the samples. */
double lw_tightest_radius(const lw_bezier *curve)
{
    enum {
        STEPS = 12,
        HALVINGS = 6
    };
    const double straight = 1e-12;
    if (is_ruled(curve))
        return 1 / straight;
    double bends[STEPS + 1];
    for (int i = 0; i <= STEPS; i++)
        bends[i] = bend_at(curve, (double)i / STEPS);

    double tightest = straight;
    for (int i = 0; i <= STEPS; i++) {
        if (bends[i] <= straight || (i > 0 && bends[i - 1] > bends[i]) ||
            (i < STEPS && bends[i + 1] > bends[i]))
            continue;
        double peak = bends[i];
        double t = (double)i / STEPS;
        for (int halving = 1; halving <= HALVINGS; halving++) {
            double reach = 1.0 / (STEPS << halving);
            double before = bend_at(curve, t - reach);
            double after = bend_at(curve, t + reach);
            if (lw_greater(before, after) > peak)
                t += after > before ? reach : -reach;
            peak = lw_greater(peak, lw_greater(before, after));
        }
        tightest = lw_greater(tightest, peak);
    }
    return 1 / tightest;
}

/* A segment as straight chords. */
typedef struct outline {
    lw_point points[CHORDS + 1];
    double along[CHORDS + 1]; /* the lap so far */
    double slack;             /* the curve strays no further than this from its chords */
    lw_point low, high;       /* a box around the chords */
} outline;

static outline outline_of(const lw_bezier *curve, double along)
{
    const lw_point *p = curve->points;
    outline made = {.points = {p[0]}, .along = {along}, .low = p[0], .high = p[0]};
    for (int i = 1; i <= CHORDS; i++) {
        lw_point point = made.points[i] = lw_bezier_at(curve, (double)i / CHORDS);
        made.along[i] = made.along[i - 1] + lw_apart(made.points[i - 1], point);
        made.low = (lw_point){lw_lesser(made.low.x, point.x), lw_lesser(made.low.y, point.y)};
        made.high = (lw_point){lw_greater(made.high.x, point.x), lw_greater(made.high.y, point.y)};
    }
    /* A chord over a step h of t is within h^2 / 8 of the greatest second derivative. */
    double bow = lw_greater(lw_apart(lw_minus(p[1], p[0]), lw_minus(p[2], p[1])),
                            lw_apart(lw_minus(p[2], p[1]), lw_minus(p[3], p[2])));
    made.slack = 6 * bow / (8 * CHORDS * CHORDS);
    return made;
}

static bool chords_within(const lw_point *first, const lw_point *second, double distance)
{
    lw_segment a = {first[0], first[1]};
    lw_segment b = {second[0], second[1]};
    double limit = distance > 0 ? distance * distance : 0;
    return lw_squared_distance_to(b, a.from) < limit || lw_squared_distance_to(b, a.to) < limit ||
           lw_squared_distance_to(a, b.from) < limit || lw_squared_distance_to(a, b.to) < limit ||
           (lw_straddles(a, b) && lw_straddles(b, a));
}

/* False only if chord `i` of `a` is further than `distance` from chord `j` of `b`. */
static bool circles_within(const outline *a, int i, const outline *b, int j, double distance)
{
    lw_point away = lw_minus(lw_between(a->points[i], a->points[i + 1], 0.5),
                             lw_between(b->points[j], b->points[j + 1], 0.5));
    double reach = lw_greater(0, distance) +
                   (a->along[i + 1] - a->along[i] + b->along[j + 1] - b->along[j]) / 2;
    return lw_dot(away, away) <= reach * reach;
}

/* The same for the box with the corners `one` and `other`, and the whole of `b`. */
static bool boxes_within(lw_point one, lw_point other, const outline *b, double distance)
{
    return lw_lesser(one.x, other.x) <= b->high.x + distance &&
           lw_greater(one.x, other.x) >= b->low.x - distance &&
           lw_lesser(one.y, other.y) <= b->high.y + distance &&
           lw_greater(one.y, other.y) >= b->low.y - distance;
}

typedef struct spacing {
    double lap_length;
    double width;
    double gap;
    double wariness; /* 1 or -1 */
} spacing;

/* `b` is `a`, or comes after it. */
static int count_overlaps(const outline *a, const outline *b, const spacing *rule)
{
    /* A road that has turned half a circle has come no less than 2 / pi of its length from where it
     * was, so nearer places are left to the rule on turns. Chords are a little shorter than arcs.
     */
    const double chord_of_half_circle = 0.62;
    double slack = rule->wariness * (a->slack + b->slack);
    double reach = lw_greater(0, rule->gap + slack);
    if (!boxes_within(a->low, a->high, b, reach))
        return 0;
    int count = 0;
    for (int i = 0; i < CHORDS; i++) {
        if (!boxes_within(a->points[i], a->points[i + 1], b, reach))
            continue;
        for (int j = a == b ? i + 2 : 0; j < CHORDS; j++) {
            double between = lw_lesser(b->along[j] - a->along[i + 1],
                                       rule->lap_length - b->along[j + 1] + a->along[i]);
            if (between <= LW_PI * rule->width / 2)
                continue;
            double distance =
                lw_lesser(rule->gap, lw_greater(rule->width, chord_of_half_circle * between)) +
                slack;
            count += circles_within(a, i, b, j, distance) &&
                     chords_within(&a->points[i], &b->points[j], distance);
        }
    }
    return count;
}

int lw_lap_overlaps(const lw_lap *lap, double width, double gap, bool wary)
{
    outline outlines[LW_MAX_SEGMENTS];
    spacing rule = {.width = width, .gap = gap, .wariness = wary ? 1 : -1};
    for (int i = 0; i < lap->count; i++) {
        outlines[i] = outline_of(&lap->segments[i], rule.lap_length);
        rule.lap_length = outlines[i].along[CHORDS];
    }
    int count = 0;
    for (int i = 0; i < lap->count; i++) {
        for (int j = i; j < lap->count; j++)
            count += count_overlaps(&outlines[i], &outlines[j], &rule);
    }
    return count;
}

double lw_lap_tightest_radius(const lw_lap *lap)
{
    double tightest = INFINITY;
    for (int i = 0; i < lap->count; i++)
        tightest = lw_lesser(tightest, lw_tightest_radius(&lap->segments[i]));
    return tightest;
}
