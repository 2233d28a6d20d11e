/* The guarantees that a player gets everywhere, and that each lock keeps them from somewhere. */
#include "core/rules/analysis/body.h"
#include "core/rules/analysis/units.h"
#include "core/rules/judging/inspection.h"

#include <math.h>

/* A few cells that are cut off are mended more easily than many. */
static int miss_of_cut_off(int cells)
{
    const int cells_per_step = 4;
    return LW_GRAVE_MISS + cells / cells_per_step;
}

static int first_walkable(const lw_walks *walks)
{
    int cell = 0;
    while (cell < walks->map.size && !walks->movement.walkable[cell])
        cell++;
    return cell;
}

static bool has_unbridged_path(const lw_ruleset *ruleset)
{
    lw_kinds barriers = ruleset->paths & ruleset->blocking;
    for (int kind; lw_kinds_next(&barriers, &kind);) {
        if (!ruleset->kinds[kind].bridge)
            return true;
    }
    return false;
}

static void describe_cut_off(lw_inspection *check, const uint16_t *distances, int missed)
{
    const lw_walks *walks = check->walks;
    int first = LW_NO_CELL;
    bool is_too_long = false;
    for (int cell = walks->map.size - 1; cell > 0; cell--) {
        first = distances[cell] == LW_FAR && walks->movement.walkable[cell] ? cell : first;
        is_too_long |= distances[cell] == LW_ANY_REACH;
    }
    lw_spot at = lw_spot_at(&walks->map, first);
    lw_verdict_violate(
        check->verdict, "connected", NAN,
        "%d walkable cells cannot be reached%s, the first at [%d, %d].%s", missed,
        is_too_long ? " in 65,533 steps, which is the most that a walk may have" : "", at.x, at.y,
        has_unbridged_path(check->ruleset) ? " A path that blocks may need a bridge." : "");
}

static void check_blockers_reached(lw_inspection *check, const uint16_t *distances, int kind)
{
    lw_walks *walks = check->walks;
    const char *name = check->ruleset->kinds[kind].name;
    lw_units objects = lw_members_find(walks, kind);
    for (int index = 0; index < objects.count; index++) {
        lw_unit object = lw_unit_at(&objects, index);
        int i = 0;
        while (i < object.count &&
               lw_distance_at(&walks->movement, distances, object.cells[i]) >= LW_FAR)
            i++;
        if (i < object.count || !lw_blame(check, kind, object.cells[0], LW_GRAVE_MISS))
            continue;
        lw_spot at = lw_spot_at(&walks->map, object.cells[0]);
        lw_verdict_violate(check->verdict, lw_tile_path(name, "blocks").text, NAN,
                           "No walk leads up to the %s at [%d, %d].", name, at.x, at.y);
        break;
    }
    lw_units_release(walks, &objects);
}

static void check_all_reached(lw_inspection *check, const uint16_t *distances)
{
    const lw_walks *walks = check->walks;
    int missed = 0;
    for (int cell = 0; cell < walks->map.size; cell++)
        missed += (distances[cell] & walks->movement.walkable[cell]) == LW_FAR;
    if (missed > 0 && lw_blame(check, LW_WALL_KIND, LW_NO_CELL, miss_of_cut_off(missed)))
        describe_cut_off(check, distances, missed);
    const lw_ruleset *ruleset = check->ruleset;
    lw_kinds blockers = lw_ruleset_objects(ruleset) & ruleset->blocking & ~ruleset->afloat;
    for (int kind; lw_kinds_next(&blockers, &kind);)
        check_blockers_reached(check, distances, kind);
}

static void check_connected(lw_inspection *check)
{
    lw_walks *walks = check->walks;
    if (walks->start_count == 1) {
        check_all_reached(check, lw_judge_distances(check->judge, LW_STARTS_TARGET, LW_ANY_REACH));
        return;
    }
    lw_walk_flood flood = lw_flood_from_cell(
        walks, walks->start_count ? walks->starts[0] : first_walkable(walks), LW_ANY_REACH);
    check_all_reached(check, flood.distances);
    lw_walk_flood_release(walks, &flood);
}

/* Blames the first lock that a player comes up to and never opens. */
static void check_keys(lw_inspection *check, lw_zones *zones, int start)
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
        lw_blame(check, tile->key, check->walks->first[tile->key], 0);
        if (lw_blame(check, lock->lock, LW_NO_CELL, LW_GRAVE_MISS)) {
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

static void check_width(lw_inspection *check, int from)
{
    int cell = LW_NO_CELL;
    int missed = lw_body_misses(check->walks, from, check->walks->start_count == 0, &cell);
    if (missed == 0 || !lw_blame(check, LW_WALL_KIND, cell, miss_of_cut_off(missed)))
        return;
    lw_spot at = lw_spot_at(&check->walks->map, cell);
    lw_verdict_violate(check->verdict, "passage_width", NAN,
                       "A body %d cells wide cannot get to %d walkable cells, the first at "
                       "[%d, %d].",
                       check->ruleset->def.passage_width, missed, at.x, at.y);
}

/* Each of these is asked only while the ones before hold, since it would repeat their fault. */
void lw_inspect_reach(lw_inspection *check)
{
    const lw_walks *walks = check->walks;
    int before = check->total;
    if (walks->walkable_count == 0) {
        if (lw_blame(check, LW_WALL_KIND, LW_NO_CELL, LW_GRAVE_MISS))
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

void lw_inspect_locks(lw_inspection *check)
{
    int cells = lw_walks_count_cells(check->walks, check->ruleset->locks);
    if (cells > LW_MAX_LOCK_CELLS &&
        lw_blame(check, __builtin_ctzll(check->ruleset->locks), LW_NO_CELL, LW_GRAVE_MISS))
        lw_verdict_violate(check->verdict, "tiles", cells,
                           "The level has %d cells of locks, and may have %d.", cells,
                           LW_MAX_LOCK_CELLS);
    lw_zones *zones = lw_judge_zones(check->judge);
    for (int node = 0; node < zones->count && zones->nodes[node].lock; node++) {
        const lw_zone *lock = &zones->nodes[node];
        if (lw_zones_lock_matters(zones, node) ||
            !lw_blame(check, lock->lock, lock->cell, LW_GRAVE_MISS))
            continue;
        const char *name = check->ruleset->kinds[lock->lock].name;
        lw_spot at = lw_spot_at(&check->walks->map, lock->cell);
        lw_verdict_violate(check->verdict, lw_tile_path(name, "opened_by").text, NAN,
                           "The %s at [%d, %d] locks nothing away: every cell can be reached "
                           "while it is shut.",
                           name, at.x, at.y);
    }
}
