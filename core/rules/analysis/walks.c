#include "core/rules/analysis/walks.h"

#include "core/grid/flags.h"

#include <assert.h>
#include <string.h>

enum {
    /* The most scratch that is in use at once, in bytes for each cell. A room quota takes 4, a
     * patch that grows 17, and the floods for a route under those 10. With locks, the quota and the
     * tree that places them take 36, and finding the zones under those 22. The rest is to spare. */
    SCRATCH_PER_CELL = 40,
    SCRATCH_PER_CELL_WITH_LOCKS = 64,
};

bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena)
{
    lw_tilemap layout = lw_tilemap_layout(ruleset->def.width, ruleset->def.height);
    size_t size = (size_t)layout.size;
    *walks = (lw_walks){
        .ruleset = ruleset, .effort = effort, .obstacle_changes = 1, .steps = lw_steps_of(&layout)};
    walks->next = lw_arena_take_uncleared(arena, size, sizeof *walks->next);
    for (int target = LW_WALL_KIND; target < LW_TARGETS; target++) {
        bool is_possible = target < ruleset->kind_count || target >= LW_MAX_KINDS;
        if (is_possible &&
            !(walks->distances[target] = lw_arena_take_uncleared(arena, size, sizeof(uint16_t))))
            return false;
    }
    return walks->next && lw_movement_init(&walks->movement, &layout, effort, arena) &&
           lw_scratch_init(&walks->scratch,
                           size * (ruleset->locks ? SCRATCH_PER_CELL_WITH_LOCKS : SCRATCH_PER_CELL),
                           arena) &&
           lw_sight_init(&walks->sight, (lw_spot){layout.width, layout.height}, effort, arena);
}

void lw_walks_forget(lw_walks *walks)
{
    memset(walks->reaches, LW_UNFLOODED, sizeof walks->reaches);
}

static void add_start(lw_walks *walks, int cell)
{
    int place = walks->start_count;
    walks->start_count = lw_min(place + 1, LW_MAX_STARTS);
    for (; place > 0 && walks->starts[place - 1] > cell; place--) {
        if (place < LW_MAX_STARTS)
            walks->starts[place] = walks->starts[place - 1];
    }
    if (place < LW_MAX_STARTS)
        walks->starts[place] = cell;
}

static void enlist(lw_walks *walks, int kind, int cell)
{
    walks->next[cell] = walks->first[kind];
    walks->first[kind] = cell;
    walks->cell_counts[kind]++;
    if (lw_kinds_have(walks->ruleset->starts, kind))
        add_start(walks, cell);
}

static void set_walkable(lw_walks *walks, const uint8_t *restrict passable)
{
    uint16_t *restrict walkable = walks->movement.walkable;
    uint16_t changes = 0;
    int count = 0;
    for (int cell = 0, size = walks->map.size; cell < size; cell++) {
        uint16_t bits = (uint16_t)-passable[cell];
        changes |= walkable[cell] ^ bits;
        walkable[cell] = bits;
        count += passable[cell];
    }
    walks->walkable_count = count;
    walks->obstacle_changes += changes != 0;
}

void lw_walks_bind(lw_walks *walks, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    int size = map->size;
    assert(size == walks->movement.size && walks->scratch.count == 0);
    walks->map = *map;
    walks->start_count = 0;
    walks->has_sight = false;
    memset(walks->first, 0, sizeof walks->first);
    memset(walks->cell_counts, 0, sizeof walks->cell_counts);
    lw_walks_forget(walks);

    uint8_t *restrict is_own = lw_walks_take(walks, 1, "cells of the request's own tiles");
    uint8_t *restrict passable = lw_walks_take(walks, 1, "passable cells");
    int *cells = lw_walks_take(walks, sizeof *cells, "tiles in reading order");
    for (int cell = 0; cell < size; cell++) {
        is_own[cell] = (tiles[cell] >= LW_FIRST_OWN_KIND) & (tiles[cell] != LW_OUTSIDE_KIND);
        passable[cell] = tiles[cell] == LW_FLOOR_KIND;
    }
    /* They are enlisted backward, which leaves each list in reading order. */
    for (int i = lw_list_flagged(is_own, size, cells) - 1; i >= 0; i--) {
        enlist(walks, tiles[cells[i]], cells[i]);
        passable[cells[i]] = !lw_kinds_have(walks->ruleset->blocking, tiles[cells[i]]);
    }
    set_walkable(walks, passable);
    lw_walks_release(walks, cells);
    lw_walks_release(walks, passable);
    lw_walks_release(walks, is_own);
}

