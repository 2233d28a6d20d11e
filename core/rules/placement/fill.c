/* Fills a tilemap, kind by kind. */
#include "core/rules/placement/placement.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_SAMPLES = 8,
    TRIES_PER_CELL = 6, /* that one kind may spend on looking for good cells */
};

/* Whether another tile's rules or lock need at least one of it. */
static bool is_needed(const lw_ruleset *ruleset, int kind)
{
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        bool needs_one = rule->type == LW_BEHIND_RULE || rule->def->max != LW_UNSET;
        if (needs_one && rule->target == kind)
            return true;
    }
    return lw_kinds_have(ruleset->keys | ruleset->starts | ruleset->goals, kind);
}

/* A number within the count, and a whole number of orbits if there is one. */
static int draw_count(const lw_ruleset *ruleset, int kind, int most, lw_random *random)
{
    lw_bounds count = ruleset->kinds[kind].count;
    bool is_open_ended = count.max > ruleset->def.width * ruleset->def.height;
    int least = lw_max(count.min, is_needed(ruleset, kind) || is_open_ended);
    most =
        lw_max(least, lw_min(most, is_open_ended ? least + least / 4 + LW_MAX_IMAGES : count.max));
    int order = lw_symmetry_order(ruleset->def.symmetry);
    int fewest_orbits = (least + order - 1) / order;
    if (fewest_orbits > most / order)
        return ruleset->def.symmetry == LW_QUARTER_TURN && least % order > 1 ? most : least;
    if (is_open_ended)
        return order * fewest_orbits;
    return order * lw_random_between(random, fewest_orbits, most / order);
}

/* What is left of `limit` for each of these kinds, once the others have their least. */
static void draw_counts(lw_placer *placer, lw_kinds kinds, int limit, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds left = kinds;
    for (int kind; lw_kinds_next(&left, &kind);)
        limit -= ruleset->kinds[kind].count.min;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        int least = ruleset->kinds[kind].count.min;
        int each = lw_max(1, ruleset->kinds[kind].patch.max);
        bool has_no_key = lw_kinds_have(ruleset->locks, kind) &&
                          !lw_kinds_have(ruleset->present, ruleset->kinds[kind].key);
        placer->wanted[kind] =
            has_no_key ? least : draw_count(ruleset, kind, least + lw_max(limit, 0) / each, random);
        limit -= (placer->wanted[kind] - least) * each;
    }
}

bool lw_placer_init(lw_placer *placer, lw_judge *judge, lw_random random, lw_arena *arena)
{
    const lw_ruleset *ruleset = judge->ruleset;
    size_t size = (size_t)(ruleset->def.width + 2) * (size_t)(ruleset->def.height + 2);
    *placer = (lw_placer){
        .judge = judge, .ruleset = ruleset, .walks = &judge->walks, .samples = USUAL_SAMPLES};
    if (!ruleset->present)
        return true;
    int *numbers = lw_arena_take(arena, 5 * size, sizeof *numbers);
    placer->hints = lw_arena_take(arena, size, 1);
    placer->used_regions = lw_arena_take(arena, size, sizeof *placer->used_regions);
    placer->subtrees = lw_arena_take(arena, ruleset->locks ? size : 0, sizeof *placer->subtrees);
    if (!numbers || !placer->hints || !placer->used_regions || !placer->subtrees)
        return false;
    placer->vacant = numbers;
    placer->pool = numbers + size;
    placer->costs = numbers + 2 * size;
    placer->labels = numbers + 3 * size;
    placer->tallies = numbers + 4 * size;

    lw_placer_order(placer);
    draw_counts(placer, ruleset->starts, LW_MAX_STARTS, &random);
    draw_counts(placer, ruleset->locks, LW_MAX_LOCKS, &random);
    /* A range with a very high end is not taken as a wish for a full level. */
    draw_counts(placer, ruleset->present & ~(ruleset->starts | ruleset->locks),
                ruleset->def.width * ruleset->def.height / 3, &random);
    return true;
}

/* Whether some start can reach none of this key. The zones' flood is then of what it can reach. */
static bool is_out_of_reach(const lw_placer *placer, int key)
{
    lw_zones *zones = lw_judge_zones(placer->judge);
    for (int start = 0; start < placer->walks->start_count; start++) {
        if (!lw_kinds_have(lw_zones_explore(zones, zones->sources[start], 0, 0), key))
            return true;
    }
    return false;
}

