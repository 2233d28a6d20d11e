/* The edits of a level's contents. Each erases some tiles, lifts the kinds whose places depend on
 * those, and fills the level again: a large-neighbourhood search (Shaw 1998). */
#include "core/rules/placement/placement.h"

/* How far a repair goes back from the fault, since its cause may lie in what was placed before. It
 * always erases the tiles that are at fault. */
typedef struct repair_depth {
    int up_to_percent; /* of repairs take this row or an earlier one */
    bool erases_kind;  /* all of one faulty kind */
    int kinds_around;  /* and so many more, each tied by a rule to the last */
} repair_depth;

static const repair_depth REPAIR_DEPTHS[] = {
    {25, true, 2}, {55, true, 1}, {70, true, 0}, {100, false, 0}};

/* Shares of edits, in percent. */
enum {
    START_AFRESH = 12,   /* of repairs erase all; they come out of the first row above */
    CLEAR_BLOCKERS = 60, /* where no tile is at fault, erase only those that block */

    LEAST_LOSERS = 30, /* of the tiles that lose by a weighted rule are erased */

    /* Of those edits erase what the tiles depend on too. A few tiles have no other way to gain, and
     * a crowd mostly has. */
    REDO_NEEDS_OF_FEW = 70,
    REDO_NEEDS_OF_MANY = 15,

    THOROUGH = 50,     /* of edits for the route or a detour move the locks too */
    REDO_PATCHES = 10, /* patches cost much to grow, and seldom gain */
    RELAX = 55,        /* of edits for `spread` move objects to the middles of their shares */
};

enum {
    FEW = 2,           /* tiles of a kind */
    EVEN_JOURNEY = 100 /* of 255: a route that loses less is hard to better, and is tried less */
};

static void erase_kinds(lw_placer *placer, lw_kinds kinds)
{
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, placer->walks, kind)
            lw_placer_erase(placer, kind, cell);
    }
}

static int random_kind(lw_kinds kinds, lw_random *random)
{
    int kind = 0;
    for (int skip = lw_random_below(random, __builtin_popcountll(kinds)); skip >= 0; skip--)
        lw_kinds_next(&kinds, &kind);
    return kind;
}

static lw_kinds erase_faulty(lw_placer *placer, lw_kinds kinds)
{
    const lw_tilemap *map = &placer->walks->map;
    lw_kinds changed = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        bool has_faulty_cell = false;
        LW_CELLS_EACH (cell, placer->walks, kind) {
            has_faulty_cell |= (map->traits[cell] & LW_FAULTY_CELL) != 0;
            if (map->traits[cell] & LW_FAULTY_CELL)
                lw_placer_erase(placer, kind, cell);
        }
        /* The fault is in the whole kind, as under a fair rule. */
        if (!has_faulty_cell && !lw_kinds_have(map->notes->lacking, kind))
            erase_kinds(placer, lw_kind_bit(kind));
        changed |= lw_kind_bit(kind);
    }
    return changed;
}

/* What a kind's rules name, what names it, and what it needs. */
static lw_kinds kinds_around(lw_placer *placer, int kind)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds around = placer->needs[ruleset->kinds[kind].original];
    LW_RULES_EACH (rule, ruleset) {
        around |= rule->kind == kind ? lw_kind_bit(rule->target) : 0;
        around |= rule->target == kind ? lw_kind_bit(rule->kind) : 0;
    }
    return around & ruleset->present;
}

/* Starts are placed together, so they are erased together. */
static lw_kinds erase_for_repair(lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_kinds faulty = placer->walks->map.notes->faulty & ruleset->present;
    int roll = lw_random_below(random, 100);
    if (faulty == 0 || roll < START_AFRESH) {
        erase_kinds(placer, faulty == 0 && roll < CLEAR_BLOCKERS
                                ? ruleset->blocking & ruleset->present
                                : ruleset->present);
        return ruleset->present;
    }
    lw_kinds changed = erase_faulty(placer, faulty);
    const repair_depth *depth = REPAIR_DEPTHS;
    while (roll >= depth->up_to_percent)
        depth++;
    int kind = random_kind(faulty, random);
    lw_kinds erased = depth->erases_kind ? lw_kind_bit(kind) : 0;
    for (int left = depth->kinds_around; left > 0 && kinds_around(placer, kind); left--) {
        kind = random_kind(kinds_around(placer, kind), random);
        erased |= lw_kind_bit(kind);
    }
    erased |= (erased | changed) & ruleset->starts ? ruleset->starts : 0;
    erase_kinds(placer, erased);
    return changed | erased;
}

/* Erases those that lose by a weighted rule, or all if it is one about them together. At times it
 * erases what their places depend on too, since there may be no better place as things are. */
static lw_kinds erase_for_rule(lw_placer *placer, const lw_rule *rule, lw_random *random)
{
    bool is_collective = rule->is_collective;
    int *losers = lw_walks_take(placer->walks, sizeof *losers, "tiles that lose by a rule");
    int count = 0;
    LW_CELLS_EACH (cell, placer->walks, rule->kind) {
        losers[count] = cell;
        count += is_collective || lw_rule_miss_at(placer->judge, rule, cell) != 0;
    }
    int percent =
        count > FEW && !is_collective ? lw_random_between(random, LEAST_LOSERS, 100) : 100;
    for (int i = 0; i < count; i++) {
        if (lw_random_percent(random, percent))
            lw_placer_erase(placer, rule->kind, losers[i]);
    }
    lw_walks_release(placer->walks, losers);
    lw_kinds needs = placer->needs[rule->kind];
    lw_kinds erased = 0;
    if (needs && lw_random_percent(random, placer->wanted[rule->kind] <= FEW ? REDO_NEEDS_OF_FEW
                                                                             : REDO_NEEDS_OF_MANY))
        erased = lw_kind_bit(random_kind(needs, random)) | (needs & placer->ruleset->locks);
    erased |= erased & placer->ruleset->starts ? placer->ruleset->starts : 0;
    erase_kinds(placer, erased);
    return erased | lw_kind_bit(rule->kind);
}

