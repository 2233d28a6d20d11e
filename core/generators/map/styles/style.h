/* A style gives a map its character: the lattice that it wants, and how it paints one.
 *
 * It need not keep any guarantee. walls/ then applies the pins, widens or fills what is too
 * narrow, joins what is apart, and meets the share of open cells. */
#pragma once

#include "core/generators/map/lattice/lattice.h"

enum {
    LW_FEW_LOTS = 12 /* in a lattice of fewer, none can be spared */
};

/* What a style is given to paint. */
typedef struct lw_painting {
    lw_map_canvas *canvas;
    lw_lattice *lattice;
    lw_random theme; /* for what it settles for the whole level, or in a chunk the whole world */
    int fullness;    /* from 0 to LW_MOST_FULLNESS: the more, the more is open */
    int passage_width;
    int locks; /* how many places with one way in the tiles need */
} lw_painting;

/* A style's default weights of looks. With few tiles to place, the looks are all that the search
 * improves. These keep it from wearing a style down to what any one criterion likes best, such as a
 * field with no cover. */
typedef struct lw_style_weights {
    double balance;
    double similarity;
    double continuity;
    double focal_point;
} lw_style_weights;

typedef struct lw_map_style {
    lw_style_weights weights;
    lw_lattice_def lattice; /* for passages of one cell */

    /* The spacing is the level's mean side over `lots_across`, within these bounds. Each further
     * cell of passage width adds `spacing_per_width`. */
    double lots_across;
    int least_spacing;
    int most_spacing;
    int spacing_per_width;

    int mirror_percent; /* of levels with no symmetry, how many have mirrored walls */
    int least_pocket;   /* cells of the smallest separate part that is joined, and not filled */
    bool is_bare;       /* it has no walls, so no edit is to give it any */
    void (*paint)(const lw_painting *work);
} lw_map_style;