void lw_placement_put(lw_placement *place, const int *cells, int count)
{
    lw_placer *placer = place->placer;
    const lw_ruleset *ruleset = placer->ruleset;
    const uint16_t *regions = placer->walks->map.regions;
    if (place->shares.starts > 0)
        lw_shares_add(&place->shares, placer->walks, cells, count);
    lw_walks_put(placer->walks, place->kind, cells, count);
    place->count++;
    placer->used_regions[regions[cells[0]]] |= !lw_kinds_have(ruleset->locks, place->kind);
    if (place->has_tallies && placer->tallies[regions[cells[0]]] >= 0)
        place->shortfall -= placer->tallies[regions[cells[0]]]++ < place->room_min;

    if (lw_kinds_have(ruleset->locks | ruleset->starts, place->kind))
        placer->judge->has_zones = false;
    for (int i = 0; placer->judge->has_zones && ruleset->locks && i < count; i++)
        lw_zones_add_key(&placer->judge->zones, place->kind, cells[i]);
    place->must_be_reached = place->must_be_reached && is_out_of_reach(placer, place->kind);
}

/* Whether all that the rule measures from is in place. */
static bool can_measure(const lw_placer *placer, const lw_rule *rule)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds others = placer->pending & ~lw_kind_bit(rule->kind);
    switch (rule->type) {
    case LW_TO_RULE:
    case LW_HIDDEN_RULE:
        if (rule->target == LW_ROUTE_TARGET)
            return !(placer->pending &
                     (ruleset->starts | ruleset->goals | ruleset->keys | ruleset->locks));
        return !lw_kinds_have(others, rule->target);
    case LW_BEHIND_RULE:
        return !(placer->pending & (lw_kind_bit(rule->target) | ruleset->starts));
    case LW_PROGRESS_RULE:
    case LW_FAIR_RULE:
        return !(placer->pending & ruleset->starts);
    default:
        return true;
    }
}

static void add_demand(lw_placement *place, const lw_rule *rule)
{
    if (rule->def->weight == 0 || place->demand_count == LW_MOST_DEMANDS)
        return;
    /* Lines of sight cost most, so they come last, when a cell may be ruled out already. */
    int at = place->demand_count++;
    for (; at > 0 && place->demands[at - 1]->type == LW_HIDDEN_RULE; at--)
        place->demands[at] = place->demands[at - 1];
    place->demands[at] = rule;
    place->has_weights |= !lw_rule_is_guarantee(rule);
    place->try_cost += place->demand_count % 4 == 0;
    if (rule->type == LW_HIDDEN_RULE)
        place->try_cost +=
            place->placer->wanted[rule->kind == place->kind ? rule->target : rule->kind] / 16;
}

static void note_rooms(lw_placement *place, const lw_rule *rule)
{
    const lw_placer *placer = place->placer;
    if (!place->has_tallies)
        lw_tally_regions(placer->judge, place->kind, placer->tallies);
    place->has_tallies = true;
    place->room_min = lw_max(place->room_min, rule->bounds.min);
    place->shortfall = 0;
    for (int region = 0; region < placer->walks->map.notes->region_count; region++) {
        if (placer->tallies[region] >= 0)
            place->shortfall += lw_max(0, place->room_min - placer->tallies[region]);
    }
}

/* Within half the walk to the nearest other start, every start has cells of its own. */
static void note_shares(lw_placement *place)
{
    const lw_walks *walks = place->placer->walks;
    place->shares = lw_shares_of(place->placer->judge, place->kind);
    int closest = LW_FAR;
    for (int start = 1; start < walks->start_count; start++) {
        for (int other = 0; other < start; other++)
            closest =
                lw_min(closest, walks->fields[LW_ONE_START_TARGET + start][walks->starts[other]]);
    }
    if (place->target >= walks->start_count && walks->start_count > 1)
        place->fair_reach = lw_max(1, closest / 2 - 1);
}

static void gather_demands(lw_placement *place)
{
    const lw_placer *placer = place->placer;
    const lw_ruleset *ruleset = placer->ruleset;
    for (int i = 0; i < place->tile->rule_count; i++) {
        const lw_rule *rule = &place->tile->rules[i];
        if (!can_measure(placer, rule) || rule->def->weight == 0)
            continue;
        add_demand(place, rule);
        if (rule->type == LW_PER_ROOM_RULE)
            note_rooms(place, rule);
        if (rule->type == LW_FAIR_RULE)
            note_shares(place);
        if (rule->target == LW_ROUTE_TARGET)
            lw_judge_distances(placer->judge, LW_ROUTE_TARGET, lw_rule_reach(rule));
    }
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        bool names_it = rule->target == place->kind && rule->kind != place->kind &&
                        rule->type != LW_BEHIND_RULE;
        if (names_it && placer->walks->first[rule->kind] != LW_NO_CELL)
            add_demand(place, rule);
    }
}

static void plan_key(lw_placement *place)
{
    const lw_placer *placer = place->placer;
    lw_kinds locks = lw_locks_opened_by(placer->ruleset, lw_kind_bit(place->kind));
    bool is_start = lw_kinds_have(placer->ruleset->starts, place->kind);
    if (!is_start && placer->walks->start_count > 0)
        place->detour = lw_detour_of(placer->judge, __builtin_ctzll(locks));
    place->must_be_reached =
        !lw_kinds_have(placer->ruleset->starts | placer->ruleset->locks, place->kind) &&
        is_out_of_reach(placer, place->kind);
}

