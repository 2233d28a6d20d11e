/* Places units where a rule knows that one is lacking, before the rest go where they appeal. */
#include "core/rules/placement/placement.h"

bool lw_asks_for_one_near(const lw_placement *place, const lw_rule *rule)
{
    return rule->type == &LW_TO_RULE && rule->target == place->kind &&
           rule->bounds.max != LW_UNSET && (lw_rule_is_guarantee(rule) || rule->def->weight > 0);
}

static bool may_add(const lw_placement *place)
{
    return place->count < place->tile->count.max && !lw_effort_is_over(place->walks->effort);
}

static void place_among(lw_placement *place, lw_unit_placer *place_one, int *cells, int count)
{
    lw_random_shuffle(place->placer->random, cells, count);
    place->walks->effort->spent += (int64_t)LW_WORK_PER_LISTED_CELL * count;
    place->shortfall++;
    if (count > 0)
        place_one(place, cells, count);
    place->shortfall = lw_max(place->shortfall - 1, 0);
}

static bool is_served(lw_placement *place, const lw_rule *rule, lw_unit unit)
{
    for (int i = 0; i < unit.count; i++) {
        if (lw_judge_steps(place->judge, place->kind, lw_rule_reach(rule), unit.cells[i]) <=
            rule->bounds.max)
            return true;
    }
    return unit.count == 0;
}

/* Gives each unit of the rule's tile one of this kind as near as it asks. */
static void serve(lw_placement *place, const lw_rule *rule, lw_unit_placer *place_one, int *cells)
{
    lw_walks *walks = place->walks;
    lw_units units = rule->is_from_nearest ? lw_units_find(walks, rule->kind)
                                           : lw_members_find(walks, rule->kind);
    for (int index = 0; index < units.count && may_add(place) && place->tries_left >= 0; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        if (is_served(place, rule, unit))
            continue;
        lw_walk_flood flood = lw_flood_from_cells(walks, unit.cells, unit.count, rule->bounds.max);
        int count = 0;
        for (int i = unit.count; i < flood.count; i++) {
            cells[count] = flood.cells[i];
            count += flood.distances[flood.cells[i]] >= rule->bounds.min;
        }
        lw_walk_flood_release(walks, &flood);
        place_among(place, place_one, cells, count);
    }
    lw_units_release(walks, &units);
}

void lw_placement_meet_wants(lw_placement *place, lw_unit_placer *place_one)
{
    if (!place->ruleset->is_layered)
        return;
    int *cells = lw_walks_take(place->walks, sizeof *cells, "wanted cells");
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->wanting = place->demands[i];
        if (rule->kind != place->kind && lw_asks_for_one_near(place, rule))
            serve(place, rule, place_one, cells);
        if (rule->kind != place->kind || !rule->type->next_want)
            continue;
        for (int count; may_add(place) && (count = rule->type->next_want(place, rule, cells)) >= 0;)
            place_among(place, place_one, cells, count);
    }
    place->wanting = NULL;
    lw_walks_release(place->walks, cells);
}
