/* Where a template's walls can open. A doorway needs a straight stretch of wall, or of marks if the
 * template has any, with the outside in front, wall on either hand, and room for the player's body
 * behind. */
#pragma once

#include "core/rules/templates/orientation.h"

enum {
    LW_MAX_SIDE_RUNS = 16
};

/* A row of places for a doorway, in one straight wall. `line` is the wall's row or column; the
 * doorway's top or left cell may be anywhere along it from `first` to `last`. */
typedef struct lw_door_run {
    int8_t line;
    int8_t first;
    int8_t last;
} lw_door_run;

/* The longest runs, by the way that they face. */
typedef struct lw_door_runs {
    int counts[LW_DIRECTIONS];
    lw_door_run runs[LW_DIRECTIONS][LW_MAX_SIDE_RUNS];
} lw_door_runs;

/* Finds the runs for doorways `width` cells wide, and returns how many of those fit in the template
 * at once. */
int lw_doorways_find(const lw_template *template, int width, lw_door_runs *found);

/* Writes where the runs that were found for this width lie in another orientation. */
void lw_doorways_orient(const lw_template *template, int width, const lw_door_runs *found,
                        lw_orientation orientation, lw_door_runs *oriented);

/* A spot's coordinate in the direction that a doorway faces, and that along its wall. */
static inline int lw_across(lw_spot spot, int facing)
{
    return facing & 1 ? spot.x : spot.y;
}

static inline int lw_along(lw_spot spot, int facing)
{
    return facing & 1 ? spot.y : spot.x;
}

static inline lw_spot lw_spot_facing(int facing, int across, int along)
{
    return facing & 1 ? (lw_spot){across, along} : (lw_spot){along, across};
}

/* Whether a step in this direction raises a coordinate. */
static inline bool lw_faces_forward(int facing)
{
    return LW_STEP_X[facing] + LW_STEP_Y[facing] > 0;
}
