/* Readies the placing of starts, which have no start before them to measure from.
 *
 * Fairness is arranged here and not searched for. Starts that must be equally far apart each go at
 * one distance from the nearest before them. Where three or more must be equally far from a tile
 * that they contest, they go on a ring around a hub, which is then a place for that tile. */
#include "core/rules/placement/placement.h"

#include <string.h>

/* The share of the cells that are inside the ring, so that it is near the edge, yet whole. This and
 * the next are drawn from their ranges, so that levels differ. */
static const lw_bounds RING_PERCENT = {55, 88};

/* The starts' spacing as a share of the widest there is, which few sets of cells have. */
static const lw_bounds SPACING_PERCENT = {80, 97};

static int wanted_starts(const lw_placer *placer)
{
    int count = 0;
    lw_kinds starts = placer->ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);)
        count += placer->wanted[kind];
    return count;
}

/* The least slack of the fair rules on starts, or with `contested`, of those on kinds of which
 * there are too few to go round. LW_UNSET if there are none. */
static int least_slack(const lw_placer *placer, bool contested)
{
    const lw_ruleset *ruleset = placer->ruleset;
    int least = LW_UNSET;
    LW_RULES_EACH (rule, ruleset) {
        bool is_start = lw_kinds_have(ruleset->starts, rule->kind);
        bool counts =
            contested ? !is_start && placer->wanted[rule->kind] < wanted_starts(placer) : is_start;
        if (rule->type == &LW_FAIR_RULE && counts && rule->def->weight != 0)
            least = least == LW_UNSET ? rule->bounds.max : lw_min(least, rule->bounds.max);
    }
    return least;
}

static int random_vacant(const lw_placer *placer)
{
    return placer->vacant[lw_random_below(placer->random, placer->vacant_count)];
}

/* The most central of a few cells, or where the starts' zone has none of them, a cell of that. */
static int choose_hub(lw_placement *place)
{
    enum {
        TRIES = 12 /* enough to come near the middle, and few enough to vary */
    };
    const lw_placer *placer = place->placer;
    const lw_tilemap *map = &placer->walks->map;
    lw_spot centre = {map->width / 2, map->height / 2};
    int hub = place->start_zone_cell;
    int least = INT_MAX;
    for (int i = 0; i < TRIES; i++) {
        int cell = random_vacant(placer);
        int off = lw_manhattan(lw_spot_at(map, cell), centre) +
                  (map->traits[cell] & LW_ROOM_CELL ? 0 : centre.x);
        if (off < least && placer->walks->movement.walkable[cell] &&
            lw_is_in_start_zone(place, cell)) {
            least = off;
            hub = cell;
        }
    }
    return hub;
}

/* The cell for a start that is farthest by these distances, and those steps; or any cell, and 0. */
static int farthest_cell(lw_placement *place, const uint16_t *distances, int *steps)
{
    const lw_placer *placer = place->placer;
    const lw_start_plan *plan = &placer->start_plan;
    int farthest = placer->vacant[0];
    *steps = 0;
    for (int i = 0; i < placer->vacant_count; i++) {
        int cell = placer->vacant[i];
        bool may_go =
            !place->is_on_ring || lw_bounds_miss(plan->to_hub, plan->from_origin[cell]) == 0;
        if (may_go && distances[cell] > *steps && distances[cell] != LW_FAR &&
            lw_is_in_start_zone(place, cell)) {
            *steps = distances[cell];
            farthest = cell;
        }
    }
    return farthest;
}

/* How far apart the starts would be, were each as far as it could be from those before it. */
static int widest_spacing(lw_placement *place, int starts)
{
    int spacing = 0;
    int first = farthest_cell(place, place->placer->start_plan.from_origin, &spacing);
    lw_walk_flood flood = lw_flood_from_cell(place->walks, first, LW_ANY_REACH);
    for (int start = 1; start < starts; start++) {
        flood.cells[0] = farthest_cell(place, flood.distances, &spacing);
        flood.distances[flood.cells[0]] = 0;
        lw_spread(&place->walks->movement, flood.distances, flood.cells, 1, LW_ANY_REACH);
    }
    lw_walk_flood_release(place->walks, &flood);
    return spacing;
}

/* Where a goal is, or was before it was lifted. */
static int known_goal(const lw_placer *placer)
{
    const lw_walks *walks = placer->walks;
    const uint8_t *hints = placer->hints.cells[LW_OBJECT_LAYER];
    lw_kinds goals = walks->ruleset->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        const uint8_t *hint = memchr(hints, kind, (size_t)walks->map.size);
        if (walks->first[kind] != LW_NO_CELL)
            return walks->first[kind];
        if (hint && walks->movement.walkable[hint - hints])
            return (int)(hint - hints);
    }
    return LW_NO_CELL;
}

/* Floods the plan's distances from `origin`. Returns the steps that so many of the cells in the
 * starts' zone are within. */
static int measure_from(lw_placement *place, int origin, int percent)
{
    uint16_t *distances = place->placer->start_plan.from_origin;
    int *cells = lw_walks_take(place->walks, sizeof *cells, "cells by their steps from the origin");
    cells[0] = origin;
    int reached = lw_flood_distances(&place->walks->movement, distances, cells, 1, LW_ANY_REACH);
    int count = 0;
    for (int i = 0; i < reached; i++) {
        cells[count] = cells[i];
        count += lw_is_in_start_zone(place, cells[i]);
    }
    int radius = distances[cells[lw_max(count - 1, 0) * percent / 100]];
    lw_walks_release(place->walks, cells);
    return radius;
}

static void plan_zone(lw_placement *place)
{
    const lw_start_plan *plan = &place->placer->start_plan;
    int goal = plan->is_made ? LW_NO_CELL : known_goal(place->placer);
    if (goal != LW_NO_CELL)
        measure_from(place, goal, 0);
    place->start_zone_cell =
        lw_start_zone_choose(place, goal != LW_NO_CELL ? plan->from_origin : NULL);
}

void lw_plan_starts(lw_placement *place)
{
    lw_placer *placer = place->placer;
    lw_start_plan *plan = &placer->start_plan;
    int starts = wanted_starts(placer);
    /* Two starts are as far from each other, and so are the images of one. */
    bool needs_plan = starts > lw_max(2, lw_symmetry_order(place->ruleset->def.symmetry));
    int hub_slack = needs_plan ? least_slack(placer, true) : LW_UNSET;
    int slack = needs_plan ? least_slack(placer, false) : LW_UNSET;
    if (lw_walks_count_cells(place->walks, place->ruleset->locks) > 0)
        plan_zone(place);
    if (!plan->is_made) {
        int origin = starts > 1 ? choose_hub(place) : known_goal(placer);
        int percent = lw_random_between(placer->random, RING_PERCENT.min, RING_PERCENT.max);
        int radius =
            measure_from(place, origin != LW_NO_CELL ? origin : random_vacant(placer), percent);
        plan->to_hub = (lw_bounds){radius, radius + lw_max(hub_slack, 0)};
    }
    place->is_on_ring = hub_slack != LW_UNSET;
    if (!plan->is_made && slack != LW_UNSET) {
        int percent = lw_random_between(placer->random, SPACING_PERCENT.min, SPACING_PERCENT.max);
        plan->spacing = lw_max(1, widest_spacing(place, starts) * percent / 100 - slack / 2);
    }
    plan->is_made = true;
    if (slack != LW_UNSET)
        place->to_other_starts = (lw_bounds){plan->spacing, plan->spacing + slack};
}
