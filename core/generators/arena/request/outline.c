#include "core/generators/arena/request/outline.h"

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

/* Scales it about the top left of its corners, which becomes the origin. */
static void scale_by(lw_shooter_outline *outline, double scale)
{
    lw_point low = lw_extended(LW_NO_EXTENT, outline->corners, outline->count).low;
    const lw_point origin = {0, 0};
    for (int i = 0; i < outline->count; i++)
        outline->corners[i] = lw_moved(origin, lw_minus(outline->corners[i], low), scale);
    for (int i = 0; i < outline->path_count; i++)
        outline->path[i] = lw_moved(origin, lw_minus(outline->path[i], low), scale);
    outline->hole_centre = lw_moved(origin, low, -scale);
    outline->hole_radius *= scale;
}

static void fit(lw_shooter_outline *outline, double area)
{
    double hole = LW_PI * outline->hole_radius * outline->hole_radius;
    scale_by(outline, sqrt(area / (fabs(lw_signed_area(outline->corners, outline->count)) - hole)));
}

static double path_length(const lw_shooter_outline *outline)
{
    double length = 0;
    for (int i = 1; i < outline->path_count; i++)
        length += lw_apart(outline->path[i - 1], outline->path[i]);
    return length;
}

/* How near the path comes to itself where it has doubled back; or its length, if it never does. */
static double narrowest_gap(const lw_shooter_outline *outline, double length)
{
    enum {
        SAMPLES = 48
    };
    const double doubled_back = 2.5; /* times further along the path than across */
    lw_point samples[SAMPLES];
    double passed = 0;
    for (int i = 0, leg = 1; i < SAMPLES; i++) {
        double along = length * (i + 0.5) / SAMPLES;
        while (leg + 1 < outline->path_count &&
               passed + lw_apart(outline->path[leg - 1], outline->path[leg]) < along) {
            passed += lw_apart(outline->path[leg - 1], outline->path[leg]);
            leg++;
        }
        samples[i] =
            lw_moved(outline->path[leg - 1], lw_toward(outline->path[leg - 1], outline->path[leg]),
                     along - passed);
    }
    double gap = length;
    for (int i = 0; i < SAMPLES; i++) {
        for (int j = 0; j < i; j++) {
            double across = lw_apart(samples[i], samples[j]);
            gap = length * (i - j) / SAMPLES > doubled_back * across ? lw_lesser(gap, across) : gap;
        }
    }
    return gap;
}

/* Scales the path so that a band along it has this area. A narrower band is longer, so it is
 * narrowed until its bends stay apart, if it can be. Its frame leaves room for the ground to swell
 * where they do not. */
static void fit_band(lw_shooter_outline *outline, double area, double cell_size)
{
    const double widths_in_length = 7;
    const double least_width = 2.5 * cell_size;
    double length = path_length(outline);
    double gap = narrowest_gap(outline, length);
    double width = lw_greater(sqrt(area / widths_in_length), least_width);
    double scale = (area / width - LW_PI * width / 4) / length;
    while (width > least_width && gap * scale < width + 2 * cell_size) {
        width = lw_greater(0.95 * width, least_width);
        scale = (area / width - LW_PI * width / 4) / length;
    }

    lw_extent extent = lw_extended(LW_NO_EXTENT, outline->path, outline->path_count);
    lw_point margin = {sqrt(area) / 2 / scale, sqrt(area) / 2 / scale};
    lw_point low = lw_minus(extent.low, margin);
    lw_point high = lw_moved(extent.high, margin, 1);
    const lw_point frame[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    memcpy(outline->corners, frame, sizeof frame);
    outline->count = LW_COUNT(frame);
    outline->band = width / 2;
    scale_by(outline, scale);
}

lw_shooter_outline lw_shooter_outline_make(lw_shooter_shape shape,
                                           const lw_shooter_settings *settings, lw_random *random)
{
    lw_point pitch = lw_lattice_pitch(settings);
    double area = settings->cells * pitch.x * pitch.y;
    lw_shooter_outline outline = {.count = CORNERS, .path_count = settings->path.count};
    if (outline.path_count > 0)
        memcpy(outline.path, settings->path.items, (size_t)outline.path_count * sizeof(lw_point));
    if (outline.path_count > 0 && settings->outline.count == 0) {
        fit_band(&outline, area, settings->cell_size);
        return outline;
    }
    if (shape == LW_SHAPE_CUSTOM) {
        outline.count = settings->outline.count;
        memcpy(outline.corners, settings->outline.items, (size_t)outline.count * sizeof(lw_point));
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

void lw_shooter_outline_move(lw_shooter_outline *outline, lw_point by)
{
    for (int i = 0; i < outline->count; i++)
        outline->corners[i] = lw_moved(outline->corners[i], by, 1);
    for (int i = 0; i < outline->path_count; i++)
        outline->path[i] = lw_moved(outline->path[i], by, 1);
    outline->hole_centre = lw_moved(outline->hole_centre, by, 1);
}

static double band_depth(const lw_shooter_outline *outline, lw_point point)
{
    double nearest = INFINITY;
    for (int i = 1; i < outline->path_count; i++) {
        lw_segment leg = {outline->path[i - 1], outline->path[i]};
        nearest = lw_lesser(nearest, lw_squared_distance_to(leg, point));
    }
    return outline->band - sqrt(nearest);
}

double lw_shooter_outline_depth(const lw_shooter_outline *outline, lw_point point)
{
    if (outline->band > 0)
        return band_depth(outline, point);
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
