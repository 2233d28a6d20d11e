/* What the rules say of one cell for the kind that is being placed. Rules about a kind's cells
 * together look ahead: a cell misses if taking it would leave the rest unable to comply. */
#include "core/rules/analysis/body.h"
#include "core/rules/placement/placement.h"

enum {
    WRONG_ROOM = 3,
    OUT_OF_REACH = 8,
    MOST_UNFAIRNESS = 40,
    APPEAL_PER_WEIGHT = 160,
    WORK_PER_DEMAND = 20,
};

static lw_cell_orbit orbit_of(const lw_placement *place, int cell)
{
    return lw_cell_orbit_of(&place->placer->walks->map, place->placer->ruleset->def.symmetry, cell);
}

/* A rule of another kind, which names this one. What it asks to have near is left to objects.c. */
static int reverse_miss(const lw_placement *place, const lw_rule *rule, int cell)
{
    lw_rule reversed = {
        .type = rule->type, .target = rule->kind, .bounds = {rule->bounds.min, LW_UNSET}};
    return lw_rule_miss_at(place->placer->judge, &reversed, cell);
}

static int distance_to_like(const lw_placement *place, const lw_rule *rule,
                            const lw_cell_orbit *orbit)
{
    const lw_walks *walks = place->placer->walks;
    int cell = orbit->cells[0];
    const uint16_t *field =
        lw_judge_distances(place->placer->judge, place->kind, lw_rule_reach(rule));
    int steps = lw_distance_at(walks, field, cell);
    for (int i = 1; i < orbit->count; i++)
        steps = lw_min(steps, lw_manhattan(lw_spot_at(&walks->map, cell),
                                           lw_spot_at(&walks->map, orbit->cells[i])));
    /* One that has none near may still get a companion, unless it is the last. */
    bool is_last = place->count + 2 * orbit->count > place->target;
    lw_bounds bounds = {rule->bounds.min, is_last ? rule->bounds.max : LW_UNSET};
    return place->tile->patch.max > 0 ? 0 : lw_distance_miss(bounds, steps);
}

static int room_miss(const lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    const uint16_t *regions = place->placer->walks->map.regions;
    int miss = 0;
    for (int i = 0; i < orbit->count; i++) {
        int held = place->placer->tallies[regions[orbit->cells[i]]];
        for (int earlier = 0; held >= 0 && earlier < i; earlier++)
            held += regions[orbit->cells[earlier]] == regions[orbit->cells[i]];
        bool is_full = rule->bounds.max != LW_UNSET && held >= rule->bounds.max;
        bool others_lack = i == 0 && place->shortfall > 0 && rule->bounds.min > 0 &&
                           (held < 0 || held >= place->room_min);
        miss += is_full || others_lack ? WRONG_ROOM : 0;
    }
    return miss;
}

/* How many starts have none within `slack` of the best served, and by how much in all. */
static int unserved_of(const lw_shares *shares, int slack, int *excess)
{
    int least = LW_FAR;
    for (int i = 0; i < shares->starts; i++)
        least = lw_min(least, shares->nearest[i]);
    int unserved = 0;
    *excess = 0;
    for (int i = 0; i < shares->starts; i++) {
        unserved += shares->nearest[i] > least + slack || least == LW_FAR;
        *excess += lw_max(0, shares->nearest[i] - least - slack);
    }
    return unserved;
}

/* Each tile serves one more start until all are served, and goes to one that has the fewest. */
static int fairness_miss(const lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (place->shares.starts < 2)
        return 0;
    lw_shares after = place->shares;
    for (int i = 0; i < orbit->count; i++)
        lw_shares_add(&after, place->placer->walks, &orbit->cells[i], 1);
    int fewest = INT_MAX;
    int most = 0;
    for (int i = 0; i < after.starts; i++) {
        fewest = lw_min(fewest, after.owned[i]);
        most = lw_max(most, after.owned[i]);
    }
    int excess = 0;
    int before = unserved_of(&place->shares, rule->bounds.max, &excess);
    int unserved = unserved_of(&after, rule->bounds.max, &excess);
    int to_come = lw_max(0, place->target - place->count - orbit->count);
    int lag = unserved > to_come ? lw_min(excess, MOST_UNFAIRNESS) : unserved >= lw_max(before, 1);
    return lag + lw_max(0, most - fewest - 1);
}

