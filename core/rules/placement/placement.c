/* Begins the placing of one kind, and keeps its tallies as tiles are put. */
#include "core/rules/placement/placement.h"

#include "core/rules/analysis/groups.h"
#include "core/rules/language/form.h"

#include <math.h>

/* What one kind may spend on looking for good cells, so that hopeless rules cost little. */
enum {
    TRIES_PER_CELL = 6,
    TRIES_PER_TILE = 100,
    MOST_TILES_WITH_TRIES = 500,
    DEMANDS_PER_TRY = 4, /* a try costs one more for so many rules, */
    LINES_PER_TRY = 16,  /* and for so many lines of sight */
};

/* Whether some start can reach none of this key. The zones' flood is then of what it can reach. */
static bool is_out_of_reach(lw_placement *place)
{
    lw_zones *zones = lw_judge_zones(place->judge);
    for (int start = 0; start < place->walks->start_count; start++) {
        if (!lw_kinds_have(lw_zones_explore(zones, zones->sources[start], 0, 0), place->kind))
            return true;
    }
    return false;
}

bool lw_placement_listen(lw_placement *place, lw_placement_listener *listener)
{
    for (int i = 0; i < place->listener_count; i++) {
        if (place->listeners[i] == listener)
            return false;
    }
    assert(place->listener_count < LW_MOST_LISTENERS);
    place->listeners[place->listener_count++] = listener;
    return true;
}

void lw_placement_put(lw_placement *place, const int *cells, int count)
{
    const lw_ruleset *ruleset = place->ruleset;
    lw_judge *judge = place->judge;
    for (int i = 0; i < place->listener_count; i++)
        place->listeners[i](place, cells, count);
    lw_walks_put(place->walks, place->kind, cells, count);
    place->count++;
    place->placer->used_regions[place->walks->map.regions[cells[0]]] |=
        !lw_kinds_have(ruleset->locks, place->kind);

    if (lw_kinds_have(ruleset->locks | ruleset->starts, place->kind))
        judge->has_zones = false;
    for (int i = 0; judge->has_zones && ruleset->locks && i < count; i++)
        lw_zones_add_key(&judge->zones, place->kind, cells[i]);
    place->must_be_reached = place->must_be_reached && is_out_of_reach(place);
}

/* Lines of sight cost most, so they come last, when a cell may be ruled out already. */
static void add_demand(lw_placement *place, const lw_rule *rule)
{
    if (place->demand_count == LW_MOST_DEMANDS)
        return;
    int at = place->demand_count++;
    for (; at > 0 && place->demands[at - 1]->draws_lines; at--)
        place->demands[at] = place->demands[at - 1];
    place->demands[at] = rule;
    place->has_weights |= !lw_rule_is_guarantee(rule);
    place->try_cost += place->demand_count % DEMANDS_PER_TRY == 0;
    int other = rule->kind == place->kind ? rule->target : rule->kind;
    place->try_cost += rule->draws_lines ? place->placer->wanted[other] / LINES_PER_TRY : 0;
}

static void gather_demands(lw_placement *place)
{
    LW_RULES_EACH (rule, place->tile) {
        if (rule->def->weight == 0 ||
            rule->type->needs(place->ruleset, rule).measured_from & place->placer->pending)
            continue;
        add_demand(place, rule);
        if (rule->type->prepare)
            rule->type->prepare(place, rule);
    }
    LW_RULES_EACH (rule, place->ruleset) {
        if (rule->is_mutual && rule->target == place->kind && rule->kind != place->kind &&
            rule->def->weight != 0 && place->walks->first[rule->kind] != LW_NO_CELL)
            add_demand(place, rule);
    }
}

static void plan_key(lw_placement *place)
{
    const lw_ruleset *ruleset = place->ruleset;
    if (lw_kinds_have(ruleset->starts | ruleset->locks, place->kind))
        return;
    lw_kinds locks = lw_locks_opened_by(ruleset, lw_kind_bit(place->kind));
    if (place->walks->start_count > 0)
        place->detour = lw_detour_of(place->judge, __builtin_ctzll(locks));
    place->must_be_reached = is_out_of_reach(place);
}

/* The side of the square that each of so many would have to itself, and a little more. */
static int spacing_of(const lw_walks *walks, int count)
{
    const double little_more = 1.1;
    return 1 + (int)(little_more * sqrt((double)walks->walkable_count / lw_max(count, 1)));
}

void lw_place_kind(lw_placer *placer, int kind, int objects)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_walks *walks = placer->walks;
    int wanted = placer->wanted[kind];
    lw_placement place = {.placer = placer,
                          .judge = placer->judge,
                          .walks = walks,
                          .ruleset = ruleset,
                          .kind = kind,
                          .tile = &ruleset->kinds[kind],
                          .count = lw_groups_count(walks, kind),
                          .wanted = wanted,
                          .try_cost = 1,
                          .tries_left = TRIES_PER_CELL * placer->vacant_count +
                                        TRIES_PER_TILE * lw_min(wanted, MOST_TILES_WITH_TRIES),
                          .spacing = spacing_of(walks, wanted),
                          .any_spacing = spacing_of(walks, objects),
                          .to_other_starts = {LW_UNSET, LW_UNSET}};
    place.quota.tallies = lw_scratch_take(&walks->scratch, walks->map.notes->region_count,
                                          sizeof(int), "a room quota's tallies");
    bool is_start = lw_kinds_have(ruleset->starts, kind);
    if (!is_start && walks->start_count > 0)
        place.safe_steps = lw_judge_safe_steps(place.judge) + (int)sqrt(place.tile->patch.max);
    gather_demands(&place);
    if (is_start)
        lw_plan_starts(&place);
    if (lw_kinds_have(ruleset->keys, kind))
        plan_key(&place);
    place.tile->form->place(&place);
    lw_walks_release(walks, place.quota.tallies);
}
