/* Plane geometry. Polygons run so that `cross` is positive at each convex corner. */
#pragma once

#include "core/base/maths.h"
#include "core/picture.h"

#include <math.h>

typedef struct lw_segment {
    lw_point from;
    lw_point to;
} lw_segment;

/* fmin and fmax are calls into libm, for the sake of NaNs that cannot arise here. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline lw_point minus(lw_point a, lw_point b)
{
    return (lw_point){a.x - b.x, a.y - b.y};
}

static inline lw_point moved(lw_point point, lw_point direction, double times)
{
    return (lw_point){point.x + direction.x * times, point.y + direction.y * times};
}

static inline lw_point between(lw_point a, lw_point b, double share)
{
    return moved(a, minus(b, a), share);
}

/* A quarter turn, which from a polygon's edge points inward. */
static inline lw_point turned(lw_point direction)
{
    return (lw_point){-direction.y, direction.x};
}

static inline double dot(lw_point a, lw_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double cross(lw_point a, lw_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double distance(lw_point a, lw_point b)
{
    return sqrt(dot(minus(a, b), minus(a, b)));
}

/* The unit vector from one point toward another that differs from it. */
static inline lw_point heading(lw_point from, lw_point to)
{
    return moved((lw_point){0, 0}, minus(to, from), 1 / distance(from, to));
}

static inline lw_point heading_of_degrees(double degrees)
{
    return (lw_point){lw_cos(degrees * LW_PI / 180), lw_sin(degrees * LW_PI / 180)};
}

static inline double to_thousandths(double value)
{
    return floor(value * 1000 + 0.5) / 1000;
}

static inline lw_point rounded(lw_point point)
{
    return (lw_point){to_thousandths(point.x), to_thousandths(point.y)};
}

/* The angle of a unit vector, within [0, 360]. Each round adds the sine of what is left. */
static inline double degrees_of(lw_point direction)
{
    const int rounds = 4;
    double degrees = direction.x < 0 ? 135 : 45;
    if (direction.y < 0)
        degrees = 360 - degrees;
    for (int i = 0; i < rounds; i++)
        degrees += cross(heading_of_degrees(degrees), direction) * 180 / LW_PI;
    return to_thousandths(degrees);
}

static inline double squared_distance_to(lw_segment segment, lw_point point)
{
    lw_point span = minus(segment.to, segment.from);
    lw_point offset = minus(point, segment.from);
    double along = dot(offset, span);
    if (along > 0)
        offset = moved(offset, span, -lesser(along / dot(span, span), 1));
    return dot(offset, offset);
}

static inline bool straddles(lw_segment line, lw_segment segment)
{
    lw_point span = minus(line.to, line.from);
    return cross(span, minus(segment.from, line.from)) * cross(span, minus(segment.to, line.from)) <
           0;
}

/* Whether two segments stay more than `gap` apart. */
static inline bool keep_apart(lw_segment a, lw_segment b, double gap)
{
    double limit = gap * gap;
    return squared_distance_to(a, b.from) > limit && squared_distance_to(a, b.to) > limit &&
           squared_distance_to(b, a.from) > limit && squared_distance_to(b, a.to) > limit &&
           !(straddles(a, b) && straddles(b, a));
}

static inline lw_segment edge_of(const lw_point *corners, int count, int index)
{
    return (lw_segment){corners[index], corners[index + 1 < count ? index + 1 : 0]};
}

static inline double signed_area(const lw_point *corners, int count)
{
    double twice = 0;
    for (int i = 2; i < count; i++)
        twice += cross(minus(corners[i - 1], corners[0]), minus(corners[i], corners[0]));
    return twice / 2;
}

static inline bool convex_holds(const lw_point *corners, int count, lw_point point)
{
    for (int i = 0; i < count; i++) {
        lw_segment edge = edge_of(corners, count, i);
        if (cross(minus(edge.to, edge.from), minus(point, edge.from)) < 0)
            return false;
    }
    return true;
}

typedef struct lw_extent {
    lw_point low;
    lw_point high;
} lw_extent;

#define LW_NO_EXTENT ((lw_extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline lw_extent extended(lw_extent extent, const lw_point *points, int count)
{
    for (int i = 0; i < count; i++) {
        extent.low =
            (lw_point){lesser(extent.low.x, points[i].x), lesser(extent.low.y, points[i].y)};
        extent.high =
            (lw_point){greater(extent.high.x, points[i].x), greater(extent.high.y, points[i].y)};
    }
    return extent;
}
