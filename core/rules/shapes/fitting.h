/* A shape as it would lie in the level: whether it fits there, and all that it would change. */
#pragma once

#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

enum {
    LW_LONGEST_TUNNEL = 4, /* from an opening. With it, the largest shape fits the widest window */
    LW_MOST_WAYS = 512,
};

typedef struct lw_fitting {
    lw_instance instance;
    lw_figure figure;
    unsigned images; /* those that differ from all before them, as bits */
    lw_rect extent;  /* its box and its tunnels */

    int cells[LW_MAX_SHAPE_SIDE * LW_MAX_SHAPE_SIDE];
    int cell_count;
    int rock_cells; /* of those, how many are wall now */

    int ways[LW_MOST_WAYS]; /* the cells outside it by which it is reached, of which some are dug */
    int way_count;
    int tunnel_cells;
} lw_fitting;

/* Fills in `fitting`, and returns whether the cells are free for it and it has as many images as
 * the count needs. */
bool lw_shape_fits(lw_placement *place, lw_instance instance, lw_fitting *fitting);

/* Whether everything would still be within the player's reach. */
bool lw_fitting_keeps_reach(lw_placement *place, const lw_fitting *fitting);

/* Puts it in the level with its images, and counts those unless they are members of groups. */
void lw_fitting_put(lw_placement *place, const lw_fitting *fitting);
