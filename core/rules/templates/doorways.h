/* Where a template's walls can open. A doorway needs a straight stretch of wall, or of marks if the
 * template has any, with the outside in front, wall on either hand, and room for the player's body
 * behind. */
#pragma once

#include "core/rules/templates/orientation.h"
#include "core/rules/templates/thick_walls.h"

enum {
    LW_MAX_SIDE_RUNS = 16 /* which bounds the pairs that a search tries for two ragged rooms */
};

/* A row of places for a doorway, in one straight wall. `line` is the wall's outermost row or
 * column; the doorway's top or left cell may be anywhere along it from `first` to `last`. */
typedef struct lw_door_run {
    int line;
    int first;
    int last;
} lw_door_run;

/* The runs that face one way. Each member has an array, so that vectors can be read from them. */
typedef struct lw_side_runs {
    int8_t lines[LW_MAX_SIDE_RUNS];
    int8_t firsts[LW_MAX_SIDE_RUNS];
    int8_t lasts[LW_MAX_SIDE_RUNS];
} lw_side_runs;

/* The longest runs, by the way that they face. What is not in use is 0, so equal runs have equal
 * bytes. */
typedef struct lw_door_runs {
    int counts[LW_DIRECTIONS];
    lw_side_runs sides[LW_DIRECTIONS];
} lw_door_runs;

static inline lw_door_run lw_door_run_at(const lw_door_runs *runs, int facing, int index)
{
    const lw_side_runs *side = &runs->sides[facing];
    return (lw_door_run){side->lines[index], side->firsts[index], side->lasts[index]};
}

/* Finds the runs for doorways `width` cells wide, and returns how many of those fit in the template
 * at once. They are in walls one cell thick, and in `thick` too unless that is NULL. */
int lw_doorways_find(const lw_template *template, int width, const lw_thick_doors *thick,
                     lw_door_runs *found);

/* Writes where the runs that were found for this width lie in another orientation. */
void lw_doorways_orient(const lw_template *template, int width, const lw_door_runs *found,
                        lw_orientation orientation, lw_door_runs *oriented);

/* The spot that has the coordinate `across` on the axis that a doorway faces along, and `along` on
 * that of its wall. They are swapped by a mask, since a branch would go either way at random. */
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
