/* Readies the placing of starts, which have no start before them to measure from.
 *
 * Fairness is arranged here and not searched for. Starts that must be equally far apart each go at
 * one distance from the nearest before them. Where three or more must be equally far from a tile
 * that they contest, they go on a ring around a hub, which is then a place for that tile. */
#include "core/rules/placement/placement.h"

#include <string.h>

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
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        bool is_start = lw_kinds_have(ruleset->starts, rule->kind);
        bool counts =
            contested ? !is_start && placer->wanted[rule->kind] < wanted_starts(placer) : is_start;
        if (rule->type == LW_FAIR_RULE && counts && rule->def->weight != 0)
            least = least == LW_UNSET ? rule->bounds.max : lw_min(least, rule->bounds.max);
    }
    return least;
}

static int random_vacant(const lw_placer *placer)
{
    return placer->vacant[lw_random_below(placer->random, placer->vacant_count)];
}

/* The most central of a few cells, or where the starts' zone has none of them, a cell of that. */
static int choose_hub(const lw_placement *place)
{
    enum {
        TRIES = 12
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
        if (off < least && placer->walks->walkable[cell] && lw_is_in_start_zone(place, cell)) {
            least = off;
            hub = cell;
        }
    }
    return hub;
}

/* How far apart the starts would be, were each as far as it could be from those before it. */
static int widest_spacing(const lw_placement *place, int starts)
{
    const lw_placer *placer = place->placer;
    const lw_walks *walks = placer->walks;
    uint16_t *field = walks->spare_field;
    int spacing = 0;
    memcpy(field, walks->fields[LW_ROUTE_TARGET], (size_t)walks->map.size * sizeof *field);
    for (int start = 0; start < starts; start++) {
        int farthest = placer->vacant[0];
        spacing = 0;
        for (int i = 0; i < placer->vacant_count; i++) {
            int cell = placer->vacant[i];
            bool on_ring =
                !place->hub_field || lw_bounds_miss(place->to_hub, place->hub_field[cell]) == 0;
            if (on_ring && field[cell] > spacing && field[cell] != LW_FAR &&
                lw_is_in_start_zone(place, cell)) {
                spacing = field[cell];
                farthest = cell;
            }
        }
        if (start == 0)
            memset(field, 0xff, (size_t)walks->map.size * sizeof *field);
        field[walks->queue[0] = farthest] = 0;
        lw_walks_spread(walks, field, 1, LW_ANY_REACH);
    }
    return spacing;
}

/* Where a goal is, or was before it was lifted. */
static int known_goal(const lw_placer *placer)
{
    const lw_walks *walks = placer->walks;
    lw_kinds goals = walks->ruleset->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        const uint8_t *hint = memchr(placer->hints, kind, (size_t)walks->map.size);
        if (walks->first[kind] != LW_NO_CELL)
            return walks->first[kind];
        if (hint && walks->walkable[hint - placer->hints])
            return (int)(hint - placer->hints);
    }
    return LW_NO_CELL;
}

/* The route's field has no use until there are starts, so it holds the distances from where the
 * first should be far from. Leaves the cells that it reached in the queue, nearest first, and
 * returns how many they are. */
static int measure_from(lw_walks *walks, int origin)
{
    int count = lw_walks_flood_from(walks, origin, LW_ANY_REACH);
    walks->reaches[LW_ROUTE_TARGET] = -1;
    memcpy(walks->fields[LW_ROUTE_TARGET], walks->spare_field,
           (size_t)walks->map.size * sizeof *walks->spare_field);
    return count;
}

/* The distance from `origin` that so many of the cells in the starts' zone are within. */
static int radius_from(const lw_placement *place, int origin, int percent)
{
    lw_walks *walks = place->placer->walks;
    int reached = measure_from(walks, origin);
    int count = 0;
    for (int i = 0; i < reached; i++) {
        walks->queue[count] = walks->queue[i];
        count += lw_is_in_start_zone(place, walks->queue[i]);
    }
    return walks->spare_field[walks->queue[lw_max(count - 1, 0) * percent / 100]];
}

/* Leaves the zones found, so that asking after them spoils no flood of the plan's. */
static void plan_zone(lw_placement *place)
{
    const lw_placer *placer = place->placer;
    int goal = placer->has_start_plan ? LW_NO_CELL : known_goal(placer);
    if (goal != LW_NO_CELL)
        measure_from(placer->walks, goal);
    place->start_zone_cell = lw_start_zone_choose(
        place, goal != LW_NO_CELL ? placer->walks->fields[LW_ROUTE_TARGET] : NULL);
}

void lw_plan_starts(lw_placement *place)
{
    lw_placer *placer = place->placer;
    int starts = wanted_starts(placer);
    bool is_one_orbit = starts <= lw_symmetry_order(placer->ruleset->def.symmetry);
    int hub_slack = starts > 2 && !is_one_orbit ? least_slack(placer, true) : LW_UNSET;
    int slack = starts > 2 && !is_one_orbit ? least_slack(placer, false) : LW_UNSET;
    if (lw_has_placed_lock(placer->walks))
        plan_zone(place);
    if (!placer->has_start_plan) {
        int origin = starts > 1 ? choose_hub(place) : known_goal(placer);
        int percent = lw_random_between(placer->random, 55, 88);
        int radius =
            radius_from(place, origin != LW_NO_CELL ? origin : random_vacant(placer), percent);
        placer->to_hub = (lw_bounds){radius, radius + lw_max(hub_slack, 0)};
    }
    if (hub_slack != LW_UNSET) {
        place->hub_field = placer->walks->fields[LW_ROUTE_TARGET];
        place->to_hub = placer->to_hub;
    }
    if (slack == LW_UNSET) {
        placer->has_start_plan = true;
        return;
    }
    if (!placer->has_start_plan) {
        int spacing =
            widest_spacing(place, starts) * lw_random_between(placer->random, 80, 97) / 100;
        placer->start_spacing = lw_max(1, spacing - slack / 2);
    }
    placer->has_start_plan = true;
    place->to_other_starts = (lw_bounds){placer->start_spacing, placer->start_spacing + slack};
}
