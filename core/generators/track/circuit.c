/* Circuits, drawn as a designer would: a polygon with its corners rounded off.
 *
 * A gene is a corner, and each corner is one segment. The remaining third of the segments are
 * straights, on the polygon's longest sides; on the others, one corner runs into the next. Every
 * joint lies on a side, with the control points next to it, so the tangent is continuous by
 * construction. */
#include "core/generators/track/genes.h"

#include <string.h>

enum {
    X,
    Y,
    ROUNDNESS,
    TRAIT_COUNT,
};

/* In units of radius.max. A corner's apex may lie beyond that, as the road passes inside it. */
static const double FURTHEST_APEX = 1.3;
static const double LONGEST_LEG = 0.55;

/* Of a side with a straight, the most that the corner at each end may take. */
static const double MOST_OF_SIDE = 0.44;

/* Kept free beside the road, in widths, for verges. */
static const double ROAD_SPACING = 1.7;

static int gene_count(const lw_track_settings *settings)
{
    return settings->segments - settings->segments / 3;
}

/* How far from its apex a corner would like to begin and end. */
static double leg_of(const lw_track_settings *settings, const lw_gene *gene)
{
    double share = (gene->traits[ROUNDNESS] + 1) / 2;
    return settings->min_turn_radius + (LONGEST_LEG * settings->radius.max) * share * share;
}

/* The arc from `from` to `to` within the corner at `apex`. With equal legs it is all but circular.
 */
static lw_bezier round_corner(lw_point from, lw_point apex, lw_point to)
{
    double half_cosine =
        sqrt(lw_greater(0, 1 + lw_dot(lw_toward(from, apex), lw_toward(apex, to))) / 2);
    double handle = 4 * half_cosine / (3 * (1 + half_cosine));
    return (lw_bezier){{from, lw_between(from, apex, handle), lw_between(to, apex, handle), to}};
}

typedef struct side {
    lw_point apex; /* where it begins */
    double length;
    lw_point first, last; /* of its straight; one point if it has none */
    bool straight;
} side;

static void lay_out(const lw_track_settings *settings, const lw_gene *genes, lw_lap *lap)
{
    int count = gene_count(settings);
    side sides[LW_MAX_SEGMENTS] = {0};
    lw_point centre = {lw_track_centre(settings), lw_track_centre(settings)};
    for (int i = 0; i < count; i++)
        sides[i].apex = lw_moved(centre, (lw_point){genes[i].traits[X], genes[i].traits[Y]},
                                 FURTHEST_APEX * settings->radius.max);
    for (int i = 0; i < count; i++)
        sides[i].length = lw_apart(sides[i].apex, sides[(i + 1) % count].apex) + 1e-9;

    for (int i = 0; i < count; i++) {
        side *each = &sides[i];
        int next = (i + 1) % count;
        int longer = 0;
        for (int other = 0; other < count; other++)
            longer += sides[other].length > each->length ||
                      (sides[other].length == each->length && other < i);
        each->straight = longer < settings->segments - count;

        double leg = leg_of(settings, &genes[i]);
        double next_leg = leg_of(settings, &genes[next]);
        each->first = lw_between(each->apex, sides[next].apex,
                                 each->straight ? lw_lesser(leg / each->length, MOST_OF_SIDE)
                                                : leg / (leg + next_leg));
        each->last = each->straight ? lw_between(sides[next].apex, each->apex,
                                                 lw_lesser(next_leg / each->length, MOST_OF_SIDE))
                                    : each->first;
    }

    lap->count = 0;
    for (int i = 0; i < count; i++) {
        const side *each = &sides[i];
        lap->segments[lap->count++] =
            round_corner(sides[(i + count - 1) % count].last, each->apex, each->first);
        if (each->straight)
            lap->segments[lap->count++] =
                (lw_bezier){{each->first, lw_between(each->first, each->last, 1.0 / 3),
                             lw_between(each->first, each->last, 2.0 / 3), each->last}};
    }
}

/* What is missing, in hundredths of `unit`, rounded up. */
static int shortfall(double missing, double unit)
{
    return missing > 0 ? 1 + (int)(100 * lw_lesser(1, missing / unit)) : 0;
}

int lw_circuit_violation(const lw_track_settings *settings, const lw_lap *lap, int enough)
{
    enum {
        OVERLAP_WEIGHT = 10
    };
    const double turn_margin = 1.01; /* far beyond the error of lw_tightest_radius */
    lw_point centre = {lw_track_centre(settings), lw_track_centre(settings)};
    int violation = 0;
    for (int i = 0; i < lap->count; i++) {
        double radius = lw_apart(centre, lap->segments[i].points[0]);
        violation += shortfall(radius - settings->radius.max, settings->radius.max);
    }
    for (int i = 0; i < lap->count && violation <= enough; i++)
        violation += shortfall(turn_margin * settings->min_turn_radius -
                                   lw_tightest_radius(&lap->segments[i]),
                               settings->min_turn_radius);
    /* Where the road is wide for its ground, the verges give way. */
    double gap = lw_greater(settings->width,
                            lw_lesser(ROAD_SPACING * settings->width, settings->radius.max / 4));
    return violation > enough
               ? violation
               : violation + OVERLAP_WEIGHT * lw_lap_overlaps(lap, settings->width, gap, true);
}