/* The straight steps to the nearest other object of its region, up to a few. */
static int room_around(const lw_walks *walks, int cell)
{
    enum {
        REACH = 5
    };
    const lw_tilemap *map = &walks->map;
    lw_spot spot = lw_spot_at(map, cell);
    int room = 2 * REACH;
    lw_rect near = lw_window_around(map, cell, REACH);
    for (int y = near.y; y < near.y + near.height; y++) {
        for (int x = near.x; x < near.x + near.width; x++) {
            int other = lw_cell_at(map, (lw_spot){x, y});
            if (map->tiles[other] >= LW_FIRST_OWN_KIND && other != cell &&
                map->regions[other] == map->regions[cell] &&
                !lw_kinds_have(walks->ruleset->terrains, map->tiles[other]))
                room = lw_min(room, lw_manhattan(spot, (lw_spot){x, y}));
        }
    }
    return room;
}

/* Erases a few objects, mostly those with others close by. Placed again, each sees all the rest,
 * which the first of a level did not. */
static lw_kinds erase_crowded(lw_placer *placer, lw_kinds kinds, lw_random *random)
{
    enum {
        SHARE = 8,  /* up to one in so many is erased, */
        RIVALS = 3, /* each the most crowded of so many */
    };
    lw_walks *walks = placer->walks;
    int *objects = lw_walks_take(walks, sizeof *objects, "objects");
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
        lw_placer_erase(placer, walks->map.tiles[chosen], chosen);
    }
    lw_walks_release(walks, objects);
    return changed & placer->ruleset->present;
}

static lw_kinds relax(lw_placer *placer, lw_kinds kinds, lw_random *random)
{
    const lw_tilemap *map = &placer->walks->map;
    int from[LW_MOST_RELAXED];
    int to[LW_MOST_RELAXED];
    lw_kinds changed = 0;
    for (int i = lw_placer_relax(placer, kinds, random, from, to) - 1; i >= 0; i--) {
        if (to[i] == from[i] || !lw_is_movable(map, from[i]))
            continue;
        changed |= lw_kind_bit(placer->hints.cells[LW_OBJECT_LAYER][to[i]] = map->tiles[from[i]]);
        lw_placer_erase(placer, map->tiles[from[i]], from[i]);
    }
    return changed;
}

/* A criterion, each as likely as it is far from its best and has weight. */
static int draw_weak_criterion(lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const uint8_t *losses = placer->walks->map.notes->losses;
    double odds[LW_MAX_CRITERIA];
    for (int i = 0; i < LW_CONTENT_CRITERIA; i++)
        odds[i] = losses[i] + (i == LW_SPREAD_CRITERION);
    odds[LW_JOURNEY_CRITERION] *= odds[LW_JOURNEY_CRITERION] / EVEN_JOURNEY;
    LW_RULES_EACH (rule, ruleset) {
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
    lw_kinds ground = ruleset->patches | ruleset->paths | ruleset->drawings;
    bool is_thorough = lw_random_percent(random, THOROUGH);
    switch (criterion) {
    case LW_JOURNEY_CRITERION:
        return ruleset->starts |
               (is_thorough ? ruleset->goals | ruleset->locks | ruleset->keys : 0);
    case LW_DETOUR_CRITERION:
        return ruleset->keys | (is_thorough ? ruleset->locks : 0);
    case LW_SAFETY_CRITERION:
        return is_thorough ? ruleset->starts : 0;
    default:
        return ground && lw_random_percent(random, REDO_PATCHES)
                   ? lw_kind_bit(random_kind(ground, random))
                   : 0;
    }
}

static lw_kinds erase_to_improve(lw_placer *placer, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    int criterion = draw_weak_criterion(placer, random);
    placer->samples *= 2;
    LW_RULES_EACH (rule, ruleset) {
        if (!lw_rule_is_guarantee(rule) && LW_CONTENT_CRITERIA + rule->criterion == criterion)
            return erase_for_rule(placer, rule, random);
    }
    lw_kinds ordinary =
        lw_ruleset_objects(ruleset) &
        ~(ruleset->starts | ruleset->goals | ruleset->locks | ruleset->keys | ruleset->drawings);
    lw_kinds changed = kinds_to_redo(ruleset, criterion, random);
    if (changed || !ordinary) {
        changed = changed ? changed : ruleset->present;
        erase_kinds(placer, changed);
        return changed;
    }
    if (criterion == LW_SPREAD_CRITERION && lw_random_percent(random, RELAX))
        changed = relax(
            placer, ordinary & ~(ruleset->blocking | ruleset->compound | ruleset->paired), random);
    return changed ? changed : erase_crowded(placer, ordinary, random);
}

bool lw_placer_edit(lw_placer *placer, lw_tilemap *map, lw_random *random)
{
    if (!placer->ruleset->present)
        return false;
    lw_judge_bind(placer->judge, map);
    lw_placer_lift_changed(placer, map->notes->feasible ? erase_to_improve(placer, random)
                                                        : erase_for_repair(placer, random));
    lw_placer_fill(placer, map, random);
    return true;
}
