/* A track as it leaves the generator. */
#pragma once

#include "core/generators/track/lap.h"

typedef struct lw_grid_slot {
    lw_point position;
    double heading;
} lw_grid_slot;

typedef struct lw_track_level {
    lw_list segments; /* of lw_bezier */
    double width;
    double min_turn_radius;
    double length;
    lw_list centerline; /* of lw_point, as is `checkpoints` */
    lw_point start;
    lw_list checkpoints;

    /* Unset unless the request has a direction or a grid. */
    double heading;
    lw_list grid; /* of lw_grid_slot */
} lw_track_level;

extern const lw_field LW_TRACK_LEVEL_FIELDS[];

/* The level, in `arena`, with its segments turned so that `start` is on the first. NULL without
 * memory. */
lw_track_level *lw_track_level_make(const lw_track_settings *settings, const lw_lap *lap,
                                    double start, lw_arena *arena);

/* The generator's `draw`. */
bool lw_track_draw(const void *level, lw_arena *arena, lw_picture *picture);