static lw_kinds kinds_of_target(const lw_ruleset *ruleset, int target)
{
    if (target == LW_OBJECTS_TARGET)
        return ruleset->present & ~ruleset->patches;
    return target == LW_STARTS_TARGET ? ruleset->starts : lw_kind_bit(target);
}

/* Writes the target's cells, and returns how many they are. */
static int list_sources(const lw_walks *walks, int target, int *cells)
{
    int count = 0;
    assert(target != LW_ROUTE_TARGET && target != LW_FLOOR_KIND);
    if (target >= LW_ONE_START_TARGET) {
        assert(target - LW_ONE_START_TARGET < walks->start_count);
        cells[count++] = walks->starts[target - LW_ONE_START_TARGET];
    } else if (target == LW_WALL_KIND) {
        for (int cell = 0; cell < walks->map.size; cell++) {
            cells[count] = cell;
            count += walks->map.tiles[cell] == LW_WALL_KIND;
        }
    } else {
        lw_kinds kinds = kinds_of_target(walks->ruleset, target);
        for (int kind; lw_kinds_next(&kinds, &kind);) {
            LW_CELLS_EACH (cell, walks, kind)
                cells[count++] = cell;
        }
    }
    return count;
}

static lw_walk_flood take_flood(lw_walks *walks)
{
    lw_walk_flood flood = {.distances =
                               lw_walks_take(walks, sizeof(uint16_t), "a flood's distances")};
    flood.cells = lw_walks_take(walks, sizeof(int), "a flood's cells");
    return flood;
}

lw_walk_flood lw_flood_from_cell(lw_walks *walks, int cell, int reach)
{
    lw_walk_flood flood = take_flood(walks);
    flood.cells[0] = cell;
    flood.count = lw_flood_distances(&walks->movement, flood.distances, flood.cells, 1, reach);
    return flood;
}

lw_walk_flood lw_flood_from_target(lw_walks *walks, int target, int reach)
{
    lw_walk_flood flood = take_flood(walks);
    flood.count = lw_flood_distances(&walks->movement, flood.distances, flood.cells,
                                     list_sources(walks, target, flood.cells), reach);
    return flood;
}

void lw_walk_flood_release(lw_walks *walks, const lw_walk_flood *flood)
{
    lw_walks_release(walks, flood->cells);
    lw_walks_release(walks, flood->distances);
}

/* Whether the target's map is what a flood from these sources would make it. */
static bool is_still_right(const lw_walks *walks, int target, const int *sources, int count,
                           int reach)
{
    const lw_flood_record *record = &walks->records[target];
    if (record->obstacle_changes != walks->obstacle_changes || record->sources != count ||
        record->reach != reach)
        return false;
    for (int i = 0; i < count; i++) {
        if (walks->distances[target][sources[i]] != 0)
            return false;
    }
    return true;
}

static void flood_target(lw_walks *walks, int target, int *cells, int sources, int reach)
{
    uint16_t *distances = walks->distances[target];
    int64_t before = walks->effort->spent;
    int count = lw_flood_distances(&walks->movement, distances, cells, sources, reach);
    walks->records[target] =
        (lw_flood_record){walks->obstacle_changes, sources, reach, walks->effort->spent - before};
    if (target == LW_STARTS_TARGET)
        walks->farthest = count > 0 ? distances[cells[count - 1]] : 0;
}

