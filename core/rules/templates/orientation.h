/* The eight ways to turn and mirror a template, and the cells that it then covers. */
#pragma once

#include "core/rules/templates/template.h"

enum {
    LW_ORIENTATIONS = 2 * LW_DIRECTIONS
};

typedef struct lw_orientation {
    int turn;    /* quarter turns clockwise */
    bool mirror; /* left to right, before the turn */
} lw_orientation;

/* A template in one orientation. Bit x of a row is its column x. */
typedef struct lw_footprint {
    lw_orientation orientation;
    int width;
    int height;
    const uint64_t *body;  /* every cell that is not outside */
    const uint64_t *floor; /* every cell that is no wall either */
} lw_footprint;

/* Writes a footprint for each orientation that is allowed: the template as it was drawn, its turns,
 * and then the same mirrored. Returns how many there are. Their rows live in `arena`; 0 when that
 * runs out. */
int lw_template_footprints(const lw_template *template, bool may_turn, bool may_mirror,
                           lw_footprint footprints[LW_ORIENTATIONS], lw_arena *arena);

/* Any orientation comes to three choices: to reverse the template's x, to reverse its y, and then
 * to swap the two. */
static inline bool lw_reverses_x(lw_orientation orientation)
{
    return orientation.mirror != (orientation.turn >= 2);
}

static inline bool lw_reverses_y(lw_orientation orientation)
{
    return orientation.turn == 1 || orientation.turn == 2;
}

static inline bool lw_swaps_axes(lw_orientation orientation)
{
    return orientation.turn % 2 != 0;
}

/* Where a cell of the template comes to lie. */
static inline lw_spot lw_oriented_spot(const lw_template *template, lw_orientation orientation,
                                       lw_spot spot)
{
    int x = lw_reverses_x(orientation) ? template->width - 1 - spot.x : spot.x;
    int y = lw_reverses_y(orientation) ? template->height - 1 - spot.y : spot.y;
    return lw_swaps_axes(orientation) ? (lw_spot){y, x} : (lw_spot){x, y};
}

/* Where a side of the template comes to face. */
static inline int lw_oriented_direction(lw_orientation orientation, int direction)
{
    bool is_mirrored = orientation.mirror && LW_STEP_X[direction] != 0;
    return ((is_mirrored ? lw_opposite(direction) : direction) + orientation.turn) % LW_DIRECTIONS;
}
