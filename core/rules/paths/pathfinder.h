/* The cheapest way for a square body, by A* (Hart, Nilsson and Raphael 1968). It is named by its
 * top left cell, as any stance is. */
#pragma once

#include "core/rules/analysis/units.h"

enum {
    LW_NO_ENTRY = 0,
    LW_LEAST_STEP_COST = 10
};

typedef struct lw_way_def {
    int side;

    /* What a step to a stance costs: LW_NO_ENTRY, or at least LW_LEAST_STEP_COST. It is below 0 by
     * as much where the stance needs a bridge, which is crossed straight. It is asked only once. */
    int (*cost)(void *context, int stance);

    /* Or NULL, to find the cheapest way to every stance. */
    bool (*is_goal)(void *context, int stance);
    void *context;
    lw_rect aim; /* where the goals are, roughly; or with no width, anywhere */
    int turn_cost;
    const uint8_t *barriers; /* or NULL. A stance that has any is not entered */
    bool has_same_costs;     /* as in the last search, so they are not asked again */

    /* Added to the cost that each step to `aim` is reckoned at. Above 0 the search is quicker, but
     * its way may not be the cheapest: weighted A*. */
    int haste;
} lw_way_def;

/* It lies in the walks' scratch until it is released. */
typedef struct lw_pathfinder {
    lw_walks *walks;
    uint8_t *states;
    int16_t *entries; /* for each stance that was asked after, its cost */
    int *totals;      /* and if it was reached, that of the way there */
    uint64_t *heap;
    int heap_count;
} lw_pathfinder;

lw_pathfinder lw_pathfinder_take(lw_walks *walks);
void lw_pathfinder_release(const lw_pathfinder *finder);

/* Returns the goal that it came to, or LW_NO_CELL. */
int lw_pathfinder_search(lw_pathfinder *finder, const lw_way_def *def, lw_unit sources);

bool lw_pathfinder_reached(const lw_pathfinder *finder, int stance);

/* The stance before one that was reached, or LW_NO_CELL for a source. A bridge lies between the two
 * if they are more than a step apart. */
int lw_pathfinder_before(const lw_pathfinder *finder, int stance);

/* Writes every stance from the source to this one, and returns how many they are. */
int lw_pathfinder_trace(const lw_pathfinder *finder, int end, int *stances);
