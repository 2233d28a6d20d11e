/* The curve that a path is drawn toward: the straight line between its ends, bowed to one side and
 * made to meander. The ground has the last word, so a guide need not be free of obstacles. */
#pragma once

#include "core/base/random.h"
#include "core/grid/cell.h"

enum {
    LW_LONGEST_GUIDE = 730 /* the diagonal of the largest level */
};

typedef struct lw_guide_end {
    double x;
    double y;
    bool is_free; /* the path may end anywhere to the side of it, as on a side of the level */
    double bow;   /* how far to the right it runs there, from -1 to 1 of the room that there is */
} lw_guide_end;

typedef struct lw_guide_def {
    lw_guide_end ends[2];
    lw_spot size; /* of the level */
    int width;
    double winding;
    bool passes_middle; /* of the straight line */
} lw_guide_def;

typedef struct lw_guide {
    double x; /* where it begins */
    double y;
    double ahead_x; /* a unit vector */
    double ahead_y;
    int length;
    double offsets[LW_LONGEST_GUIDE + 1]; /* to the right, at each step along the line */
} lw_guide;

void lw_guide_make(lw_guide *guide, const lw_guide_def *def, lw_random *random);

/* How far a point is to the right of the straight line. */
static inline double lw_guide_aside(const lw_guide *guide, double x, double y)
{
    return (y - guide->y) * guide->ahead_x - (x - guide->x) * guide->ahead_y;
}

/* And how far it is to either side of the curve. */
static inline double lw_guide_miss(const lw_guide *guide, double x, double y)
{
    double along = (x - guide->x) * guide->ahead_x + (y - guide->y) * guide->ahead_y;
    double miss = lw_guide_aside(guide, x, y) -
                  guide->offsets[lw_clamp((int)(along + 0.5), 0, guide->length)];
    return miss < 0 ? -miss : miss;
}
