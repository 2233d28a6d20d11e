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
    int end = placer->game->present ? (bottom + 2) * map->pitch : 0;
    for (int cell = (top + 1) * map->pitch; cell < end; cell++)
        placer->hints[cell] = is_movable(map, cell) ? map->tiles[cell] : LW_FLOOR_KIND;
}

void lw_placer_lift(lw_placer *placer, const lw_tilemap *map)
{
    lw_placer_borrow(placer, map, 0, map->height - 1);
    for (int cell = 0; cell < map->size; cell++)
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
    lw_cell_orbit orbit = lw_cell_orbit_of(map, placer->game->def.symmetry, cell);
    for (int i = 0; i < orbit.count; i++)
        map->tiles[placer->pool[count++] = orbit.cells[i]] = LW_FLOOR_KIND;
    for (int head = 0; lw_kind_is_grouped(placer->game, kind) && head < count; head++) {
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
    const lw_game *game = placer->game;
    lw_kinds around = placer->needs[kind];
    for (const lw_rule *rule = game->rules; rule < game->rules + game->rule_count; rule++) {
        around |= rule->kind == kind ? lw_kind_bit(rule->target) : 0;
        around |= rule->target == kind ? lw_kind_bit(rule->kind) : 0;
    }
    return around & game->present;
}

/* Each try goes a little further back from the fault, since its cause may lie in what was placed
 * before it. Starts are placed together, so they are erased together. */
static lw_kinds erase_for_repair(const lw_placer *placer, lw_random *random)
{
    const lw_game *game = placer->game;
    lw_kinds faulty = placer->walks->map.notes->faulty & game->present;
    int roll = lw_random_below(random, 100);
    if (faulty == 0 || roll < 12) {
        erase_kinds(placer,
                    faulty == 0 && roll < 60 ? game->blocking & game->present : game->present);
        return game->present;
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
    erased |= (erased | changed) & game->starts ? game->starts : 0;
    erase_kinds(placer, erased);
    return changed | erased;
}

/* Erases those that lose by a weighted rule, or all if it is one about them together. */
static lw_kinds erase_for_rule(const lw_placer *placer, const lw_rule *rule, lw_random *random)
{
    bool is_collective = lw_rule_is_collective(rule);
    int count = 0;
    LW_CELLS_EACH (cell, placer->walks, rule->kind) {
        placer->costs[count] = cell;
        count += is_collective ||
                 (lw_rule_miss_at(placer->judge, rule, cell) != 0 && lw_random_percent(random, 70));
    }
    for (int i = 0; i < count; i++)
        erase(placer, placer->costs[i]);
    return count > 0 ? lw_kind_bit(rule->kind) : 0;
}

/* Erases a share of the ordinary objects, mostly those with others close by. Placed again, each
 * sees all the rest, which the first of a level did not. */
static lw_kinds erase_crowded(const lw_placer *placer, lw_kinds kinds, lw_random *random)
{
    enum {
        SHARE = 14
    };
    const lw_walks *walks = placer->walks;
    int *objects = placer->costs;
    int *held = placer->tallies;
    int count = 0;
    memset(held, 0, (size_t)walks->map.notes->region_count * sizeof *held);
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            objects[count++] = cell;
            held[walks->map.regions[cell]]++;
        }
    }
    lw_kinds changed = 0;
    for (int left = count > 0 ? 1 + lw_random_below(random, 1 + count / SHARE) : 0; left > 0;
         left--) {
        int cell = objects[lw_random_below(random, count)];
        int rival = objects[lw_random_below(random, count)];
        cell = held[walks->map.regions[rival]] > held[walks->map.regions[cell]] ? rival : cell;
        changed |= lw_kind_bit(walks->map.tiles[cell]);
        erase(placer, cell);
    }
    return changed & placer->game->present;
}

static lw_kinds erase_to_improve(lw_placer *placer, lw_random *random)
{
    const lw_game *game = placer->game;
    lw_kinds ordinary =
        game->present & ~(game->starts | game->goals | game->locks | game->keys | game->patches);
    lw_kinds changed = 0;
    if (game->criterion_count > 0 && lw_random_percent(random, 30)) {
        int criterion = lw_random_below(random, game->criterion_count);
        const lw_rule *rule = game->rules;
        while (rule->criterion != criterion)
            rule++;
        changed = rule->def->weight > 0 ? erase_for_rule(placer, rule, random) : 0;
    }
    if (!changed && (ordinary == game->present || lw_random_percent(random, 65)))
        changed = erase_crowded(placer, ordinary, random);
    if (changed) {
        placer->samples *= 3;
        return changed;
    }
    lw_kinds others = game->present & ~ordinary;
    changed = lw_kind_bit(random_kind(others ? others : game->present, random));
    changed |= changed & game->starts ? game->starts : 0;
    erase_kinds(placer, changed);
    return changed;
}

bool lw_placer_edit(lw_placer *placer, const lw_tilemap *map, lw_random *random)
{
    if (!placer->game->present)
        return false;
    lw_judge_bind(placer->judge, map);
    refill(placer,
           map->notes->feasible ? erase_to_improve(placer, random)
                                : erase_for_repair(placer, random),
           random);
    return true;
}
