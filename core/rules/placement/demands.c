/* What the rules and the tile's role say of one cell, for the kind that is being placed. */
#include "core/rules/placement/placement.h"

enum {
    OUT_OF_REACH = 8,        /* the miss of a key that some start could not get to */
    APPEAL_PER_WEIGHT = 160, /* so that a weight of 1 counts about as much as the tiles' spacing */
    WORK_PER_DEMAND = 20,
};

int lw_miss_at_first_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->is_lopsided)
        return lw_miss_at_any_image(place, rule, orbit);
    return lw_rule_miss_at(place->judge, rule, orbit->cells[0]);
}

int lw_miss_at_any_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    int miss = 0;
    for (int i = 0; miss == 0 && i < lw_own_images(place, orbit); i++)
        miss = lw_rule_miss_at(place->judge, rule, orbit->cells[i]);
    return miss;
}

/* Another kind's rule is turned round. What it asks to have near is left to objects.c. */
static int miss_of(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->kind == place->kind)
        return rule->type->miss_of_next(place, rule, orbit);
    lw_rule reversed = {.type = rule->type,
                        .target = rule->kind,
                        .bounds = {rule->bounds.min, LW_UNSET},
                        .is_lopsided = lw_kinds_have(place->ruleset->paired, rule->kind)};
    return lw_miss_at_first_image(place, &reversed, orbit);
}

/* The miss of a cell that is added to a unit. By a rule that is measured from the nearest cell, it
 * can be too near but never too far. Rules about all units together were settled by the first cell,
 * but for a negated `guards` and the spacing of units that are no groups. */
static int miss_of_further(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->is_collective &&
        !(rule->is_negated || (rule->is_from_nearest && !place->group_marks)))
        return 0;
    int miss = miss_of(place, rule, orbit);
    return rule->is_from_nearest && rule->kind == place->kind ? lw_min(miss, 0) : miss;
}

static int note_refusal(lw_placement *place, const lw_rule *rule, int miss)
{
    place->refusals[LW_RULE_HINDRANCE] += miss != 0;
    place->refuser = miss != 0 ? rule : place->refuser;
    return abs(miss);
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
    if (place->is_joining)
        return !lw_is_in_start_zone(place, cell);
    if (lw_kinds_have(place->ruleset->starts, place->kind))
        return start_miss(place, cell);
    return place->must_be_reached && !lw_zones_reached(&place->judge->zones, cell) ? OUT_OF_REACH
                                                                                   : 0;
}

static int miss_of_member(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    return place->is_joining ? miss_of_further(place, rule, orbit) : miss_of(place, rule, orbit);
}

int lw_placement_miss(lw_placement *place, const lw_cell_orbit *orbit, int enough)
{
    int miss = role_miss(place, orbit->cells[0]);
    for (int i = 0; i < place->demand_count && miss <= enough; i++) {
        const lw_rule *rule = place->demands[i];
        place->walks->effort->spent += WORK_PER_DEMAND;
        if (lw_rule_is_guarantee(rule))
            miss += abs(miss_of_member(place, rule, orbit));
    }
    return miss;
}

int lw_placement_cell_miss(lw_placement *place, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    int miss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (lw_rule_is_guarantee(rule))
            miss += note_refusal(place, rule, miss_of_further(place, rule, &orbit));
    }
    return miss;
}

static double loss_by(const lw_rule *rule, int miss)
{
    return rule->def->weight * (1 - lw_rule_merit(rule, miss));
}

int lw_placement_penalty(lw_placement *place, const lw_cell_orbit *orbit)
{
    double loss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (!lw_rule_is_guarantee(rule))
            loss += loss_by(rule, miss_of_member(place, rule, orbit));
    }
    return (int)(APPEAL_PER_WEIGHT * loss);
}

/* A rule that is measured from the nearest cell has the least miss, and any other the worst. */
static int miss_of_unit(lw_placement *place, const lw_rule *rule, lw_unit cells, int middle)
{
    bool is_own = rule->kind == place->kind;
    bool takes_least = is_own && rule->is_from_nearest;
    bool is_at_middle =
        is_own && !takes_least &&
        (rule->is_collective ? !rule->is_negated
                             : rule->places && lw_kinds_have(place->ruleset->walled, rule->kind));
    if (is_at_middle)
        cells = (lw_unit){&middle, 1};
    int miss = takes_least ? INT_MAX : 0;
    for (int i = 0; i < cells.count && (takes_least || miss == 0); i++) {
        lw_cell_orbit orbit = lw_placement_orbit(place, cells.cells[i]);
        int own = miss_of_member(place, rule, &orbit);
        miss = takes_least ? lw_min(miss, own) : own;
    }
    place->walks->effort->spent += (int64_t)WORK_PER_DEMAND * cells.count;
    return miss;
}

lw_rating lw_placement_rate(lw_placement *place, lw_unit cells, int middle, int enough)
{
    assert(cells.count > 0);
    lw_rating rating = {.miss = role_miss(place, middle)};
    double loss = 0;
    for (int i = 0; i < place->demand_count && rating.miss <= enough; i++) {
        const lw_rule *rule = place->demands[i];
        int miss = miss_of_unit(place, rule, cells, middle);
        if (lw_rule_is_guarantee(rule))
            rating.miss += note_refusal(place, rule, miss);
        else
            loss += loss_by(rule, miss);
    }
    rating.penalty = (int)(APPEAL_PER_WEIGHT * loss);
    if (rating.miss == 0)
        rating.penalty += lw_placement_crowding(place, cells);
    return rating;
}

/* A rule's own miss stops growing after a few steps, which is less than a large shape spans. */
static bool is_far_beyond(lw_placement *place, const lw_rule *rule, lw_unit cells, int slack)
{
    if (rule->type != &LW_TO_RULE || rule->is_lopsided || rule->is_collective ||
        rule->bounds.max > LW_ANY_REACH - slack)
        return false;
    int most = rule->bounds.max + slack;
    for (int i = 0; i < cells.count; i++) {
        if (lw_judge_steps(place->judge, rule->target, most, cells.cells[i]) <= most)
            return false;
    }
    return true;
}

bool lw_placement_rules_out(lw_placement *place, lw_unit cells, int near_slack, int far_slack)
{
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (!lw_rule_is_guarantee(rule) || !rule->is_from_nearest || rule->kind != place->kind)
            continue;
        int miss = miss_of_unit(place, rule, cells, LW_NO_CELL);
        bool is_too_far = miss > far_slack || (miss > LW_DISTANCE_SLACK &&
                                               is_far_beyond(place, rule, cells, far_slack));
        /* One that is too far from its like may yet get a neighbour. */
        if (miss < -near_slack || (is_too_far && !rule->is_collective))
            return note_refusal(place, rule, miss);
    }
    return false;
}

bool lw_fill_would_take(lw_placement *place, int fill, const lw_cell_orbit *orbit)
{
    const lw_ruleset *ruleset = place->ruleset;
    if (place->walks->map.layers.drawings[orbit->cells[0]] != LW_FLOOR_KIND)
        return false;
    LW_RULES_EACH (rule, &ruleset->kinds[fill]) {
        if (rule->def->weight == 0 ||
            rule->type->needs(ruleset, rule).measured_from & place->placer->pending)
            continue;
        for (int i = 0; i < (rule->is_lopsided ? orbit->count : 1); i++) {
            if (lw_rule_miss_at(place->judge, rule, orbit->cells[i]) != 0)
                return false;
        }
    }
    return true;
}