/* The side of the square that each of so many would have to itself, and a little more. */
static int spacing_of(const lw_walks *walks, int count)
{
    return 1 + (int)(1.1 * sqrt((double)walks->walkable_count / lw_max(count, 1)));
}

static void place_kind(lw_placer *placer, int kind, int objects)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const lw_walks *walks = placer->walks;
    bool is_start = lw_kinds_have(ruleset->starts, kind);
    lw_placement place = {.placer = placer,
                          .kind = kind,
                          .tile = &ruleset->kinds[kind],
                          .count = lw_walks_count(walks, kind),
                          .target = placer->wanted[kind],
                          .try_cost = 1,
                          .tries_left = TRIES_PER_CELL * placer->vacant_count +
                                        100 * lw_min(placer->wanted[kind], 500),
                          .spacing = spacing_of(walks, placer->wanted[kind]),
                          .any_spacing = spacing_of(walks, objects),
                          .to_other_starts = {LW_UNSET, LW_UNSET}};
    if (!is_start && walks->start_count > 0)
        place.safe_steps = lw_judge_safe_steps(placer->judge) + (int)sqrt(place.tile->patch.max);
    gather_demands(&place);
    if (is_start)
        lw_plan_starts(&place);
    if (lw_kinds_have(ruleset->keys, kind))
        plan_key(&place);

    if (lw_kinds_have(ruleset->locks, kind))
        lw_place_locks(&place);
    else if (lw_kinds_have(ruleset->patches, kind))
        lw_place_patches(&place);
    else
        lw_place_objects(&place);
}

/* Keys go in as their locks are met, so that each can lie beyond the lock before. */
static int next_kind(lw_placer *placer)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const int *first = placer->order;
    while (!lw_kinds_have(placer->pending, *first))
        first++;
    if (!lw_kinds_have(ruleset->keys, *first) ||
        placer->pending & (ruleset->starts | ruleset->locks))
        return *first;
    const uint16_t *field = lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH);
    int best = *first;
    int fewest = LW_FAR;
    lw_kinds locks = ruleset->locks;
    for (int lock; lw_kinds_next(&locks, &lock);) {
        int key = ruleset->kinds[lock].key;
        if (!lw_kinds_have(placer->pending, key) || placer->needs[key] & placer->pending)
            continue;
        LW_CELLS_EACH (cell, placer->walks, lock) {
            best = field[cell] < fewest ? key : best;
            fewest = lw_min(fewest, field[cell]);
        }
    }
    return best;
}

static bool is_complete(const lw_placer *placer, int kind)
{
    const lw_kind *tile = &placer->ruleset->kinds[kind];
    int count = lw_walks_count(placer->walks, kind);
    for (int i = 0; count < tile->count.max && i < tile->rule_count; i++) {
        if (tile->rules[i].type == LW_PER_ROOM_RULE && tile->rules[i].bounds.min > 0)
            return false;
    }
    return count >= placer->wanted[kind];
}

/* Returns how many objects the level is to have. */
static int begin_filling(lw_placer *placer, const lw_tilemap *map)
{
    const lw_ruleset *ruleset = placer->ruleset;
    int *vacant = placer->vacant;
    int count = 0;
    for (int cell = 0; cell < map->size; cell++) {
        vacant[count] = cell;
        count += (map->tiles[cell] | (map->traits[cell] & LW_KEPT_CELL)) == LW_FLOOR_KIND;
    }
    for (int i = count - 1; i > 0; i--) {
        int other = lw_random_below(placer->random, i + 1);
        int cell = vacant[i];
        vacant[i] = vacant[other];
        vacant[other] = cell;
    }
    placer->vacant_count = count;
    placer->cursor = 0;
    placer->has_start_plan = false;
    placer->pending = 0;
    memset(placer->used_regions, 0, (size_t)map->notes->region_count);

    int objects = 0;
    lw_kinds kinds = ruleset->present;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        placer->pending |= count > 0 && !is_complete(placer, kind) ? lw_kind_bit(kind) : 0;
        objects += lw_kinds_have(ruleset->patches, kind) ? 0 : placer->wanted[kind];
        LW_CELLS_EACH (cell, placer->walks, kind)
            placer->used_regions[map->regions[cell]] |= !lw_kinds_have(ruleset->locks, kind);
    }
    return objects;
}

void lw_placer_fill(lw_placer *placer, const lw_tilemap *map, lw_random *random)
{
    if (!placer->ruleset->present)
        return;
    placer->random = random;
    lw_judge_bind(placer->judge, map);
    for (int objects = begin_filling(placer, map);
         placer->pending && !lw_effort_is_over(placer->walks->effort);) {
        int kind = next_kind(placer);
        place_kind(placer, kind, objects);
        placer->pending &= ~lw_kind_bit(kind);
    }
    memset(placer->hints, LW_FLOOR_KIND, (size_t)map->size);
    placer->samples = USUAL_SAMPLES;
}
