#include "core/track/measure.h"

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

/* The longest run of samples below `gentle`; where there is none, the one gentlest sample. */
static stretch straightest(const lw_motion *samples, int count, double gentle)
{
    stretch best = {0};
    stretch run = {0};
    for (int i = 0; i < count; i++)
        best.first =
            fabs(samples[i].curvature) < fabs(samples[best.first].curvature) ? i : best.first;
    for (int i = 0; i < 2 * count && run.count < count; i++) {
        const lw_motion *sample = &samples[i < count ? i : i - count];
        if (fabs(sample->curvature) >= gentle) {
            run = (stretch){.first = i + 1};
            continue;
        }
        run.length += sample->speed / SAMPLES;
        run.count++;
        best = run.length > best.length ? run : best;
    }
    return best;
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

double lw_lap_criteria(const lw_lap *lap, const lw_track_settings *settings, double *criteria)
{
    const double dead_straight = 1e-6;
    lw_motion samples[LW_MAX_SEGMENTS * SAMPLES] = {0};
    double length = 0;
    double sides[2] = {0};
    double kinds[TURN_KINDS] = {0};
    for (int i = 0; i < lap->count * SAMPLES; i++) {
        lw_motion motion = samples[i] =
            lw_bezier_motion(&lap->segments[i / SAMPLES], (i % SAMPLES + 0.5) / SAMPLES);
        double bend = fabs(motion.curvature) * settings->min_turn_radius;
        double turning = fabs(motion.curvature) * motion.speed / SAMPLES;
        length += motion.speed / SAMPLES;
        sides[motion.curvature > 0] += turning;
        kinds[(bend * KIND_RADII[HAIRPIN] < 1) + (bend * KIND_RADII[CORNER] < 1)] += turning;
    }
    double turning = sides[0] + sides[1];
    stretch straight =
        straightest(samples, lap->count * SAMPLES, dead_straight / settings->min_turn_radius);
    if (straight.count == 0)
        straight = straightest(samples, lap->count * SAMPLES,
                               1 / (KIND_RADII[SWEEPER] * settings->min_turn_radius));

    criteria[LW_CURVINESS] = lw_lesser(1, turning / (FULL_TURNING * sqrt(lap->count / 18.0)));
    criteria[LW_TURN_VARIETY] = evenness(kinds, turning);
    criteria[LW_TURN_BALANCE] = turning > 0 ? 2 * lw_lesser(sides[0], sides[1]) / turning : 0;
    criteria[LW_STRAIGHT] =
        length > 0 ? lw_lesser(1, straight.length / (FULL_STRAIGHT * length)) : 0;
    criteria[LW_LENGTH] = lw_greater(0, 1 - 2 * fabs(length - settings->length) / settings->length);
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

static double squared_distance_to_chord(lw_point point, const lw_point *chord)
{
    lw_point span = lw_minus(chord[1], chord[0]);
    double reach = lw_dot(lw_minus(point, chord[0]), span);
    double share = reach <= 0 ? 0 : reach >= lw_dot(span, span) ? 1 : reach / lw_dot(span, span);
    lw_point away = lw_minus(point, lw_moved(chord[0], span, share));
    return lw_dot(away, away);
}

static bool straddles(const lw_point *chord, const lw_point *other)
{
    lw_point span = lw_minus(chord[1], chord[0]);
    return lw_cross(span, lw_minus(other[0], chord[0])) *
               lw_cross(span, lw_minus(other[1], chord[0])) <
           0;
}

static bool chords_within(const lw_point *a, const lw_point *b, double distance)
{
    double limit = distance > 0 ? distance * distance : 0;
    bool boxes_meet = (a[0].x < b[0].x + distance || a[0].x < b[1].x + distance ||
                       a[1].x < b[0].x + distance || a[1].x < b[1].x + distance) &&
                      (b[0].x < a[0].x + distance || b[0].x < a[1].x + distance ||
                       b[1].x < a[0].x + distance || b[1].x < a[1].x + distance);
    return boxes_meet &&
           (squared_distance_to_chord(a[0], b) < limit ||
            squared_distance_to_chord(a[1], b) < limit ||
            squared_distance_to_chord(b[0], a) < limit ||
            squared_distance_to_chord(b[1], a) < limit || (straddles(a, b) && straddles(b, a)));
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
    double reach = rule->gap + slack;
    if (a->low.x > b->high.x + reach || b->low.x > a->high.x + reach ||
        a->low.y > b->high.y + reach || b->low.y > a->high.y + reach)
        return 0;
    int count = 0;
    for (int i = 0; i < CHORDS; i++) {
        for (int j = a == b ? i + 2 : 0; j < CHORDS; j++) {
            double between = lw_lesser(b->along[j] - a->along[i + 1],
                                       rule->lap_length - b->along[j + 1] + a->along[i]);
            if (between > LW_PI * rule->width / 2)
                count += chords_within(
                    &a->points[i], &b->points[j],
                    lw_lesser(rule->gap, lw_greater(rule->width, chord_of_half_circle * between)) +
                        slack);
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
