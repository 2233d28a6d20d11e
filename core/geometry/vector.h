/* Points and segments of the plane. */
#pragma once

#include "core/base/maths.h"
#include "core/picture/picture.h"

static inline lw_point lw_minus(lw_point a, lw_point b)
{
    return (lw_point){a.x - b.x, a.y - b.y};
}

/* `from`, moved by `times` the `step`. */
static inline lw_point lw_moved(lw_point from, lw_point step, double times)
{
    return (lw_point){from.x + times * step.x, from.y + times * step.y};
}

static inline lw_point lw_between(lw_point a, lw_point b, double share)
{
    return lw_moved(a, lw_minus(b, a), share);
}

static inline double lw_dot(lw_point a, lw_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double lw_cross(lw_point a, lw_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double lw_apart(lw_point a, lw_point b)
{
    return sqrt(lw_dot(lw_minus(a, b), lw_minus(a, b)));
}

/* The direction from `a` to `b`, of length 1; or 0 where they are one point. */
static inline lw_point lw_toward(lw_point a, lw_point b)
{
    double length = lw_apart(a, b);
    return lw_moved((lw_point){0, 0}, lw_minus(b, a), length > 0 ? 1 / length : 0);
}

typedef struct lw_segment {
    lw_point from;
    lw_point to;
} lw_segment;

static inline double lw_squared_distance_to(lw_segment segment, lw_point point)
{
    lw_point span = lw_minus(segment.to, segment.from);
    lw_point offset = lw_minus(point, segment.from);
    double along = lw_dot(offset, span);
    if (along > 0)
        offset = lw_moved(offset, span, -lw_lesser(along / lw_dot(span, span), 1));
    return lw_dot(offset, offset);
}

/* Whether the ends of `segment` lie on both sides of `line`, were that endless. */
static inline bool lw_straddles(lw_segment line, lw_segment segment)
{
    lw_point span = lw_minus(line.to, line.from);
    return lw_cross(span, lw_minus(segment.from, line.from)) *
               lw_cross(span, lw_minus(segment.to, line.from)) <
           0;
}
