#include "core/rules/analysis/zones.h"

#include "core/grid/runs.h"
#include "core/rules/analysis/units.h"

#include <string.h>

enum {
    WORK_PER_CELL = 2,
    WORK_PER_ZONE = 10,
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
    zones->parts.of_cell = lw_arena_take_uncleared(arena, (size_t)size, sizeof(int));
    zones->of_part = lw_arena_take_uncleared(
        arena, (size_t)size + (size_t)lw_min(LW_MAX_LOCK_CELLS, size), sizeof(int));
    zones->nodes = lw_arena_take(arena, (size_t)nodes, sizeof *zones->nodes);
    zones->edges = lw_arena_take(arena, (size_t)edges, sizeof *zones->edges);
    return zones->parts.of_cell && zones->of_part && zones->nodes && zones->edges &&
           lw_graph_init(&zones->graph, nodes, edges, arena) &&
           lw_flood_init(&zones->flood, nodes, arena);
}

static bool has_same_parts(const lw_zones *zones, lw_kinds locks)
{
    const lw_walks *walks = zones->walks;
    const lw_parts *parts = &zones->parts;
    if (parts->obstacle_changes != walks->obstacle_changes ||
        parts->lock_cells != lw_walks_count_cells(walks, locks))
        return false;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            if (parts->of_cell[cell] < parts->count)
                return false;
        }
    }
    return true;
}

/* A part has the number of its first run. Locks' cells are left to add_locks. */
static void find_parts(lw_parts *parts, lw_walks *walks, lw_kinds locks)
{
    int size = walks->map.size;
    const uint16_t *restrict walkable = walks->movement.walkable;
    lw_runs runs = lw_runs_take(size, walks->map.pitch, &walks->scratch);
    uint8_t *restrict mask = lw_walks_take(walks, 1, "cells of zones");
    lw_walks_set_shut(walks, locks, true);
    for (int cell = 0; cell < size; cell++)
        mask[cell] = walkable[cell] & 1;
    lw_walks_set_shut(walks, locks, false);
    lw_runs_of_mask(&runs, mask, LW_BY_SIDES, &walks->scratch);
    lw_runs_paint(&runs, runs.parts, parts->of_cell);
    parts->count = runs.count;
    parts->obstacle_changes = walks->obstacle_changes;
    parts->lock_cells = lw_walks_count_cells(walks, locks);
    lw_walks_release(walks, mask);
    lw_runs_release(&runs, &walks->scratch);
}

/* The node of a walkable cell. A part becomes a zone when it is first met. */
static int meet(lw_zones *zones, int cell)
{
    int *zone = &zones->of_part[zones->parts.of_cell[cell]];
    if (*zone == LW_NO_ZONE) {
        *zone = zones->count++;
        zones->nodes[*zone] = (lw_zone){.cell = cell};
    }
    return *zone;
}

static void add_locks(lw_zones *zones, lw_kinds locks)
{
    for (int kind; lw_kinds_next(&locks, &kind);) {
        lw_units units = lw_units_find(zones->walks, kind);
        for (int index = 0; index < units.count; index++) {
            lw_unit lock = lw_unit_at(&units, index);
            int part = zones->parts.count + zones->count;
            for (int i = 0; i < lock.count; i++)
                zones->parts.of_cell[lock.cells[i]] = part;
            zones->of_part[part] = zones->count;
            zones->nodes[zones->count++] = (lw_zone){.cell = lock.cells[0], .lock = kind};
        }
        lw_units_release(zones->walks, &units);
    }
}

static int add_edges(lw_zones *zones, int cell, int edge_count)
{
    const lw_walks *walks = zones->walks;
    int node = lw_zone_at(zones, cell);
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + walks->steps.to[i];
        if (!walks->movement.walkable[next])
            continue;
        int other = meet(zones, next);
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
    lw_kinds locks = lw_walks_count_cells(walks, walks->ruleset->locks) <= LW_MAX_LOCK_CELLS
                         ? walks->ruleset->locks
                         : 0;
    walks->effort->spent += (int64_t)WORK_PER_CELL * walks->map.size; /* even if they are kept */
    if (!has_same_parts(zones, locks))
        find_parts(&zones->parts, walks, locks);
    memset(zones->of_part, LW_NO_ZONE, (size_t)zones->parts.count * sizeof *zones->of_part);
    zones->count = 0;
    add_locks(zones, locks);
    int lock_count = zones->count;

    int edge_count = 0;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            edge_count = add_edges(zones, cell, edge_count);
    }
    for (zones->source_count = 0; zones->source_count < walks->start_count; zones->source_count++)
        zones->sources[zones->source_count] = meet(zones, walks->starts[zones->source_count]);
    if (walks->start_count == 0 && zones->count > lock_count)
        zones->sources[zones->source_count++] = lock_count;

    lw_graph_set(&zones->graph, zones->count, zones->edges, edge_count);
    note_keys_and_depths(zones);
}

void lw_zones_add_key(lw_zones *zones, int kind, int cell)
{
    if (lw_zone_at(zones, cell) != LW_NO_ZONE)
        zones->nodes[lw_zone_at(zones, cell)].holds |= lw_kind_bit(kind);
}

lw_kinds lw_zones_behind(const lw_zones *zones, int cell)
{
    const lw_walks *walks = zones->walks;
    if (lw_zone_at(zones, cell) != LW_NO_ZONE)
        return zones->nodes[lw_zone_at(zones, cell)].behind;
    lw_kinds behind = walks->ruleset->locks;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int node = lw_zone_at(zones, cell + walks->steps.to[i]);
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
    if (lw_zone_at(zones, cell) != LW_NO_ZONE)
        return lw_flood_has(&zones->flood, lw_zone_at(zones, cell));
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int node = lw_zone_at(zones, cell + zones->walks->steps.to[i]);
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
