/* What a request for a track holds. */
#pragma once

#include "core/generator.h"
#include "core/generators/track/bezier.h"
#include "core/search/search.h"

enum {
    LW_MAX_SEGMENTS = 64,
    LW_MAX_CARS = 64,
};

#define LW_LARGEST_RADIUS 1e5
#define LW_CAR_SPACING 0.5 /* in widths of the road, from one car of the grid back to the next */
#define LW_LONGEST_LAP 12  /* in units of radius.max */

typedef enum lw_track_criterion {
    LW_CURVINESS,
    LW_TURN_VARIETY,
    LW_TURN_BALANCE,
    LW_STRAIGHT,
    LW_LENGTH,
    LW_TRACK_WEIGHTS,
    LW_COST = LW_TRACK_WEIGHTS, /* the thesis's, which has no weight and no upper bound */
} lw_track_criterion;

typedef enum lw_track_style {
    LW_CIRCUIT,
    LW_PAPER_TRACK,
} lw_track_style;

/* As a picture shows it, with y down. */
typedef enum lw_track_direction {
    LW_CLOCKWISE,
    LW_COUNTERCLOCKWISE,
} lw_track_direction;

typedef struct lw_radii {
    double min;
    double max;
} lw_radii;

typedef struct lw_track_settings {
    int style;
    int segments;
    lw_radii radius;
    double width;
    double min_turn_radius;
    double length;
    double length_tolerance; /* or LW_UNSET */
    int direction;           /* or LW_UNSET */
    int checkpoints;
    int grid;
    int method;
    double weights[LW_TRACK_WEIGHTS];
    lw_search_settings search;
} lw_track_settings;

extern const lw_field LW_TRACK_OPTIONS[];
extern const lw_field LW_TRACK_CRITERIA[];
extern const lw_preset LW_TRACK_PRESETS[];

/* The generator's `derive`, `check` and `plan`. */
void lw_track_derive(void *settings, const void *preset);
bool lw_track_check(const void *settings, lw_error *error);
lw_plan lw_track_plan(const void *settings);

/* Where the centre is on both axes: far enough from the top left for no coordinate to be negative.
 */
static inline double lw_track_centre(const lw_track_settings *settings)
{
    return 1.5 * settings->radius.max;
}
