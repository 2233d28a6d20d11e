#include "core/rules/analysis/zones.h"

#include "core/rules/analysis/groups.h"

#include <string.h>

enum {
    WORK_PER_ZONE = 10
};

bool lw_zones_init(lw_zones *zones, lw_walks *walks, lw_arena *arena)
{
    const lw_ruleset *ruleset = walks->ruleset;
    *zones = (lw_zones){.walks = walks};
    if (!ruleset->locks)
        return true;
    int size = (ruleset->def.width + 2) * (ruleset->def.height + 2);
    int edges = lw_min(LW_DIRECTIONS * LW_MAX_LOCK_CELLS, 2 * size);
    int nodes = lw_min(LW_MAX_LOCK_CELLS + edges + LW_MAX_STARTS, size);
    zones->of_cell = lw_arena_take(arena, (size_t)size, sizeof *zones->of_cell);
    zones->nodes = lw_arena_take(arena, (size_t)nodes, sizeof *zones->nodes);
    zones->edges = lw_arena_take(arena, (size_t)edges, sizeof *zones->edges);
    return zones->of_cell && zones->nodes && zones->edges &&
           lw_graph_init(&zones->graph, nodes, edges, arena) &&
           lw_flood_init(&zones->flood, nodes, arena);
}

/* The zone of a walkable cell, which is flooded if it is new. `taken` has a distance at each cell
 * that some zone has. */
static int zone_at(lw_zones *zones, uint16_t *taken, int cell)
{
    lw_walks *walks = zones->walks;
    if (zones->of_cell[cell] != LW_NO_ZONE)
        return zones->of_cell[cell];
    int *cells = lw_walks_take(walks, sizeof *cells, "a zone's cells");
    taken[cells[0] = cell] = 0;
    int count = lw_spread(&walks->movement, taken, cells, 1, LW_ANY_REACH);
    for (int i = 0; i < count; i++)
        zones->of_cell[cells[i]] = (uint16_t)zones->count;
    lw_walks_release(walks, cells);
    zones->nodes[zones->count] = (lw_zone){.cell = cell};
    return zones->count++;
}

static void add_locks(lw_zones *zones, lw_kinds locks)
{
    for (int kind; lw_kinds_next(&locks, &kind);) {
        lw_groups groups = lw_groups_find(zones->walks, kind);
        for (int index = 0; index < groups.count; index++) {
            lw_group lock = lw_group_at(&groups, index);
            for (int i = 0; i < lock.count; i++)
                zones->of_cell[lock.cells[i]] = (uint16_t)zones->count;
            zones->nodes[zones->count++] = (lw_zone){.cell = lock.cells[0], .lock = kind};
        }
        lw_groups_release(zones->walks, &groups);
    }
}

static int add_edges(lw_zones *zones, uint16_t *taken, int cell, int edge_count)
{
    const lw_walks *walks = zones->walks;
    int node = zones->of_cell[cell];
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + walks->steps.to[i];
        if (lw_kinds_have(walks->ruleset->blocking, walks->map.tiles[next]))
            continue;
        int other = zone_at(zones, taken, next);
        if (other > node) /* locks are numbered first, so each edge is added once */
            zones->edges[edge_count++] = (lw_graph_edge){node, other};
    }
    return edge_count;
}

static void flood_from_sources(lw_zones *zones, lw_kinds shut_kinds, int shut_node)
{
    lw_flood *flood = &zones->flood;
    lw_flood_clear(flood);
    for (int i = 0; i < zones->source_count; i++)
        lw_flood_add_source(flood, zones->sources[i]);
    for (int node; lw_flood_next(flood, &node);) {
        const lw_graph_arc *arcs = lw_graph_arcs(&zones->graph, node);
        for (int i = 0; i < lw_graph_degree(&zones->graph, node); i++) {
            if (arcs[i].to != shut_node &&
                !lw_kinds_have(shut_kinds, zones->nodes[arcs[i].to].lock))
                lw_flood_reach(flood, node, arcs[i].to);
        }
    }
}

static void note_keys_and_depths(lw_zones *zones)
{
    const lw_walks *walks = zones->walks;
    lw_kinds keys = walks->ruleset->keys;
    for (int kind; lw_kinds_next(&keys, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            lw_zones_add_key(zones, kind, cell);
    }
    lw_kinds locks = walks->ruleset->locks;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        flood_from_sources(zones, lw_kind_bit(kind), -1);
        for (int node = 0; node < zones->count; node++)
            zones->nodes[node].behind |= lw_flood_has(&zones->flood, node) ? 0 : lw_kind_bit(kind);
    }
}

