/* The guarantees of a level's contents: counts, reach, locks that matter, and the rules. */
#include "core/rules/analysis/body.h"
#include "core/rules/judging/measure.h"

#include <math.h>
#include <stdio.h>

enum {
    /* What a tile too few or too many, or a lock that fails, counts as, in steps. */
    GRAVE_MISS = 12,
    MOST_TOTAL = INT_MAX / 2,
};

typedef struct inspection {
    lw_judge *judge;
    lw_walks *walks;
    const lw_ruleset *ruleset;
    lw_verdict *verdict; /* or NULL */
    int total;
} inspection;

/* Returns whether it is to be put in words too. */
static bool blame(inspection *check, int kind, int cell, int miss)
{
    const lw_tilemap *map = &check->walks->map;
    check->total = lw_min(check->total + miss, MOST_TOTAL);
    map->notes->faulty |= lw_kind_bit(kind);
    map->traits[cell] |= LW_FAULTY_CELL;
    return check->verdict != NULL;
}

static void check_patches(inspection *check, int kind)
{
    const lw_kind *tile = &check->ruleset->kinds[kind];
    for (lw_groups patch = lw_groups_of(check->walks, kind); lw_groups_next(&patch);) {
        int miss = lw_bounds_miss(tile->patch, patch.count);
        if (miss == 0 || !blame(check, kind, patch.cells[0], lw_min(miss, GRAVE_MISS)))
            continue;
        lw_spot at = lw_spot_at(&check->walks->map, patch.cells[0]);
        lw_verdict_violate(check->verdict, lw_tile_path(tile->name, "patch").text, patch.count,
                           "The patch of %s at [%d, %d] has %d cells, and must have %d to %d.",
                           tile->name, at.x, at.y, patch.count, tile->patch.min, tile->patch.max);
        return;
    }
}

static void check_count(inspection *check, int kind)
{
    const lw_kind *tile = &check->ruleset->kinds[kind];
    int count = lw_walks_count(check->walks, kind);
    int miss = lw_bounds_miss(tile->count, count);
    bool is_short = count < tile->count.min;
    check->walks->map.notes->lacking |= is_short ? lw_kind_bit(kind) : 0;
    const char *cause = is_short && lw_kinds_have(check->ruleset->locks, kind)
                            ? " Each needs a passage that is the only way to somewhere."
                            : "";
    if (miss > 0 && blame(check, kind, LW_NO_CELL, GRAVE_MISS * miss))
        lw_verdict_violate(check->verdict, lw_count_path(tile->def).text, count,
                           "The level has %d of %s, and must have at %s %d.%s", count, tile->name,
                           is_short ? "least" : "most",
                           is_short ? tile->count.min : tile->count.max, cause);
    if (lw_kinds_have(check->ruleset->patches, kind))
        check_patches(check, kind);
}

static void check_start_count(inspection *check)
{
    int count = 0;
    lw_kinds starts = check->ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);) {
        const lw_tile_def *tile = check->ruleset->kinds[kind].def;
        count += check->walks->cell_counts[kind];
        if (count > LW_MAX_STARTS && blame(check, kind, LW_NO_CELL, GRAVE_MISS))
            lw_verdict_violate(check->verdict, lw_count_path(tile).text, count,
                               "The level has %d starts, and may have %d.", count, LW_MAX_STARTS);
    }
}

static int first_walkable(const lw_walks *walks)
{
    int cell = 0;
    while (cell < walks->map.size && !walks->walkable[cell])
        cell++;
    return cell;
}

static void check_connected(inspection *check)
{
    const lw_walks *walks = check->walks;
    const uint16_t *field = walks->spare_field;
    if (walks->start_count == 1)
        field = lw_judge_distances(check->judge, LW_STARTS_TARGET, LW_ANY_REACH);
    else
        lw_walks_flood_from(walks, walks->start_count ? walks->starts[0] : first_walkable(walks),
                            LW_ANY_REACH);
    int missed = 0;
    for (int cell = 0; cell < walks->map.size; cell++)
        missed += (field[cell] & walks->walkable[cell]) == LW_FAR;
    if (missed > 0 && blame(check, LW_WALL_KIND, LW_NO_CELL, GRAVE_MISS + missed / 4)) {
        int cell = 0;
        while ((field[cell] & walks->walkable[cell]) != LW_FAR)
            cell++;
        lw_spot at = lw_spot_at(&walks->map, cell);
        bool is_too_long = false;
        for (int other = 0; other < walks->map.size; other++)
            is_too_long |= field[other] == LW_ANY_REACH;
        lw_verdict_violate(check->verdict, "connected", NAN,
                           "%d walkable cells cannot be reached%s, the first at [%d, %d].", missed,
                           is_too_long ? " in 65,533 steps, which is the most that a walk may have"
                                       : "",
                           at.x, at.y);
    }
    lw_kinds blockers =
        check->ruleset->present & check->ruleset->blocking & ~check->ruleset->patches;
    for (int kind; lw_kinds_next(&blockers, &kind);) {
        const char *name = check->ruleset->kinds[kind].name;
        LW_CELLS_EACH (cell, walks, kind) {
            if (lw_distance_at(walks, field, cell) < LW_FAR ||
                !blame(check, kind, cell, GRAVE_MISS))
                continue;
            lw_spot at = lw_spot_at(&walks->map, cell);
            lw_verdict_violate(check->verdict, lw_tile_path(name, "blocks").text, NAN,
                               "No walk leads up to the %s at [%d, %d].", name, at.x, at.y);
            break;
        }
    }
}

