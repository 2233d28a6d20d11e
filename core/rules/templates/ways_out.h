/* The gaps that a designer drew in a template's outer wall: doors, windows and openings.
 *
 * A way out is a straight row of floor between two cells of wall, with the outside on one side. A
 * tile or a _ is put there on purpose, but a full stop may be a slip. So a gap that has one must
 * look like a doorway: no wider than the widest passage, and narrower than the room behind it. */
#pragma once

#include "core/rules/templates/orientation.h"

enum {
    LW_MAX_WAYS_OUT = 16
};

typedef struct lw_way_out {
    lw_rect cells;
    int facing;
} lw_way_out;

typedef struct lw_ways_out {
    int count; /* beyond LW_MAX_WAYS_OUT, they are only counted */
    lw_way_out items[LW_MAX_WAYS_OUT];
} lw_ways_out;

/* Lists the ways out. Returns the first cell of floor that meets the outside and is in none, after
 * which the list is unfinished; or LW_NOWHERE. */
lw_spot lw_ways_out_find(const lw_template *template, lw_ways_out *found);

/* Keeps other tiles from shutting a way out: its open cells stay empty, and so does the cell behind
 * a patch that blocks, since the judge promises no walk up to that. Returns a cell of such a patch
 * that has no walkable cell behind it, or LW_NOWHERE. */
lw_spot lw_way_out_keep_clear(lw_template *template, lw_way_out way, const lw_ruleset *ruleset);

lw_way_out lw_way_out_oriented(const lw_template *template, lw_orientation orientation,
                               lw_way_out way);

static inline int lw_way_out_length(lw_way_out way)
{
    return way.cells.width * way.cells.height;
}

/* One of its cells, from the top or the left. -1 and its length give the wall at its ends. */
static inline lw_spot lw_way_out_cell(lw_way_out way, int index)
{
    return LW_STEP_X[way.facing] == 0 ? (lw_spot){way.cells.x + index, way.cells.y}
                                      : (lw_spot){way.cells.x, way.cells.y + index};
}

/* Its cells, with so many more at each end, and all that lies up to `depth` cells before those. */
static inline lw_rect lw_way_out_front(lw_way_out way, int aside, int depth)
{
    lw_spot first = lw_way_out_cell(way, -aside);
    lw_spot last =
        lw_offset(lw_way_out_cell(way, lw_way_out_length(way) - 1 + aside), way.facing, depth);
    return lw_rects_joined((lw_rect){first.x, first.y, 1, 1}, (lw_rect){last.x, last.y, 1, 1});
}