static int miss_of(const lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->kind != place->kind)
        return reverse_miss(place, rule, orbit->cells[0]);
    if (rule->type == LW_PER_ROOM_RULE)
        return room_miss(place, rule, orbit);
    if (rule->type == LW_FAIR_RULE)
        return fairness_miss(place, rule, orbit);
    if (lw_rule_is_collective(rule))
        return distance_to_like(place, rule, orbit);

    /* Regions and the route may differ between images. Walks and sight do not. */
    int images = rule->type == LW_IN_RULE || rule->target == LW_ROUTE_TARGET ? orbit->count : 1;
    int miss = 0;
    for (int i = 0; miss == 0 && i < images; i++)
        miss = lw_rule_miss_at(place->placer->judge, rule, orbit->cells[i]);
    bool hides_from_like = rule->type == LW_HIDDEN_RULE && rule->target == rule->kind;
    for (int i = 1; hides_from_like && i < orbit->count; i++)
        miss += !lw_is_hidden(&place->placer->walks->map, orbit->cells[0], orbit->cells[i]);
    return miss;
}

static int role_miss(const lw_placement *place, int cell)
{
    lw_judge *judge = place->placer->judge;
    /* A start's own rules may still send it to another zone, but no plan of fairness may. */
    if (!lw_is_in_start_zone(place, cell))
        return place->hub_field || lw_bounds_are_set(place->to_other_starts)
                   ? 1 + 2 * MOST_UNFAIRNESS
                   : 1;
    int miss = place->must_be_reached && !lw_zones_reached(&judge->zones, cell) ? OUT_OF_REACH : 0;
    if (place->hub_field)
        miss += lw_min(lw_bounds_miss(place->to_hub, place->hub_field[cell]), MOST_UNFAIRNESS);
    if (lw_bounds_are_set(place->to_other_starts) && judge->walks.start_count > 0) {
        int steps = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH)[cell];
        miss += lw_min(lw_bounds_miss(place->to_other_starts, steps), MOST_UNFAIRNESS);
    }
    return miss;
}

int lw_placement_miss(const lw_placement *place, int cell, int enough)
{
    lw_cell_orbit orbit = orbit_of(place, cell);
    int miss = role_miss(place, cell);
    for (int i = 0; i < place->demand_count && miss <= enough; i++) {
        place->placer->walks->effort->spent += WORK_PER_DEMAND;
        if (lw_rule_is_guarantee(place->demands[i]))
            miss += abs(miss_of(place, place->demands[i], &orbit));
    }
    return miss;
}

int lw_placement_cell_miss(const lw_placement *place, int cell)
{
    lw_cell_orbit orbit = orbit_of(place, cell);
    int miss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (lw_rule_is_guarantee(rule) && !lw_rule_is_collective(rule))
            miss += abs(miss_of(place, rule, &orbit));
    }
    return miss;
}

int lw_placement_penalty(const lw_placement *place, int cell)
{
    lw_cell_orbit orbit = orbit_of(place, cell);
    double loss = 0;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (!lw_rule_is_guarantee(rule))
            loss += rule->def->weight * (1 - lw_rule_merit(rule, miss_of(place, rule, &orbit)));
    }
    return (int)(APPEAL_PER_WEIGHT * loss);
}

/* Whether a walk must be able to come up to each cell of a blocking kind. */
static bool needs_access(const lw_ruleset *ruleset, int kind)
{
    if (!lw_kinds_have(ruleset->patches, kind))
        return lw_kinds_have(ruleset->present, kind);
    const lw_kind *tile = &ruleset->kinds[kind];
    for (const lw_rule *rule = tile->rules; rule < tile->rules + tile->rule_count; rule++) {
        bool has_max = rule->def->max != LW_UNSET || rule->def->progress.max != LW_UNSET;
        if (has_max && lw_rule_is_guarantee(rule))
            return true;
    }
    return false;
}

static bool has_other_access(const lw_walks *walks, int blocker, int lost)
{
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = blocker + walks->steps.to[i];
        if (next != lost && !lw_kinds_have(walks->ruleset->blocking, walks->map.tiles[next]))
            return true;
    }
    return false;
}

bool lw_placement_can_block(const lw_placement *place, int cell)
{
    const lw_walks *walks = place->placer->walks;
    const lw_ruleset *ruleset = walks->ruleset;
    for (int i = 0; i < LW_COUNT(walks->steps.to); i++) {
        int next = cell + walks->steps.to[i];
        int kind = walks->map.tiles[next];
        if (lw_kinds_have(ruleset->locks, kind))
            return false;
        if (i < LW_DIRECTIONS && lw_kinds_have(ruleset->blocking & ruleset->present, kind) &&
            !has_other_access(walks, next, cell) && needs_access(ruleset, kind))
            return false;
    }
    /* Rules that were measured from the route must find it where it was. */
    bool on_route =
        walks->reaches[LW_ROUTE_TARGET] >= 0 && walks->fields[LW_ROUTE_TARGET][cell] == 0;
    return !on_route &&
           lw_body_can_spare(&walks->map, ruleset->blocking, ruleset->def.passage_width, cell);
}
