/* The edits of a level's contents. Each erases some tiles, lifts the kinds whose places depend on
 * those, and fills the level again: a large-neighbourhood search (Shaw 1998). */
#include "core/rules/placement/placement.h"

#include <string.h>

static bool is_movable(const lw_tilemap *map, int cell)
{
    return (uint8_t)(map->tiles[cell] - LW_FIRST_OWN_KIND) < LW_MAX_TILES &&
           !(map->traits[cell] & LW_KEPT_CELL);
}

void lw_placer_borrow(lw_placer *placer, const lw_tilemap *map, int top, int bottom)
{
    int cell = lw_next_own_tile(map, (top + 1) * map->pitch);
    for (; cell && cell < (bottom + 2) * map->pitch; cell = lw_next_own_tile(map, cell))
        placer->hints[cell] = is_movable(map, cell) ? map->tiles[cell] : LW_FLOOR_KIND;
}

void lw_placer_lift(lw_placer *placer, const lw_tilemap *map)
{
    lw_placer_borrow(placer, map, 0, map->height - 1);
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); cell; cell = lw_next_own_tile(map, cell))
        map->tiles[cell] = is_movable(map, cell) ? LW_FLOOR_KIND : map->tiles[cell];
}

/* Erases a tile with its images, and a patch or a wide lock whole. The walks' lists still have the
 * cells, until they are bound again. */
static void erase(const lw_placer *placer, int cell)
{
    const lw_walks *walks = placer->walks;
    const lw_tilemap *map = &walks->map;
    int kind = map->tiles[cell];
    int count = 0;
    if (!is_movable(map, cell))
        return;
    lw_cell_orbit orbit = lw_cell_orbit_of(map, placer->ruleset->def.symmetry, cell);
    for (int i = 0; i < orbit.count; i++)
        map->tiles[placer->pool[count++] = orbit.cells[i]] = LW_FLOOR_KIND;
    for (int head = 0; lw_kind_is_grouped(placer->ruleset, kind) && head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = placer->pool[head] + walks->steps.to[i];
            if (map->tiles[next] == kind && is_movable(map, next))
                map->tiles[placer->pool[count++] = next] = LW_FLOOR_KIND;
        }
    }
}

static void erase_kinds(const lw_placer *placer, lw_kinds kinds)
{
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, placer->walks, kind)
            erase(placer, cell);
    }
}

/* Lifts what depends on the kinds that changed, and fills the level. */
static void refill(lw_placer *placer, lw_kinds changed, lw_random *random)
{
    const lw_tilemap map = placer->walks->map;
    for (int i = 0; i < placer->order_count; i++) {
        int kind = placer->order[i];
        if (!(placer->needs[kind] & changed))
            continue;
        changed |= lw_kind_bit(kind);
        LW_CELLS_EACH (cell, placer->walks, kind) {
            if (is_movable(&map, cell)) {
                placer->hints[cell] = (uint8_t)kind;
                map.tiles[cell] = LW_FLOOR_KIND;
            }
        }
    }
    lw_placer_fill(placer, &map, random);
}

static int random_kind(lw_kinds kinds, lw_random *random)
{
    int kind = 0;
    for (int skip = lw_random_below(random, __builtin_popcountll(kinds)); skip >= 0; skip--)
        lw_kinds_next(&kinds, &kind);
    return kind;
}

static lw_kinds erase_faulty(const lw_placer *placer, lw_kinds kinds)
{
    const lw_tilemap *map = &placer->walks->map;
    lw_kinds changed = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        bool has_faulty_cell = false;
        LW_CELLS_EACH (cell, placer->walks, kind) {
            has_faulty_cell |= (map->traits[cell] & LW_FAULTY_CELL) != 0;
            if (map->traits[cell] & LW_FAULTY_CELL)
                erase(placer, cell);
        }
        /* The fault is in the whole kind, as under a fair rule. */
        if (!has_faulty_cell && !lw_kinds_have(map->notes->lacking, kind))
            erase_kinds(placer, lw_kind_bit(kind));
        changed |= lw_kind_bit(kind);
    }
    return changed;
}

