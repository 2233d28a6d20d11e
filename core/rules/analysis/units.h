/* The units of a kind: the cells that make up each one of its count. */
#pragma once

#include "core/rules/analysis/walks.h"

typedef struct lw_units {
    int count;
    int *cells; /* unit after unit */
    int *ends;  /* for each, where its cells end */
} lw_units;

typedef struct lw_unit {
    const int *cells;
    int count;
} lw_unit;

/* They lie in the scratch until they are released. A path's may have no cell. */
lw_units lw_units_find(lw_walks *walks, int kind);
void lw_units_release(lw_walks *walks, const lw_units *units);

/* The same for the members of a kind's groups: its shapes, or else its cells. */
lw_units lw_members_find(lw_walks *walks, int kind);

static inline lw_unit lw_unit_at(const lw_units *units, int index)
{
    int first = index > 0 ? units->ends[index - 1] : 0;
    return (lw_unit){units->cells + first, units->ends[index] - first};
}

/* Gives each of their cells the index of its unit, and leaves all other labels as they are. */
void lw_units_label(const lw_units *units, int *labels);

/* How many of its count the tilemap has. */
int lw_units_count(lw_walks *walks, int kind);

/* For a game without layers. Takes the first `count` of `cells`, which hold one kind, off the
 * tilemap, with the rest of their units but for cells that have a `spared` trait. The rest of
 * `cells` is its to use. The walks' lists are left as they were. */
void lw_units_take_off(lw_walks *walks, int *cells, int count, unsigned spared);
