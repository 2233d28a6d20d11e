/* The groups of a kind: the cells that make up each one of its count. Those of a patch or of a wide
 * lock are connected, and any other cell is a group by itself. */
#pragma once

#include "core/rules/analysis/walks.h"

typedef struct lw_groups {
    int count;
    int *cells; /* group after group */
    int *ends;  /* for each, where its cells end */
} lw_groups;

typedef struct lw_group {
    const int *cells;
    int count;
} lw_group;

/* They lie in the scratch until they are released. */
lw_groups lw_groups_find(lw_walks *walks, int kind);
void lw_groups_release(lw_walks *walks, const lw_groups *groups);

static inline lw_group lw_group_at(const lw_groups *groups, int index)
{
    int first = index > 0 ? groups->ends[index - 1] : 0;
    return (lw_group){groups->cells + first, groups->ends[index] - first};
}

/* How many of its count the tilemap has. */
int lw_groups_count(lw_walks *walks, int kind);

/* Takes the first `count` of `cells`, which hold one kind, off the tilemap, with the rest of their
 * groups but for cells that have a `spared` trait. Adds those to `cells`, and returns how many they
 * then are. The walks' lists are left as they were. */
int lw_groups_take_off(lw_walks *walks, int *cells, int count, unsigned spared);
