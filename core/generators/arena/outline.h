/* The macro shape, which the ground is cut to. */
#pragma once

#include "core/base/random.h"
#include "core/generators/arena/options.h"
#include "core/geometry/polygon.h"

typedef struct lw_shooter_outline {
    lw_point corners[LW_SHOOTER_MOST_OUTLINE_POINTS];
    int count;
    lw_point hole_centre;
    double hole_radius; /* 0 for none */
} lw_shooter_outline;

/* An outline that encloses `area`, and whose bounding box begins at the origin. `custom` holds the
 * corners of LW_SHAPE_CUSTOM. */
lw_shooter_outline lw_shooter_outline_make(lw_shooter_shape shape, lw_list custom, double area,
                                           lw_random *random);

/* How far inside a point is; negative outside. */
double lw_shooter_outline_depth(const lw_shooter_outline *outline, lw_point point);