/* Apexes round the centre, from a regular polygon when `wildness` is 0 to a ragged star when it
 * is 1. */
static void scatter(const lw_track_settings *settings, lw_gene *genes, double wildness,
                    lw_random *random)
{
    int count = gene_count(settings);
    double turn = lw_random_percent(random, 50) ? 2 * LW_PI / count : -2 * LW_PI / count;
    double first = 2 * LW_PI * lw_random_unit(random);
    double band = 1 - settings->radius.min / settings->radius.max;
    /* A short lap starts small, but with room to turn. */
    double reach =
        lw_lesser(1, lw_greater(settings->length / (2 * LW_PI), 2 * settings->min_turn_radius) /
                         settings->radius.max);
    for (int i = 0; i < count; i++) {
        double angle = first + turn * (i + 0.7 * wildness * lw_random_trait(random));
        double radius = reach *
                        (0.97 / lw_cos(turn / 2) - wildness * band * lw_random_unit(random)) /
                        FURTHEST_APEX;
        double roundness = 1 - 2 * wildness * lw_random_unit(random);
        genes[i] = (lw_gene){.traits = {lw_clamp_trait(radius * lw_cos(angle)),
                                        lw_clamp_trait(radius * lw_sin(angle)), roundness}};
    }
}

/* Scatters the corners as wildly as keeps the guarantees. */
static void randomise(const lw_track_settings *settings, lw_gene *genes, lw_random *random)
{
    enum {
        TRIES = 16
    };
    lw_lap lap;
    for (int left = TRIES - 1; left >= 0; left--) {
        scatter(settings, genes, (double)left / (TRIES - 1), random);
        lay_out(settings, genes, &lap);
        if (lw_circuit_violation(settings, &lap, 0) == 0)
            return;
    }
}

/* Takes a corner out, and puts one in the middle of another side. */
static int transplant(lw_gene *genes, int count, lw_random *random)
{
    int from = lw_random_below(random, count);
    memmove(&genes[from], &genes[from + 1], (size_t)(count - 1 - from) * sizeof *genes);
    int to = lw_random_between(random, 1, count - 1);
    memmove(&genes[to + 1], &genes[to], (size_t)(count - 1 - to) * sizeof *genes);
    genes[to] = genes[to - 1];
    for (int axis = X; axis <= Y; axis++)
        genes[to].traits[axis] =
            (genes[to - 1].traits[axis] + genes[(to + 1) % count].traits[axis]) / 2;
    return to;
}

/* Folds a stretch of road into a tongue, toward the infield or away from it: two corners move
 * together, square to the side between them, and end up a hairpin's breadth apart. */
static void fold(const lw_track_settings *settings, lw_gene *genes, int index, lw_random *random)
{
    double *first = genes[index].traits;
    double *second = genes[(index + 1) % gene_count(settings)].traits;
    lw_point along = lw_toward((lw_point){first[X], first[Y]}, (lw_point){second[X], second[Y]});
    lw_point tip = lw_moved((lw_point){(first[X] + second[X]) / 2, (first[Y] + second[Y]) / 2},
                            (lw_point){-along.y, along.x}, lw_random_trait(random));
    double half = (1.1 + 2 * lw_random_unit(random)) * settings->min_turn_radius /
                  (FURTHEST_APEX * settings->radius.max);
    first[X] = lw_clamp_trait(tip.x - half * along.x);
    first[Y] = lw_clamp_trait(tip.y - half * along.y);
    second[X] = lw_clamp_trait(tip.x + half * along.x);
    second[Y] = lw_clamp_trait(tip.y + half * along.y);
    first[ROUNDNESS] = second[ROUNDNESS] = -0.6;
}

static void mutate(const lw_track_settings *settings, lw_gene *genes, lw_random *random)
{
    enum {
        FOLD_PERCENT = 15,
        ROUND_PERCENT = 20,
        TRANSPLANT_PERCENT = 15,
        PAIR_PERCENT = 35
    };
    const double longest_move = 0.4;
    int count = gene_count(settings);
    int index = lw_random_percent(random, TRANSPLANT_PERCENT) ? transplant(genes, count, random)
                                                              : lw_random_below(random, count);
    if (lw_random_percent(random, FOLD_PERCENT)) {
        fold(settings, genes, index, random);
        return;
    }
    if (lw_random_percent(random, ROUND_PERCENT)) {
        genes[index].traits[ROUNDNESS] =
            lw_clamp_trait(genes[index].traits[ROUNDNESS] + lw_random_trait(random));
        return;
    }
    double reach = lw_random_unit(random);
    int moved = 1 + lw_random_percent(random, PAIR_PERCENT);
    for (int axis = X; axis <= Y; axis++) {
        double step = longest_move * reach * lw_random_trait(random);
        for (int i = index; i < index + moved; i++)
            genes[i % count].traits[axis] = lw_clamp_trait(genes[i % count].traits[axis] + step);
    }
}

const lw_track_form LW_CIRCUIT_FORM = {gene_count, TRAIT_COUNT, randomise, mutate, lay_out};
