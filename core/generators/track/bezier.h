/* Cubic Bezier curves. */
#pragma once

#include "core/geometry/vector.h"

typedef struct lw_bezier {
    lw_point points[4];
} lw_bezier;

static inline lw_point lw_bezier_at(const lw_bezier *curve, double t)
{
    const lw_point *p = curve->points;
    lw_point middle = lw_between(p[1], p[2], t);
    return lw_between(lw_between(lw_between(p[0], p[1], t), middle, t),
                      lw_between(middle, lw_between(p[2], p[3], t), t), t);
}

/* How a curve runs at one place. */
typedef struct lw_motion {
    double speed;     /* length for each unit of t */
    double curvature; /* 1 / radius; positive to the right, since y points down */
} lw_motion;

static inline lw_motion lw_bezier_motion(const lw_bezier *curve, double t)
{
    const double standstill = 1e-9; /* a cusp, which is as tight as a turn can be */
    const lw_point *p = curve->points;
    lw_point middle = lw_minus(p[2], p[1]);
    lw_point early = lw_between(lw_minus(p[1], p[0]), middle, t);
    lw_point late = lw_between(middle, lw_minus(p[3], p[2]), t);
    lw_point velocity = lw_between(early, late, t); /* a third of the derivative */
    double speed = sqrt(lw_dot(velocity, velocity));
    if (speed < standstill)
        return (lw_motion){0, 1 / standstill};
    return (lw_motion){3 * speed,
                       2 * lw_cross(velocity, lw_minus(late, early)) / (3 * speed * speed * speed)};
}

/* Whether it runs along its chord at one speed, as a third of a circuit's segments do. */
static inline bool lw_bezier_is_straight(const lw_bezier *curve)
{
    const double rounding = 1e-12;
    const lw_point *p = curve->points;
    lw_point middle = lw_minus(p[2], p[1]);
    lw_point early = lw_minus(lw_minus(p[1], p[0]), middle);
    lw_point late = lw_minus(lw_minus(p[3], p[2]), middle);
    return lw_dot(early, early) + lw_dot(late, late) < rounding * rounding * lw_dot(middle, middle);
}
