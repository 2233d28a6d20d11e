#include "core/rules/analysis/walks.h"

#include <assert.h>
#include <string.h>

enum {
    /* The most scratch that is in use at once, in bytes for each cell: a flood for the route inside
     * another, under the placing of a patch; and with locks, under the tree that places them. */
    SCRATCH_PER_CELL = 40,
    SCRATCH_PER_CELL_WITH_LOCKS = 60,
};

bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena)
{
    lw_tilemap layout = lw_tilemap_layout(ruleset->def.width, ruleset->def.height);
    size_t size = (size_t)layout.size;
    *walks = (lw_walks){.ruleset = ruleset,
                        .effort = effort,
                        .steps = lw_steps_of(&layout),
                        .movement = {.model = &LW_PLAIN_STEPS,
                                     .pitch = layout.pitch,
                                     .size = layout.size,
                                     .effort = effort}};
    walks->movement.walkable = lw_arena_take_uncleared(arena, size, sizeof(uint16_t));
    walks->next = lw_arena_take_uncleared(arena, size, sizeof *walks->next);
    for (int target = LW_WALL_KIND; target < LW_TARGETS; target++) {
        bool is_possible = target < ruleset->kind_count || target >= LW_MAX_KINDS;
        if (is_possible &&
            !(walks->distances[target] = lw_arena_take_uncleared(arena, size, sizeof(uint16_t))))
            return false;
    }
    return walks->movement.walkable && walks->next &&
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
    if (lw_kinds_have(walks->ruleset->blocking, kind)) {
        walks->movement.walkable[cell] = 0;
        walks->walkable_count--;
    }
    if (lw_kinds_have(walks->ruleset->starts, kind))
        add_start(walks, cell);
}

void lw_walks_bind(lw_walks *walks, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    uint16_t *restrict walkable = walks->movement.walkable;
    int size = map->size;
    assert(size == walks->movement.size && walks->scratch.count == 0);
    walks->map = *map;
    walks->start_count = 0;
    walks->has_sight = false;
    memset(walks->first, 0, sizeof walks->first);
    memset(walks->cell_counts, 0, sizeof walks->cell_counts);
    lw_walks_forget(walks);

    int open = 0;
    for (int cell = 0; cell < size; cell++) {
        bool is_open = tiles[cell] != LW_WALL_KIND && tiles[cell] != LW_OUTSIDE_KIND;
        walkable[cell] = is_open ? UINT16_MAX : 0;
        open += is_open;
    }
    walks->walkable_count = open;
    /* They are enlisted backward, which leaves each list in reading order. */
    int *cells = lw_walks_take(walks, sizeof *cells, "tiles in reading order");
    int count = 0;
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); cell; cell = lw_next_own_tile(map, cell))
        cells[count++] = cell;
    while (count-- > 0)
        enlist(walks, tiles[cells[count]], cells[count]);
    lw_walks_release(walks, cells);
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

const uint16_t *lw_walks_distances(lw_walks *walks, int target, int reach)
{
    if (walks->reaches[target] >= reach)
        return walks->distances[target];
    /* The only kind of start has the distances of all starts, which are nearly always at hand. */
    if (target < LW_MAX_KINDS && lw_kind_bit(target) == walks->ruleset->starts &&
        walks->reaches[LW_STARTS_TARGET] >= reach)
        return walks->distances[LW_STARTS_TARGET];

    uint16_t *distances = walks->distances[target];
    int *cells = lw_walks_take(walks, sizeof *cells, "a target's flood");
    int count = lw_flood_distances(&walks->movement, distances, cells,
                                   list_sources(walks, target, cells), reach);
    walks->reaches[target] = reach;
    if (target == LW_STARTS_TARGET)
        walks->farthest = count > 0 ? distances[cells[count - 1]] : 0;
    lw_walks_release(walks, cells);
    return distances;
}

static void add_sources(lw_walks *walks, int target, const int *sources, int count)
{
    if (walks->reaches[target] == LW_UNFLOODED)
        return;
    int *cells = lw_walks_take(walks, sizeof *cells, "a new source's flood");
    for (int i = 0; i < count; i++)
        walks->distances[target][cells[i] = sources[i]] = 0;
    lw_spread(&walks->movement, walks->distances[target], cells, count, walks->reaches[target]);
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
