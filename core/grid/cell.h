/* Cells of a square grid, the four directions between them, and rectangles of them.
 *
 * x grows to the east and y to the south, as rows are written. */
#pragma once

#include "core/base/common.h"

#include <stdlib.h>

/* The sides of a cell, as bits. */
enum {
    LW_NORTH = 1,
    LW_EAST = 2,
    LW_SOUTH = 4,
    LW_WEST = 8,
};

/* Directions 0 to 3 run clockwise from north; direction d is the side 1 << d. */
enum {
    LW_DIRECTIONS = 4
};
static const int LW_STEP_X[LW_DIRECTIONS] = {0, 1, 0, -1};
static const int LW_STEP_Y[LW_DIRECTIONS] = {-1, 0, 1, 0};

static inline int lw_opposite(int direction)
{
    return direction ^ 2;
}

static inline int lw_turn_right(int direction)
{
    return (direction + 1) % LW_DIRECTIONS;
}

/* What a step adds to a cell's index, where rows lie `pitch` apart. */
static inline int lw_index_step(int direction, int pitch)
{
    return LW_STEP_Y[direction] * pitch + LW_STEP_X[direction];
}

#define LW_NOWHERE ((lw_spot){-1, -1})

static inline bool lw_is_nowhere(lw_spot spot)
{
    return spot.x < 0;
}

static inline bool lw_spot_equals(lw_spot a, lw_spot b)
{
    return a.x == b.x && a.y == b.y;
}

static inline lw_spot lw_offset(lw_spot spot, int direction, int steps)
{
    return (lw_spot){spot.x + steps * LW_STEP_X[direction], spot.y + steps * LW_STEP_Y[direction]};
}

static inline lw_spot lw_step(lw_spot spot, int direction)
{
    return lw_offset(spot, direction, 1);
}

/* The steps between two cells, were nothing in the way. */
static inline int lw_manhattan(lw_spot a, lw_spot b)
{
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static inline bool lw_is_within(lw_spot spot, int width, int height)
{
    return (unsigned)spot.x < (unsigned)width && (unsigned)spot.y < (unsigned)height;
}

/* The steps from a cell to the nearest outermost row or column. */
static inline int lw_edge_distance(lw_spot spot, int width, int height)
{
    return lw_min(lw_min(spot.x, width - 1 - spot.x), lw_min(spot.y, height - 1 - spot.y));
}

typedef struct lw_rect {
    int x;
    int y;
    int width;
    int height;
} lw_rect;

/* `rect` with a margin on every side; a negative one shrinks it. */
static inline lw_rect lw_rect_grown(lw_rect rect, int margin)
{
    return (lw_rect){rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                     rect.height + 2 * margin};
}

static inline bool lw_rect_holds(lw_rect rect, lw_spot spot)
{
    return lw_is_within((lw_spot){spot.x - rect.x, spot.y - rect.y}, rect.width, rect.height);
}

static inline bool lw_rects_overlap(lw_rect a, lw_rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* The least rectangle that holds both. `a` may have no width, and then counts for nothing. */
static inline lw_rect lw_rects_joined(lw_rect a, lw_rect b)
{
    if (a.width == 0)
        return b;
    int x = lw_min(a.x, b.x);
    int y = lw_min(a.y, b.y);
    return (lw_rect){x, y, lw_max(a.x + a.width, b.x + b.width) - x,
                     lw_max(a.y + a.height, b.y + b.height) - y};
}

/* What both hold. Where they are apart, a side is 0 or less. */
static inline lw_rect lw_rects_met(lw_rect a, lw_rect b)
{
    int x = lw_max(a.x, b.x);
    int y = lw_max(a.y, b.y);
    return (lw_rect){x, y, lw_min(a.x + a.width, b.x + b.width) - x,
                     lw_min(a.y + a.height, b.y + b.height) - y};
}

/* The steps from one rectangle to the other; 0 if they overlap. */
static inline int lw_rects_gap(lw_rect a, lw_rect b)
{
    lw_rect shared = lw_rects_met(a, b);
    return lw_max(0, 1 - shared.width) + lw_max(0, 1 - shared.height);
}

/* `rect` in the coordinates that have `origin` as their 0. */
static inline lw_rect lw_rect_from(lw_spot origin, lw_rect rect)
{
    return (lw_rect){rect.x - origin.x, rect.y - origin.y, rect.width, rect.height};
}