void lw_zones_find(lw_zones *zones)
{
    lw_walks *walks = zones->walks;
    uint16_t *taken = lw_walks_take(walks, sizeof *taken, "the cells that zones have");
    size_t bytes = (size_t)walks->map.size * sizeof *zones->of_cell;
    memset(zones->of_cell, 0xff, bytes);
    memset(taken, 0xff, bytes);
    zones->count = 0;
    lw_kinds locks = lw_walks_count_cells(walks, walks->ruleset->locks) <= LW_MAX_LOCK_CELLS
                         ? walks->ruleset->locks
                         : 0;
    add_locks(zones, locks);
    int lock_count = zones->count;

    lw_walks_set_shut(walks, locks, true);
    int edge_count = 0;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            edge_count = add_edges(zones, taken, cell, edge_count);
    }
    for (zones->source_count = 0; zones->source_count < walks->start_count; zones->source_count++)
        zones->sources[zones->source_count] =
            zone_at(zones, taken, walks->starts[zones->source_count]);
    if (walks->start_count == 0 && zones->count > lock_count)
        zones->sources[zones->source_count++] = lock_count;
    lw_walks_set_shut(walks, walks->ruleset->locks, false);
    lw_walks_release(walks, taken);

    lw_graph_set(&zones->graph, zones->count, zones->edges, edge_count);
    note_keys_and_depths(zones);
}

void lw_zones_add_key(lw_zones *zones, int kind, int cell)
{
    if (zones->of_cell[cell] != LW_NO_ZONE)
        zones->nodes[zones->of_cell[cell]].holds |= lw_kind_bit(kind);
}

lw_kinds lw_zones_behind(const lw_zones *zones, int cell)
{
    const lw_walks *walks = zones->walks;
    if (zones->of_cell[cell] != LW_NO_ZONE)
        return zones->nodes[zones->of_cell[cell]].behind;
    lw_kinds behind = walks->ruleset->locks;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int node = zones->of_cell[cell + walks->steps.to[i]];
        behind &= node == LW_NO_ZONE ? behind : zones->nodes[node].behind;
    }
    return behind;
}

lw_kinds lw_locks_opened_by(const lw_ruleset *ruleset, lw_kinds keys)
{
    lw_kinds opened = 0;
    lw_kinds locks = ruleset->locks;
    for (int kind; lw_kinds_next(&locks, &kind);)
        opened |= lw_kinds_have(keys, ruleset->kinds[kind].key) ? lw_kind_bit(kind) : 0;
    return opened;
}

lw_kinds lw_zones_explore(lw_zones *zones, int source, lw_kinds keys, lw_kinds barred)
{
    const lw_ruleset *ruleset = zones->walks->ruleset;
    lw_flood *flood = &zones->flood;
    lw_flood_start(flood, source);
    for (lw_kinds shut = ruleset->locks, before = 0;
         shut != before && !lw_effort_is_over(zones->walks->effort); flood->spread = 0) {
        for (int node; lw_flood_next(flood, &node);) {
            keys |= zones->nodes[node].holds;
            const lw_graph_arc *arcs = lw_graph_arcs(&zones->graph, node);
            for (int i = 0; i < lw_graph_degree(&zones->graph, node); i++) {
                if (!lw_kinds_have(shut, zones->nodes[arcs[i].to].lock))
                    lw_flood_reach(flood, node, arcs[i].to);
            }
        }
        zones->walks->effort->spent += (int64_t)WORK_PER_ZONE * flood->count;
        before = shut;
        shut &= ~lw_locks_opened_by(ruleset, keys) | barred;
    }
    return keys;
}

bool lw_zones_reached(const lw_zones *zones, int cell)
{
    if (zones->of_cell[cell] != LW_NO_ZONE)
        return lw_flood_has(&zones->flood, zones->of_cell[cell]);
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int node = zones->of_cell[cell + zones->walks->steps.to[i]];
        if (node != LW_NO_ZONE && lw_flood_has(&zones->flood, node))
            return true;
    }
    return false;
}

bool lw_zones_lock_matters(lw_zones *zones, int node)
{
    const lw_zone *lock = &zones->nodes[node];
    bool is_kept = zones->walks->map.traits[lock->cell] & LW_KEPT_CELL;
    /* The flood for one kept lock serves the next of its kind. */
    bool follows_kept = node > 0 && lock[-1].lock == lock->lock &&
                        zones->walks->map.traits[lock[-1].cell] & LW_KEPT_CELL;
    if (!is_kept || !follows_kept)
        flood_from_sources(zones, is_kept ? lw_kind_bit(lock->lock) : 0, node);
    const lw_graph_arc *arcs = lw_graph_arcs(&zones->graph, node);
    for (int i = 0; i < lw_graph_degree(&zones->graph, node); i++) {
        if (!lw_flood_has(&zones->flood, arcs[i].to) && zones->nodes[arcs[i].to].lock != lock->lock)
            return true;
    }
    return false;
}
