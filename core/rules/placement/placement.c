/* Begins the placing of one kind, and keeps its tallies as tiles are put. */
#include "core/rules/placement/placement.h"

#include "core/rules/analysis/units.h"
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

enum {
    RARE_CAUSE = 10 /* times rarer than the commonest */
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

void lw_placement_count(lw_placement *place, int image, const int *cells, int count)
{
    if (place->tile->images[image] != place->kind)
        return;
    for (int i = 0; i < place->listener_count; i++)
        place->listeners[i](place, cells, count);
    place->count++;
}

void lw_placement_put_tiles(lw_placement *place, int kind, const int *cells, int count)
{
    const lw_ruleset *ruleset = place->ruleset;
    lw_judge *judge = place->judge;
    assert(count > 0);
    lw_walks_put(place->walks, kind, cells, count);
    int region = place->walks->map.regions[cells[0]];
    if (region != LW_NO_REGION)
        place->placer->used_regions[region] |= !lw_kinds_have(ruleset->locks, kind);

    if (lw_kinds_have(ruleset->locks | ruleset->starts, kind))
        judge->has_zones = false;
    for (int i = 0; judge->has_zones && ruleset->locks && i < count; i++)
        lw_zones_add_key(&judge->zones, kind, cells[i]);
    place->must_be_reached = place->must_be_reached && is_out_of_reach(place);
}

void lw_placement_put(lw_placement *place, int image, const int *cells, int count)
{
    lw_placement_count(place, image, cells, count);
    lw_placement_put_tiles(place, place->tile->images[image], cells, count);
}

void lw_placement_set_wall(lw_placement *place, int cell, bool is_wall)
{
    lw_tilemap *map = &place->walks->map;
    if ((map->tiles[cell] == LW_WALL_KIND) == is_wall)
        return;
    lw_walks_set_wall(place->walks, cell, is_wall);
    map->layers.marks[cell] |= is_wall ? LW_BUILT_MARK : LW_DUG_MARK;
    place->placer->has_changed_walls = true;
    place->judge->has_zones = false;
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
        if (rule->type->prepare && !rule->type->next_want)
            rule->type->prepare(place, rule);
    }
    LW_RULES_EACH (rule, place->ruleset) {
        if (rule->is_mutual && rule->target == place->kind && rule->kind != place->kind &&
            !lw_kinds_have(place->ruleset->fills, rule->kind) && rule->def->weight != 0 &&
            place->walks->first[rule->kind] != LW_NO_CELL)
            add_demand(place, rule);
    }
    /* These look for places, and so need all the other demands. */
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (rule->kind == place->kind && rule->type->next_want)
            rule->type->prepare(place, rule);
    }
}

/* What its `on` guarantees allow; or floor, and all else that its other `on` rules leave open. */
static lw_kinds grounds_of(const lw_ruleset *ruleset, const lw_kind *tile)
{
    lw_kinds floor = lw_kind_bit(LW_FLOOR_KIND);
    lw_kinds walkable = floor | (ruleset->terrains & ~ruleset->blocking);
    lw_kinds allowed = ~(lw_kinds)0;
    lw_kinds wished = floor;
    LW_RULES_EACH (rule, tile) {
        if (rule->type != &LW_ON_RULE)
            continue;
        lw_kinds named = rule->is_negated ? walkable & ~rule->grounds : rule->grounds;
        named |= named & ruleset->fills ? floor : 0;
        wished |= named;
        allowed &= lw_rule_is_guarantee(rule) ? named : allowed;
    }
    return wished & allowed;
}

static void list_cells(lw_placement *place)
{
    const lw_placer *placer = place->placer;
    lw_walks *walks = place->walks;
    place->grounds = grounds_of(place->ruleset, place->tile);
    place->cells = placer->vacant;
    place->cell_count = placer->vacant_count;
    if (place->grounds == lw_kind_bit(LW_FLOOR_KIND))
        return;
    int *cells = lw_walks_take(walks, sizeof *cells, "cells to stand on");
    int count = 0;
    for (int cell = 0; cell < walks->map.size; cell++) {
        cells[count] = cell;
        count += lw_placement_is_free(place, cell);
    }
    lw_random_shuffle(placer->random, cells, count);
    place->cells = cells;
    place->cell_count = count;
}

static void note_hindrance(const lw_placement *place)
{
    int commonest = LW_SPACE_HINDRANCE;
    for (int cause = commonest; cause <= LW_RULE_HINDRANCE; cause++)
        commonest = place->refusals[cause] > place->refusals[commonest] ? cause : commonest;
    /* A rule is what a user can change, so it is named unless it seldom stood in the way. */
    if (place->refusals[LW_RULE_HINDRANCE] > place->refusals[commonest] / RARE_CAUSE)
        commonest = LW_RULE_HINDRANCE;
    if (commonest == LW_RULE_HINDRANCE)
        commonest += (int)(place->refuser - place->ruleset->rules);
    /* With no cell of its terrain left, the cause is the rule that asks for one. */
    LW_RULES_EACH (rule, place->tile) {
        if (commonest == LW_SPACE_HINDRANCE && rule->grounds && lw_rule_is_guarantee(rule))
            commonest = LW_RULE_HINDRANCE + (int)(rule - place->ruleset->rules);
    }
    place->walks->map.notes->hindrances[place->kind] = (uint16_t)commonest;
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
                          .hints = placer->hints.cells[ruleset->kinds[kind].layer],
                          .count = lw_units_count(walks, kind),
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
    list_cells(&place);
    gather_demands(&place);
    if (placer->looks_ahead)
        lw_placement_look_ahead(&place);
    if (is_start)
        lw_plan_starts(&place);
    if (lw_kinds_have(ruleset->keys, kind))
        plan_key(&place);
    place.tile->form->place(&place);
    note_hindrance(&place);
    lw_scratch_release_from(&walks->scratch, place.quota.tallies);
}