const uint16_t *lw_walks_distances(lw_walks *walks, int target, int reach)
{
    if (walks->reaches[target] >= reach)
        return walks->distances[target];
    /* The only kind of start has the distances of all starts, which are nearly always at hand. */
    if (target < LW_MAX_KINDS && lw_kind_bit(target) == walks->ruleset->starts &&
        walks->reaches[LW_STARTS_TARGET] >= reach)
        return walks->distances[LW_STARTS_TARGET];

    int *cells = lw_walks_take(walks, sizeof *cells, "a target's flood");
    int count = list_sources(walks, target, cells);
    /* A watcher's look changes what is kept, and must not change what a run is charged. */
    if (is_still_right(walks, target, cells, count, reach))
        walks->effort->spent += walks->records[target].work;
    else
        flood_target(walks, target, cells, count, reach);
    walks->reaches[target] = reach;
    lw_walks_release(walks, cells);
    return walks->distances[target];
}

static void add_sources(lw_walks *walks, int target, const int *sources, int count)
{
    if (walks->reaches[target] == LW_UNFLOODED)
        return;
    int *cells = lw_walks_take(walks, sizeof *cells, "a new source's flood");
    for (int i = 0; i < count; i++)
        walks->distances[target][cells[i] = sources[i]] = 0;
    lw_spread(&walks->movement, walks->distances[target], cells, count, walks->reaches[target]);
    walks->records[target] = (lw_flood_record){0};
    lw_walks_release(walks, cells);
}

void lw_walks_put(lw_walks *walks, int kind, const int *cells, int count)
{
    const lw_ruleset *ruleset = walks->ruleset;
    bool is_start = lw_kinds_have(ruleset->starts, kind);
    for (int i = 0; i < count; i++) {
        assert(walks->map.tiles[cells[i]] == LW_FLOOR_KIND || walks->map.tiles[cells[i]] == kind);
        walks->map.tiles[cells[i]] = (uint8_t)kind;
        enlist(walks, kind, cells[i]);
        if (lw_kinds_have(ruleset->blocking, kind)) {
            walks->movement.walkable[cells[i]] = 0;
            walks->walkable_count--;
            walks->obstacle_changes++;
        }
        if (walks->has_sight)
            lw_sight_put(&walks->sight, lw_spot_at(&walks->map, cells[i]), kind);
    }
    add_sources(walks, kind, cells, count);
    if (!lw_kinds_have(ruleset->patches, kind))
        add_sources(walks, LW_OBJECTS_TARGET, cells, count);
    if (is_start) {
        walks->reaches[LW_STARTS_TARGET] = LW_UNFLOODED;
        for (int i = 0; i < LW_MAX_STARTS; i++)
            walks->reaches[LW_ONE_START_TARGET + i] = LW_UNFLOODED;
    }
    if (lw_kinds_have(ruleset->starts | ruleset->goals | ruleset->locks | ruleset->keys, kind))
        walks->reaches[LW_ROUTE_TARGET] = LW_UNFLOODED;
}

bool lw_walks_see(lw_walks *walks, int cell, int kind)
{
    if (!walks->has_sight) {
        lw_sight_load_walls(&walks->sight, &walks->map);
        for (int own = LW_FIRST_OWN_KIND; own < walks->ruleset->kind_count; own++) {
            LW_CELLS_EACH (other, walks, own)
                lw_sight_put(&walks->sight, lw_spot_at(&walks->map, other), own);
        }
        walks->has_sight = true;
    }
    return lw_sight_finds(&walks->sight, lw_spot_at(&walks->map, cell), kind);
}

void lw_walks_set_shut(lw_walks *walks, lw_kinds locks, bool shut)
{
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            walks->movement.walkable[cell] = shut ? 0 : UINT16_MAX;
    }
}

int lw_walks_count_cells(const lw_walks *walks, lw_kinds kinds)
{
    int count = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);)
        count += walks->cell_counts[kind];
    return count;
}
