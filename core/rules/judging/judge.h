/* Verifies and scores a tilemap's contents. The search and the final verdict both come here, and so
 * does a user's own level. One thread at a time. */
#pragma once

#include "core/generator.h"
#include "core/rules/analysis/zones.h"

/* The criteria of where things are, which a generator lists after its own. */
enum {
    LW_SPREAD_CRITERION,
    LW_JOURNEY_CRITERION,
    LW_SAFETY_CRITERION,
    LW_DETOUR_CRITERION,
    LW_PURPOSE_CRITERION,
    LW_TIDINESS_CRITERION,
    LW_CONTENT_CRITERIA,
};

/* Their rows in a table of criteria, from the index `first` on. */
#define LW_CONTENT_CRITERIA_FIELDS(first)                                                          \
    {LW_WEIGHT((first) + LW_SPREAD_CRITERION, "spread", "How evenly objects cover the level."),    \
     .initial = 2},                                                                                \
        {LW_WEIGHT((first) + LW_JOURNEY_CRITERION, "route",                                        \
                   "How far the goal is, or with none, how far apart the starts are."),            \
         .initial = 2},                                                                            \
        {LW_WEIGHT((first) + LW_SAFETY_CRITERION, "safety",                                        \
                   "How clear the starts are of objects."),                                        \
         .initial = 1},                                                                            \
        {LW_WEIGHT((first) + LW_DETOUR_CRITERION, "detour",                                        \
                   "How far keys lie off the way to locks."),                                      \
         .initial = 1},                                                                            \
        {LW_WEIGHT((first) + LW_PURPOSE_CRITERION, "purpose",                                      \
                   "The share of rooms and dead ends that hold something."),                       \
         .initial = 1.5},                                                                          \
    {                                                                                              \
        LW_WEIGHT((first) + LW_TIDINESS_CRITERION, "tidiness",                                     \
                  "The share of objects that are out of the way."),                                \
            .initial = 1                                                                           \
    }

typedef struct lw_judge {
    const lw_ruleset *ruleset;
    lw_walks walks;
    lw_zones zones;
    int *failures; /* for each rule, how often it has been found broken */

    /* Of the tilemap that is bound. */
    bool has_zones;
    int route_length; /* once the route is traced */
} lw_judge;

/* The ruleset and the effort must outlive the judge, which must not move. Once the effort is over,
 * the judge and its placer cut their work short, and their results mean nothing. False when `arena`
 * runs out. */
bool lw_judge_init(lw_judge *judge, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena);

/* Turns to a tilemap whose regions are set. The next three are about that one. */
void lw_judge_bind(lw_judge *judge, const lw_tilemap *map);

/* Returns 0 if every guarantee holds, and otherwise more the further off it is. It notes what was
 * at fault in the tilemap, for the placer to repair. `verdict` may be NULL; otherwise it learns
 * whether the level is playable, and each broken guarantee, the hardest to meet first. */
int lw_judge_verify(lw_judge *judge, lw_verdict *verdict);

/* Writes the LW_CONTENT_CRITERIA, and after them one for each weighted rule. It notes them in the
 * tilemap too, for the placer to improve on. */
void lw_judge_measure(lw_judge *judge, double *criteria);

/* The method over a generator's `count` criteria, whose last are those of the contents, and then
 * the weighted rules. */
lw_mcdm lw_ruleset_mcdm(const lw_ruleset *ruleset, lw_method method, const double *weights,
                        int count);

/* Names the weighted rules in a verdict. */
void lw_ruleset_name_criteria(const lw_ruleset *ruleset, lw_verdict *verdict);

/* The zones, and the distances from any target, each worked out when it is first needed. */
lw_zones *lw_judge_zones(lw_judge *judge);
const uint16_t *lw_judge_flood(lw_judge *judge, int target, int reach);

static inline const uint16_t *lw_judge_distances(lw_judge *judge, int target, int reach)
{
    return judge->walks.reaches[target] >= reach ? judge->walks.distances[target]
                                                 : lw_judge_flood(judge, target, reach);
}

/* The steps from a target to a cell that may block, right as far as `reach`. */
static inline int lw_judge_steps(lw_judge *judge, int target, int reach, int cell)
{
    return lw_distance_at(&judge->walks.movement, lw_judge_distances(judge, target, reach), cell);
}

enum {
    LW_FULL_DETOUR = 300
};

/* A kind of lock, and the steps from the starts to the nearest one, or LW_FAR. */
typedef struct lw_detour {
    int lock;
    int direct;
} lw_detour;

lw_detour lw_detour_of(lw_judge *judge, int lock);

/* How good a place `cell` is for the lock's key, up to LW_FULL_DETOUR: mostly by the steps that
 * fetching it adds to the walk from a start to the lock, and also by its distance from the start.
 * For one of many cells, it floods far enough for all at once. */
int lw_detour_at(lw_judge *judge, lw_detour way, int cell, bool is_one_of_many);

/* How many steps around a start a designer would leave clear. */
int lw_judge_safe_steps(lw_judge *judge);