/* What a kind's rules name, what names it, and what it needs. */
static lw_kinds kinds_around(const lw_placer *placer, int kind)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds around = placer->needs[kind];
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        around |= rule->kind == kind ? lw_kind_bit(rule->target) : 0;
        around |= rule->target == kind ? lw_kind_bit(rule->kind) : 0;
    }
    return around & ruleset->present;
}

/* Each try goes a little further back from the fault, since its cause may lie in what was placed
 * before it. Starts are placed together, so they are erased together. */
static lw_kinds erase_for_repair(const lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds faulty = placer->walks->map.notes->faulty & ruleset->present;
    int roll = lw_random_below(random, 100);
    if (faulty == 0 || roll < 12) {
        erase_kinds(placer, faulty == 0 && roll < 60 ? ruleset->blocking & ruleset->present
                                                     : ruleset->present);
        return ruleset->present;
    }
    lw_kinds changed = erase_faulty(placer, faulty);
    lw_kinds erased = 0;
    int kind = random_kind(faulty, random);
    if (roll < 70)
        erased = lw_kind_bit(kind);
    for (int back = roll < 25 ? 2 : roll<55; back> 0 && kinds_around(placer, kind); back--) {
        kind = random_kind(kinds_around(placer, kind), random);
        erased |= lw_kind_bit(kind);
    }
    erased |= (erased | changed) & ruleset->starts ? ruleset->starts : 0;
    erase_kinds(placer, erased);
    return changed | erased;
}

/* Erases those that lose by a weighted rule, or all if it is one about them together. At times it
 * erases what their places depend on too, since there may be no better place as things are. */
static lw_kinds erase_for_rule(const lw_placer *placer, const lw_rule *rule, lw_random *random)
{
    bool is_collective = lw_rule_is_collective(rule);
    int count = 0;
    LW_CELLS_EACH (cell, placer->walks, rule->kind) {
        placer->costs[count] = cell;
        count += is_collective || lw_rule_miss_at(placer->judge, rule, cell) != 0;
    }
    int percent = count > 2 && !is_collective ? lw_random_between(random, 30, 100) : 100;
    for (int i = 0; i < count; i++) {
        if (lw_random_percent(random, percent))
            erase(placer, placer->costs[i]);
    }
    lw_kinds needs = placer->needs[rule->kind];
    lw_kinds erased = 0;
    if (needs && lw_random_percent(random, placer->wanted[rule->kind] <= 2 ? 70 : 15))
        erased = lw_kind_bit(random_kind(needs, random)) | (needs & placer->ruleset->locks);
    erased |= erased & placer->ruleset->starts ? placer->ruleset->starts : 0;
    erase_kinds(placer, erased);
    return erased | lw_kind_bit(rule->kind);
}

/* About how far the nearest other tile is, as the crow flies, up to a few cells. */
static int room_around(const lw_walks *walks, int cell)
{
    enum {
        REACH = 5
    };
    const lw_tilemap *map = &walks->map;
    lw_spot spot = lw_spot_at(map, cell);
    int room = 2 * REACH;
    for (int y = lw_max(0, spot.y - REACH); y <= lw_min(map->height - 1, spot.y + REACH); y++) {
        for (int x = lw_max(0, spot.x - REACH); x <= lw_min(map->width - 1, spot.x + REACH); x++) {
            int other = lw_cell_at(map, (lw_spot){x, y});
            if (map->tiles[other] >= LW_FIRST_OWN_KIND && other != cell &&
                map->regions[other] == map->regions[cell] &&
                !lw_kinds_have(walks->ruleset->patches, map->tiles[other]))
                room = lw_min(room, lw_manhattan(spot, (lw_spot){x, y}));
        }
    }
    return room;
}

/* Erases a few objects, mostly those with others close by. Placed again, each sees all the rest,
 * which the first of a level did not. */
static lw_kinds erase_crowded(const lw_placer *placer, lw_kinds kinds, lw_random *random)
{
    enum {
        SHARE = 8,
        RIVALS = 3,
    };
    const lw_walks *walks = placer->walks;
    int *objects = placer->costs;
    int count = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            objects[count++] = cell;
    }
    lw_kinds changed = 0;
    for (int left = count > 0 ? 1 + lw_random_below(random, 1 + count / SHARE) : 0; left > 0;
         left--) {
        int chosen = LW_NO_CELL;
        for (int rival = 0, least = INT_MAX; rival < RIVALS; rival++) {
            int cell = objects[lw_random_below(random, count)];
            int room = room_around(walks, cell);
            chosen = room < least ? cell : chosen;
            least = lw_min(least, room);
        }
        changed |= lw_kind_bit(walks->map.tiles[chosen]);
        erase(placer, chosen);
    }
    return changed & placer->ruleset->present;
}

