#include "core/rules/paths/guide.h"

#include "core/base/maths.h"

#include <assert.h>
#include <math.h>

/* In cells. Settled by looking at rivers and roads. */
static const double BEND_LENGTH = 8;       /* from one side of a meander to the other, */
static const double BEND_PER_WIDTH = 2;    /* and more for a wide path */
static const double BEND_SPREAD = 0.7;     /* by which one bend is longer than another, at most */
static const double SWING_PER_BEND = 0.85; /* to either side, at full winding */
static const double LEAST_SWING = 0.35;    /* of that */
static const double EDGE_MARGIN = 3;       /* that a guide keeps from the level's edge */
static const double STRAIGHT_START = 5;    /* over which a meander sets in, from a fixed end */

/* Small bends alone leave a long path looking ruled, so it gets a few sweeps as well. */
static const double SWEEPING_LENGTH = 90;
static const double SWEEPS = 4;
static const double SWEEP_WINDING = 0.6; /* of the path's own */

/* How far one can go from a point, along a unit vector, and stay within the level's margins. */
static double room_from(const lw_guide_def *def, double x, double y, double to_x, double to_y)
{
    const double level = 0.05; /* below which the vector runs along an edge, and never meets it */
    double margin = EDGE_MARGIN + def->width / 2.0;
    double room = def->size.x + def->size.y;
    if (fabs(to_x) > level)
        room = lw_lesser(room, ((to_x > 0 ? def->size.x - 1 - x : x) - margin) / fabs(to_x));
    if (fabs(to_y) > level)
        room = lw_lesser(room, ((to_y > 0 ? def->size.y - 1 - y : y) - margin) / fabs(to_y));
    return lw_greater(room, 0);
}

/* Adds swings from side to side, easing from each bend to the next. */
static void meander(lw_guide *guide, double bend, double winding, lw_random *random)
{
    double swing = winding * SWING_PER_BEND * bend * (lw_random_percent(random, 50) ? 1 : -1);
    double from = swing * lw_random_unit(random);
    double start = -bend * lw_random_unit(random);
    int step = 0;
    while (step <= guide->length) {
        double to = -swing * (LEAST_SWING + (1 - LEAST_SWING) * lw_random_unit(random));
        double span = bend * (1 + BEND_SPREAD * (lw_random_unit(random) - 0.5));
        for (; step <= guide->length && step < start + span; step++) {
            double share = (step - start) / span;
            guide->offsets[step] += from + (to - from) * share * share * (3 - 2 * share);
        }
        from = to;
        start += span;
        swing = -swing;
    }
}

void lw_guide_make(lw_guide *guide, const lw_guide_def *def, lw_random *random)
{
    const lw_guide_end *ends = def->ends;
    double across = ends[1].x - ends[0].x;
    double down = ends[1].y - ends[0].y;
    double length = sqrt(across * across + down * down);
    guide->x = ends[0].x;
    guide->y = ends[0].y;
    guide->ahead_x = length > 0 ? across / length : 1;
    guide->ahead_y = length > 0 ? down / length : 0;
    guide->length = (int)(length + 0.5);
    assert(guide->length <= LW_LONGEST_GUIDE);
    for (int step = 0; step <= guide->length; step++)
        guide->offsets[step] = 0;
    meander(guide, BEND_LENGTH + BEND_PER_WIDTH * def->width, def->winding, random);
    if (length > SWEEPING_LENGTH)
        meander(guide, length / SWEEPS, def->winding * SWEEP_WINDING, random);
    for (int step = 0; step <= guide->length; step++) {
        double x = guide->x + step * guide->ahead_x;
        double y = guide->y + step * guide->ahead_y;
        double right = room_from(def, x, y, -guide->ahead_y, guide->ahead_x);
        double left = room_from(def, x, y, guide->ahead_y, -guide->ahead_x);
        double leeway = LW_LONGEST_GUIDE; /* the steps to where it must be on the line */
        leeway = ends[0].is_free ? leeway : lw_lesser(leeway, step);
        leeway = ends[1].is_free ? leeway : lw_lesser(leeway, guide->length - step);
        leeway = def->passes_middle ? lw_lesser(leeway, fabs(step - length / 2)) : leeway;
        double bow = ends[0].bow + (ends[1].bow - ends[0].bow) * step / lw_max(guide->length, 1);
        double offset = bow * lw_lesser(bow > 0 ? right : left, leeway) +
                        guide->offsets[step] * lw_lesser(leeway / STRAIGHT_START, 1);
        guide->offsets[step] = lw_greater(-left, lw_lesser(offset, right));
    }
}
