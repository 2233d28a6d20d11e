#include "core/generators/arena/outline.h"

#include <string.h>

enum {
    CORNERS = 40
};

static double random_within(lw_random *random, double low, double high)
{
    return low + (high - low) * lw_random_unit(random);
}

/* A stretched circle with a few gentle lobes, so that no two are alike. */
static void trace_disc(lw_shooter_outline *outline, lw_random *random)
{
    double stretch = random_within(random, 1, 1.35);
    double swell = random_within(random, 0.02, 0.13);
    double phase = random_within(random, 0, 2 * LW_PI);
    int lobes = lw_random_between(random, 2, 5);
    for (int i = 0; i < CORNERS; i++) {
        double angle = 2 * LW_PI * i / CORNERS;
        double radius = 1 + swell * lw_sin(lobes * angle + phase);
        outline->corners[i] = (lw_point){stretch * radius * lw_cos(angle), radius * lw_sin(angle)};
    }
}

/* A band about 1 wide, whose middle swings by `swing` to either side. */
static void trace_band(lw_shooter_outline *outline, double length, double swing, lw_random *random)
{
    const int stations = CORNERS / 2;
    double turns = 2 * LW_PI * random_within(random, 0.8, 1.3);
    double phase = random_within(random, 0, 2 * LW_PI);
    double bulges = 2 * LW_PI * random_within(random, 1, 2.5);
    double swell = random_within(random, 0.03, 0.13);
    for (int i = 0; i < stations; i++) {
        double along = (double)i / (stations - 1);
        double slope = swing * turns / length * lw_cos(turns * along + phase);
        double half = (0.5 + swell * lw_cos(bulges * along)) * sqrt(1 + slope * slope);
        double middle = swing * lw_sin(turns * along + phase);
        outline->corners[i] = (lw_point){length * along, middle - half};
        outline->corners[CORNERS - 1 - i] = (lw_point){length * along, middle + half};
    }
}

static void fit(lw_shooter_outline *outline, double area)
{
    double hole = LW_PI * outline->hole_radius * outline->hole_radius;
    double scale = sqrt(area / (fabs(lw_signed_area(outline->corners, outline->count)) - hole));
    lw_point low = lw_extended(LW_NO_EXTENT, outline->corners, outline->count).low;
    const lw_point origin = {0, 0};
    for (int i = 0; i < outline->count; i++)
        outline->corners[i] = lw_moved(origin, lw_minus(outline->corners[i], low), scale);
    outline->hole_centre = lw_moved(origin, low, -scale);
    outline->hole_radius *= scale;
}

lw_shooter_outline lw_shooter_outline_make(lw_shooter_shape shape, lw_list custom, double area,
                                           lw_random *random)
{
    lw_shooter_outline outline = {.count = CORNERS};
    if (shape == LW_SHAPE_CUSTOM) {
        outline.count = custom.count;
        memcpy(outline.corners, custom.items, (size_t)custom.count * sizeof(lw_point));
    } else if (shape == LW_SHAPE_STRAIGHT) {
        trace_band(&outline, random_within(random, 2.6, 3.8), 0, random);
    } else if (shape == LW_SHAPE_WINDING) {
        double length = random_within(random, 3.6, 4.6);
        trace_band(&outline, length, random_within(random, 0.4, 0.7), random);
    } else {
        trace_disc(&outline, random);
        if (shape == LW_SHAPE_RING)
            outline.hole_radius = random_within(random, 0.3, 0.42);
    }
    fit(&outline, area);
    return outline;
}

double lw_shooter_outline_depth(const lw_shooter_outline *outline, lw_point point)
{
    bool inside = false;
    double nearest = INFINITY;
    for (int i = 0; i < outline->count; i++) {
        lw_segment edge = lw_edge_of(outline->corners, outline->count, i);
        nearest = lw_lesser(nearest, lw_squared_distance_to(edge, point));
        if ((edge.from.y > point.y) != (edge.to.y > point.y))
            inside ^= (lw_cross(lw_minus(edge.to, edge.from), lw_minus(point, edge.from)) > 0) ==
                      (edge.to.y > edge.from.y);
    }
    double depth = inside ? sqrt(nearest) : -sqrt(nearest);
    if (outline->hole_radius == 0)
        return depth;
    return lw_lesser(depth, lw_apart(point, outline->hole_centre) - outline->hole_radius);
}