/* Blames the first lock that a player comes up to and never opens. */
static void check_keys(inspection *check, lw_zones *zones, int start)
{
    lw_kinds opened =
        lw_locks_opened_by(check->ruleset, lw_zones_explore(zones, zones->sources[start], 0, 0));
    for (int node = 0; node < zones->count && zones->nodes[node].lock; node++) {
        const lw_zone *lock = &zones->nodes[node];
        const lw_graph_arc *arcs = lw_graph_arcs(&zones->graph, node);
        bool is_met = false;
        for (int i = 0; i < lw_graph_degree(&zones->graph, node); i++)
            is_met |= lw_flood_has(&zones->flood, arcs[i].to);
        if (!is_met || lw_kinds_have(opened, lock->lock))
            continue;
        const lw_kind *tile = &check->ruleset->kinds[lock->lock];
        blame(check, tile->key, check->walks->first[tile->key], 0);
        if (blame(check, lock->lock, LW_NO_CELL, GRAVE_MISS)) {
            lw_spot at = lw_spot_at(&check->walks->map, lock->cell);
            lw_spot from = lw_spot_at(&check->walks->map, check->walks->starts[start]);
            lw_verdict_violate(check->verdict, lw_tile_path(tile->name, "opened_by").text, NAN,
                               "The %s at [%d, %d] stays shut: from the start at [%d, %d], no %s "
                               "can be reached.",
                               tile->name, at.x, at.y, from.x, from.y,
                               check->ruleset->kinds[tile->key].name);
        }
        return;
    }
}

static void check_width(inspection *check, int from)
{
    int cell = LW_NO_CELL;
    int missed = lw_body_misses(check->walks, from, check->walks->start_count == 0, &cell);
    if (missed == 0 || !blame(check, LW_WALL_KIND, cell, GRAVE_MISS + missed / 4))
        return;
    lw_spot at = lw_spot_at(&check->walks->map, cell);
    lw_verdict_violate(check->verdict, "passage_width", NAN,
                       "A body %d cells wide cannot get to %d walkable cells, the first at "
                       "[%d, %d].",
                       check->ruleset->def.passage_width, missed, at.x, at.y);
}

/* Each of these is asked only while the ones before hold, since it would repeat their fault. */
static void check_reach(inspection *check)
{
    const lw_walks *walks = check->walks;
    int before = check->total;
    if (walks->walkable_count == 0) {
        if (blame(check, LW_WALL_KIND, LW_NO_CELL, GRAVE_MISS))
            lw_verdict_violate(check->verdict, "connected", NAN, "No cell can be walked on.");
        return;
    }
    check_connected(check);
    for (int i = 0; check->ruleset->locks && i < walks->start_count && check->total == before; i++)
        check_keys(check, lw_judge_zones(check->judge), i);
    if (check->ruleset->def.passage_width == 1)
        return;
    int bodies = check->ruleset->locks ? lw_max(walks->start_count, 1) : 1;
    for (int i = 0; i < bodies && check->total == before; i++)
        check_width(check, walks->start_count > 0 ? walks->starts[i] : first_walkable(walks));
}

static void check_locks_matter(inspection *check)
{
    int cells = lw_count_lock_cells(check->walks);
    if (cells > LW_MAX_LOCK_CELLS &&
        blame(check, __builtin_ctzll(check->ruleset->locks), LW_NO_CELL, GRAVE_MISS))
        lw_verdict_violate(check->verdict, "tiles", cells,
                           "The level has %d cells of locks, and may have %d.", cells,
                           LW_MAX_LOCK_CELLS);
    lw_zones *zones = lw_judge_zones(check->judge);
    for (int node = 0; node < zones->count && zones->nodes[node].lock; node++) {
        const lw_zone *lock = &zones->nodes[node];
        if (lw_zones_lock_matters(zones, node) || !blame(check, lock->lock, lock->cell, GRAVE_MISS))
            continue;
        const char *name = check->ruleset->kinds[lock->lock].name;
        lw_spot at = lw_spot_at(&check->walks->map, lock->cell);
        lw_verdict_violate(check->verdict, lw_tile_path(name, "opened_by").text, NAN,
                           "The %s at [%d, %d] locks nothing away: every cell can be reached "
                           "while it is shut.",
                           name, at.x, at.y);
    }
}

/* The rest of a sentence that begins "The goblin at [3, 4]". Returns the value that the cell has.
 */
