/* How far a rule is from holding: at one cell, for the placer, and over a whole level.
 *
 * A miss is 0 where the rule holds. Otherwise it counts steps or the like, and is negative where
 * the value is too low. */
#pragma once

#include "core/rules/judging/judge.h"

enum {
    LW_DISTANCE_SLACK = 12 /* beyond a rule's max by more than this, all walks are alike */
};

/* How far a `to` rule needs its field flooded. */
static inline int lw_rule_reach(const lw_rule *rule)
{
    return rule->bounds.max != LW_UNSET ? rule->bounds.max + LW_DISTANCE_SLACK : rule->bounds.min;
}

/* The miss of a walk of so many steps, which may be LW_FAR. */
static inline int lw_distance_miss(lw_bounds bounds, int steps)
{
    if (bounds.max != LW_UNSET && steps > bounds.max)
        return lw_min(steps - bounds.max, LW_DISTANCE_SLACK + 1);
    return steps < bounds.min ? steps - bounds.min : 0;
}

/* Whether the rule is about the tile's cells together, so that no cell has a miss of its own. */
static inline bool lw_rule_is_collective(const lw_rule *rule)
{
    return rule->type == LW_PER_ROOM_RULE || rule->type == LW_FAIR_RULE ||
           (rule->type == LW_TO_RULE && rule->target == rule->kind);
}

/* For a rule that is not collective, whether or not the cell holds its tile yet. */
int lw_rule_miss_at(lw_judge *judge, const lw_rule *rule, int cell);

/* From 1 for no miss, down to 0. */
double lw_rule_merit(const lw_rule *rule, int miss);

/* Writes, for each region, how many of a kind it holds; or -1 if `per_room` does not bind it. */
void lw_tally_regions(lw_judge *judge, int kind, int *tallies);

/* What each start has of one kind. */
typedef struct lw_shares {
    int starts;
    int nearest[LW_MAX_STARTS]; /* steps */
    int owned[LW_MAX_STARTS];   /* how many are strictly nearest to it */
} lw_shares;

/* Of a kind that is no start. */
lw_shares lw_shares_of(lw_judge *judge, int kind);

/* Adds one of the kind's count, which has these cells. */
void lw_shares_add(lw_shares *shares, const lw_walks *walks, const int *cells, int count);

/* A rule over a whole level. */
typedef struct lw_finding {
    int total;    /* of the sizes of its misses */
    double merit; /* the mean */
    int worst;    /* the largest miss */
    int cell;     /* where that is, or LW_NO_CELL */
} lw_finding;

/* A guarantee's misses are marked as LW_FAULTY_CELL. */
lw_finding lw_rule_assess(lw_judge *judge, const lw_rule *rule);
