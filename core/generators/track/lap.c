#include "core/generators/track/lap.h"

#include "core/geometry/polygon.h"

enum {
    CHORDS = 8 /* of each segment, for overlaps */
};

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
    if (lw_bezier_is_straight(curve))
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

/* Gauss and Legendre's rule of four points, on each half of a segment. */
static double length_of(const lw_bezier *curve)
{
    static const double OFFSETS[] = {0.3399810435848563, 0.8611363115940526};
    static const double WEIGHTS[] = {0.6521451548625461, 0.3478548451374538};
    if (lw_bezier_is_straight(curve))
        return lw_apart(curve->points[0], curve->points[3]);
    double length = 0;
    for (int i = 0; i < 8; i++) {
        double middle = i & 4 ? 0.75 : 0.25;
        double t = middle + (i & 2 ? 0.25 : -0.25) * OFFSETS[i & 1];
        length += 0.25 * WEIGHTS[i & 1] * lw_bezier_motion(curve, t).speed;
    }
    return length;
}

double lw_lap_length(const lw_lap *lap)
{
    double length = 0;
    for (int i = 0; i < lap->count; i++)
        length += length_of(&lap->segments[i]);
    return length;
}

lw_track_direction lw_lap_direction(const lw_lap *lap)
{
    lw_point points[LW_MAX_SEGMENTS * CHORDS];
    int count = 0;
    for (int i = 0; i < lap->count; i++) {
        for (int chord = 0; chord < CHORDS; chord++)
            points[count++] = lw_bezier_at(&lap->segments[i], (double)chord / CHORDS);
    }
    return lw_signed_area(points, count) > 0 ? LW_CLOCKWISE : LW_COUNTERCLOCKWISE;
}

void lw_lap_reverse(lw_lap *lap)
{
    lw_lap forward = *lap;
    for (int i = 0; i < lap->count; i++) {
        const lw_point *p = forward.segments[lap->count - 1 - i].points;
        lap->segments[i] = (lw_bezier){{p[3], p[2], p[1], p[0]}};
    }
}