static double describe_cell(const inspection *check, const lw_rule *rule, int cell, char *text,
                            size_t size)
{
    lw_walks *walks = check->walks;
    const lw_rule_def *def = rule->def;
    if (rule->type == LW_PROGRESS_RULE) {
        const uint16_t *field = lw_judge_distances(check->judge, LW_STARTS_TARGET, LW_ANY_REACH);
        double share = lw_distance_at(walks, field, cell) / (double)lw_max(walks->farthest, 1);
        bool is_low = share < def->progress.min;
        snprintf(text, size, "has a progress of %.2f, and must have at %s %g", share,
                 is_low ? "least" : "most", is_low ? def->progress.min : def->progress.max);
        return share;
    }
    if (rule->type != LW_TO_RULE) {
        snprintf(text, size,
                 rule->type == LW_BEHIND_RULE ? "can be reached while %s is shut"
                 : rule->type == LW_HIDDEN_RULE
                     ? "is in sight of a %s"
                     : "is not in a place that its rule names, such as %s",
                 def->behind        ? def->behind
                 : def->hidden_from ? def->hidden_from
                                    : *(const char *const *)def->in.items);
        return NAN;
    }
    if (rule->target == rule->kind)
        lw_walks_to_nearest_other(walks, rule->kind, LW_ANY_REACH);
    int steps =
        rule->target == rule->kind
            ? walks->spare_field[cell]
            : lw_distance_at(walks, lw_judge_distances(check->judge, rule->target, LW_ANY_REACH),
                             cell);
    if (steps >= LW_FAR) {
        snprintf(text, size, "has no walk to a %s", def->to);
        return NAN;
    }
    snprintf(text, size, "is %d step%s from the nearest %s, and must be at %s %d", steps,
             steps == 1 ? "" : "s", def->to, steps < def->min ? "least" : "most",
             steps < def->min ? def->min : def->max);
    return steps;
}

static void describe(const inspection *check, const lw_rule *rule, lw_finding finding)
{
    const char *name = check->ruleset->kinds[rule->kind].name;
    lw_path path = lw_rule_path(name, rule->index);
    lw_spot at = lw_spot_at(&check->walks->map, finding.cell);
    int value = finding.worst + (finding.worst < 0 ? rule->bounds.min : rule->bounds.max);
    if (rule->type == LW_PER_ROOM_RULE) {
        lw_verdict_violate(check->verdict, path.text, value,
                           "The region at [%d, %d] holds %d of %s, and must hold at %s %d.", at.x,
                           at.y, value, name, finding.worst < 0 ? "least" : "most",
                           value - finding.worst);
    } else if (rule->type == LW_FAIR_RULE && finding.worst > 0) {
        lw_verdict_violate(check->verdict, path.text, value,
                           "The starts' walks to their nearest %s differ by %d steps, and may "
                           "differ by %d.",
                           name, value, rule->bounds.max);
    } else if (rule->type == LW_FAIR_RULE) {
        lw_verdict_violate(check->verdict, path.text, NAN,
                           "One start is nearest to %d more of %s than another, and may be to 1.",
                           1 - finding.worst, name);
    } else {
        char text[LW_DETAIL_SIZE];
        double nearest = describe_cell(check, rule, finding.cell, text, sizeof text);
        lw_verdict_violate(check->verdict, path.text, nearest, "The %s at [%d, %d] %s.", name, at.x,
                           at.y, text);
    }
}

static void check_rules(inspection *check)
{
    const lw_ruleset *ruleset = check->ruleset;
    int *failures = check->judge->failures;
    int broken[LW_MAX_TILES * LW_MAX_TILE_RULES];
    int count = 0;
    for (int i = 0; i < ruleset->rule_count; i++) {
        const lw_rule *rule = &ruleset->rules[i];
        int total = lw_rule_is_guarantee(rule) ? lw_rule_assess(check->judge, rule).total : 0;
        if (total == 0)
            continue;
        if (!blame(check, rule->kind, LW_NO_CELL, total)) {
            failures[i]++;
            continue;
        }
        int place = count++;
        for (; place > 0 && failures[broken[place - 1]] < failures[i]; place--)
            broken[place] = broken[place - 1];
        broken[place] = i;
    }
    for (int i = 0; i < lw_min(count, LW_MAX_VIOLATIONS); i++)
        describe(check, &ruleset->rules[broken[i]],
                 lw_rule_assess(check->judge, &ruleset->rules[broken[i]]));
}

int lw_judge_verify(lw_judge *judge, lw_verdict *verdict)
{
    const lw_tilemap *map = &judge->walks.map;
    inspection check = {
        .judge = judge, .walks = &judge->walks, .ruleset = judge->ruleset, .verdict = verdict};
    uint8_t *traits = map->traits;
    for (int cell = map->size - 1; cell >= 0; cell--)
        traits[cell] &= (uint8_t)~LW_FAULTY_CELL;
    map->notes->faulty = map->notes->lacking = 0;

    for (int kind = LW_FIRST_OWN_KIND; kind < judge->ruleset->kind_count; kind++)
        check_count(&check, kind);
    check_start_count(&check);
    int before = check.total;
    check_reach(&check);
    if (verdict)
        verdict->playable =
            check.total == before &&
            !(map->notes->lacking & (judge->ruleset->starts | judge->ruleset->goals));
    if (judge->ruleset->locks)
        check_locks_matter(&check);
    check_rules(&check);
    map->notes->feasible = check.total == 0;
    return check.total;
}
