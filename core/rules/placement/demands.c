/* What the rules and the tile's role say of one cell, for the kind that is being placed. */
#include "core/rules/placement/placement.h"

enum {
    OUT_OF_REACH = 8,        /* the miss of a key that some start could not get to */
    APPEAL_PER_WEIGHT = 160, /* so that a weight of 1 counts about as much as the tiles' spacing */
    WORK_PER_DEMAND = 20,
};

int lw_miss_at_first_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    return lw_rule_miss_at(place->judge, rule, orbit->cells[0]);
}

int lw_miss_at_any_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    int miss = 0;
    for (int i = 0; miss == 0 && i < orbit->count; i++)
        miss = lw_rule_miss_at(place->judge, rule, orbit->cells[i]);
    return miss;
}

/* Another kind's rule is turned round. What it asks to have near is left to objects.c. */
static int miss_of(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->kind == place->kind)
        return rule->type->miss_of_next(place, rule, orbit);
    lw_rule reversed = {
        .type = rule->type, .target = rule->kind, .bounds = {rule->bounds.min, LW_UNSET}};
    return lw_rule_miss_at(place->judge, &reversed, orbit->cells[0]);
}

static int start_miss(lw_placement *place, int cell)
{
    const lw_start_plan *plan = &place->placer->start_plan;
    bool is_spaced = lw_bounds_are_set(place->to_other_starts);
    /* A start's own rules may still send it to another zone, but no plan of fairness may. */
    if (!lw_is_in_start_zone(place, cell))
        return place->is_on_ring || is_spaced ? 1 + 2 * LW_MOST_UNFAIRNESS : 1;
    int miss = 0;
    if (place->is_on_ring)
        miss += lw_min(lw_bounds_miss(plan->to_hub, plan->from_origin[cell]), LW_MOST_UNFAIRNESS);
    if (is_spaced && place->walks->start_count > 0) {
        int steps = lw_judge_distances(place->judge, LW_STARTS_TARGET, LW_ANY_REACH)[cell];
        miss += lw_min(lw_bounds_miss(place->to_other_starts, steps), LW_MOST_UNFAIRNESS);
    }
    return miss;
}

static int role_miss(lw_placement *place, int cell)
{
    if (lw_kinds_have(place->ruleset->starts, place->kind))
        return start_miss(place, cell);
    return place->must_be_reached && !lw_zones_reached(&place->judge->zones, cell) ? OUT_OF_REACH
                                                                                   : 0;
}

int lw_placement_miss(lw_placement *place, const lw_cell_orbit *orbit, int enough)
{
    int miss = role_miss(place, orbit->cells[0]);
    for (int i = 0; i < place->demand_count && miss <= enough; i++) {
        place->walks->effort->spent += WORK_PER_DEMAND;
        if (lw_rule_is_guarantee(place->demands[i]))
            miss += abs(miss_of(place, place->demands[i], orbit));
    }
    return miss;
}

int lw_placement_cell_miss(lw_placement *place, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    int miss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (lw_rule_is_guarantee(rule) && !rule->is_collective)
            miss += abs(miss_of(place, rule, &orbit));
    }
    return miss;
}

int lw_placement_penalty(lw_placement *place, const lw_cell_orbit *orbit)
{
    double loss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (!lw_rule_is_guarantee(rule))
            loss += rule->def->weight * (1 - lw_rule_merit(rule, miss_of(place, rule, orbit)));
    }
    return (int)(APPEAL_PER_WEIGHT * loss);
}
