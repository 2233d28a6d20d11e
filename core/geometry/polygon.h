/* Polygons, angles and extents. Polygons run so that `lw_cross` is positive at each convex corner,
 * which with y down is clockwise. */
#pragma once

#include "core/geometry/vector.h"

/* A quarter turn, which from a polygon's edge points inward. */
static inline lw_point lw_turned(lw_point direction)
{
    return (lw_point){-direction.y, direction.x};
}

static inline lw_point lw_heading_of_degrees(double degrees)
{
    return (lw_point){lw_cos(degrees * LW_PI / 180), lw_sin(degrees * LW_PI / 180)};
}

static inline lw_point lw_rounded(lw_point point)
{
    return (lw_point){lw_to_thousandths(point.x), lw_to_thousandths(point.y)};
}

/* The angle of a unit vector, within [0, 360]. Each round adds the sine of what is left. */
static inline double lw_degrees_of(lw_point direction)
{
    const int rounds = 4;
    double degrees = direction.x < 0 ? 135 : 45;
    if (direction.y < 0)
        degrees = 360 - degrees;
    for (int i = 0; i < rounds; i++)
        degrees += lw_cross(lw_heading_of_degrees(degrees), direction) * 180 / LW_PI;
    return lw_to_thousandths(degrees);
}

/* Whether two segments stay more than `gap` apart. */
static inline bool lw_keep_apart(lw_segment a, lw_segment b, double gap)
{
    double limit = gap * gap;
    return lw_squared_distance_to(a, b.from) > limit && lw_squared_distance_to(a, b.to) > limit &&
           lw_squared_distance_to(b, a.from) > limit && lw_squared_distance_to(b, a.to) > limit &&
           !(lw_straddles(a, b) && lw_straddles(b, a));
}

static inline lw_segment lw_edge_of(const lw_point *corners, int count, int index)
{
    return (lw_segment){corners[index], corners[index + 1 < count ? index + 1 : 0]};
}

static inline double lw_signed_area(const lw_point *corners, int count)
{
    double twice = 0;
    for (int i = 2; i < count; i++)
        twice += lw_cross(lw_minus(corners[i - 1], corners[0]), lw_minus(corners[i], corners[0]));
    return twice / 2;
}

static inline bool lw_convex_holds(const lw_point *corners, int count, lw_point point)
{
    for (int i = 0; i < count; i++) {
        lw_segment edge = lw_edge_of(corners, count, i);
        if (lw_cross(lw_minus(edge.to, edge.from), lw_minus(point, edge.from)) < 0)
            return false;
    }
    return true;
}

typedef struct lw_extent {
    lw_point low;
    lw_point high;
} lw_extent;

#define LW_NO_EXTENT ((lw_extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline lw_extent lw_extended(lw_extent extent, const lw_point *points, int count)
{
    for (int i = 0; i < count; i++) {
        extent.low =
            (lw_point){lw_lesser(extent.low.x, points[i].x), lw_lesser(extent.low.y, points[i].y)};
        extent.high = (lw_point){lw_greater(extent.high.x, points[i].x),
                                 lw_greater(extent.high.y, points[i].y)};
    }
    return extent;
}
