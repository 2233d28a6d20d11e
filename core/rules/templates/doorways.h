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

/* Whether they have the same runs, in the same order. */
bool lw_door_runs_equal(const lw_door_runs *a, const lw_door_runs *b);

/* The spot with these coordinates in the direction that a doorway faces, and along its wall. It
 * swaps them by a mask, since searches call it with facings that no CPU can foresee. */
static inline lw_spot lw_spot_facing(int facing, int across, int along)
{
    int swap = (across ^ along) & -(facing & 1);
    return (lw_spot){along ^ swap, across ^ swap};
}

/* Those two coordinates of a spot. */
static inline int lw_across(lw_spot spot, int facing)
{
    return lw_spot_facing(facing, spot.y, spot.x).y;
}

static inline int lw_along(lw_spot spot, int facing)
{
    return lw_spot_facing(facing, spot.y, spot.x).x;
}

/* What a step in this direction adds to the coordinate across: 1 or -1. */
static inline int lw_facing_sign(int facing)
{
    return ((facing + 1) & 2) - 1;
}

static inline bool lw_faces_forward(int facing)
{
    return lw_facing_sign(facing) > 0;
}