static lw_kinds relax(const lw_placer *placer, lw_kinds kinds, lw_random *random)
{
    const lw_tilemap *map = &placer->walks->map;
    int from[LW_MOST_RELAXED];
    int to[LW_MOST_RELAXED];
    lw_kinds changed = 0;
    for (int i = lw_placer_relax(placer, kinds, random, from, to) - 1; i >= 0; i--) {
        if (to[i] == from[i] || !is_movable(map, from[i]))
            continue;
        changed |= lw_kind_bit(placer->hints[to[i]] = map->tiles[from[i]]);
        erase(placer, from[i]);
    }
    return changed;
}

/* A criterion, each as likely as it is far from its best and has weight. */
static int draw_weak_criterion(const lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const uint8_t *losses = placer->walks->map.notes->losses;
    double odds[LW_MAX_CRITERIA];
    for (int i = 0; i < LW_CONTENT_CRITERIA; i++)
        odds[i] = losses[i] + (i == LW_SPREAD_CRITERION);
    odds[LW_JOURNEY_CRITERION] *= odds[LW_JOURNEY_CRITERION] / 100; /* hard to better when good */
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        int i = LW_CONTENT_CRITERIA + rule->criterion;
        if (!lw_rule_is_guarantee(rule))
            odds[i] = losses[i] * rule->def->weight;
    }
    int count = LW_CONTENT_CRITERIA + ruleset->criterion_count;
    double total = 0;
    for (int i = 0; i < count; i++)
        total += odds[i];
    double roll = total * lw_random_unit(random);
    int criterion = 0;
    for (; criterion + 1 < count && roll >= odds[criterion]; criterion++)
        roll -= odds[criterion];
    return criterion;
}

/* The kinds that a criterion of the whole level hangs on, of which some are to be erased. */
static lw_kinds kinds_to_redo(const lw_ruleset *ruleset, int criterion, lw_random *random)
{
    bool is_thorough = lw_random_percent(random, 50);
    switch (criterion) {
    case LW_JOURNEY_CRITERION:
        return ruleset->starts |
               (is_thorough ? ruleset->goals | ruleset->locks | ruleset->keys : 0);
    case LW_DETOUR_CRITERION:
        return ruleset->keys | (is_thorough ? ruleset->locks : 0);
    case LW_SAFETY_CRITERION:
        return is_thorough ? ruleset->starts : 0;
    default:
        return ruleset->patches && lw_random_percent(random, 10)
                   ? lw_kind_bit(random_kind(ruleset->patches, random))
                   : 0;
    }
}

static lw_kinds erase_to_improve(lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    int criterion = draw_weak_criterion(placer, random);
    placer->samples *= 2;
    for (const lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count;
         rule++) {
        if (!lw_rule_is_guarantee(rule) && LW_CONTENT_CRITERIA + rule->criterion == criterion)
            return erase_for_rule(placer, rule, random);
    }
    lw_kinds ordinary = ruleset->present & ~(ruleset->starts | ruleset->goals | ruleset->locks |
                                             ruleset->keys | ruleset->patches);
    lw_kinds changed = kinds_to_redo(ruleset, criterion, random);
    if (changed || !ordinary) {
        changed = changed ? changed : ruleset->present;
        erase_kinds(placer, changed);
        return changed;
    }
    if (criterion == LW_SPREAD_CRITERION && lw_random_percent(random, 55))
        changed = relax(placer, ordinary & ~ruleset->blocking, random);
    return changed ? changed : erase_crowded(placer, ordinary, random);
}

bool lw_placer_edit(lw_placer *placer, const lw_tilemap *map, lw_random *random)
{
    if (!placer->ruleset->present)
        return false;
    lw_judge_bind(placer->judge, map);
    refill(placer,
           map->notes->feasible ? erase_to_improve(placer, random)
                                : erase_for_repair(placer, random),
           random);
    return true;
}
