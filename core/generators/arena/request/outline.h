/* The macro shape, which the ground is cut to. */
#pragma once

#include "core/base/random.h"
#include "core/generators/arena/request/options.h"
#include "core/geometry/polygon.h"

typedef struct lw_shooter_outline {
    lw_point corners[LW_SHOOTER_MOST_OUTLINE_POINTS];
    int count;
    lw_point hole_centre;
    double hole_radius; /* 0 for none */

    /* The designer's main path. Where the request has no outline, the shape is all that lies within
     * `band` of the path, and the corners are only a frame. */
    lw_point path[LW_SHOOTER_MOST_OUTLINE_POINTS];
    int path_count;
    double band;
} lw_shooter_outline;

/* An outline that holds the request's cells, and whose bounding box begins at the origin. A custom
 * shape draws nothing from `random`. */
lw_shooter_outline lw_shooter_outline_make(lw_shooter_shape shape,
                                           const lw_shooter_settings *settings, lw_random *random);

void lw_shooter_outline_move(lw_shooter_outline *outline, lw_point by);

/* From one site of the lattice to the next, across and down. */
static inline lw_point lw_lattice_pitch(const lw_shooter_settings *settings)
{
    const double hexagonal_row = 0.8660254037844386;
    lw_point pitch = {settings->cell_size, settings->cell_size};
    if (settings->lattice == LW_LATTICE_HEXAGONAL)
        pitch.y *= hexagonal_row;
    return pitch;
}

/* How far inside a point is; negative outside. */
double lw_shooter_outline_depth(const lw_shooter_outline *outline, lw_point point);
