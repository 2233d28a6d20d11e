#include "core/rules/analysis/walks.h"

#include "core/grid/flags.h"
#include "core/grid/union_find.h"

#include <assert.h>
#include <string.h>

enum {
    /* The most scratch that is in use at once, in bytes for each cell. A room quota takes 4, a
     * patch that grows 17, and the floods for a route under those 10. With locks, the quota and the
     * tree that places them take 36, and finding the zones under those 22. The rest is to spare. */
    SCRATCH_PER_CELL = 40,
    SCRATCH_PER_CELL_WITH_LOCKS = 64,

    /* With layers, a placement has its own lists (13) and what its rules prepare. The pathfinder
     * and its terminals take the most under those (50), and a route or the zones under them. */
    SCRATCH_PER_CELL_WITH_LAYERS = 128,
    SCRATCH_PER_CELL_AND_RULE = 16,  /* of one tile, if it is collective */
    SCRATCH_FOR_LAYERS = 256 * 1024, /* for lists that do not grow with the level */
};

static size_t scratch_bytes(const lw_ruleset *ruleset, size_t cells)
{
    if (!ruleset->is_layered)
        return cells * (ruleset->locks ? SCRATCH_PER_CELL_WITH_LOCKS : SCRATCH_PER_CELL);
    int most_rules = 0;
    for (const lw_kind *kind = ruleset->kinds; kind < ruleset->kinds + ruleset->kind_count;
         kind++) {
        int rules = 0;
        LW_RULES_EACH (rule, kind)
            rules += rule->is_collective;
        most_rules = lw_max(most_rules, rules);
    }
    return SCRATCH_FOR_LAYERS +
           cells * (size_t)(SCRATCH_PER_CELL_WITH_LAYERS + SCRATCH_PER_CELL_AND_RULE * most_rules);
}

static bool take_lists(lw_walks *walks, size_t size, lw_arena *arena)
{
    const lw_ruleset *ruleset = walks->ruleset;
    size_t layers = ruleset->is_layered ? LW_CELL_LAYERS : 1;
    int *links = lw_arena_take_uncleared(arena, layers * size, sizeof *links);
    for (int kind = 0; links && kind < ruleset->kind_count; kind++)
        walks->next[kind] = links + ruleset->kinds[kind].layer % layers * size;
    walks->unsorted = lw_arena_take(arena, size, sizeof *walks->unsorted);
    return links && walks->unsorted;
}

bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena)
{
    lw_tilemap layout = lw_tilemap_layout(ruleset->def.width, ruleset->def.height);
    size_t size = (size_t)layout.size;
    *walks = (lw_walks){
        .ruleset = ruleset, .effort = effort, .obstacle_changes = 1, .steps = lw_steps_of(&layout)};
    for (int target = LW_WALL_KIND; target < LW_TEAM_TARGET + ruleset->most_starts; target++) {
        bool is_possible = target < ruleset->kind_count || target >= LW_MAX_KINDS;
        if (is_possible &&
            !(walks->distances[target] = lw_arena_take_uncleared(arena, size, sizeof(uint16_t))))
            return false;
    }
    return take_lists(walks, size, arena) &&
           lw_movement_init(&walks->movement, &layout, effort, arena) &&
           lw_scratch_init(&walks->scratch, scratch_bytes(ruleset, size), arena) &&
           lw_sight_init(&walks->sight, (lw_spot){layout.width, layout.height}, effort, arena);
}

void lw_walks_forget(lw_walks *walks)
{
    memset(walks->reaches, LW_UNFLOODED, sizeof walks->reaches);
}

static void add_start(lw_walks *walks, int cell)
{
    int most = walks->ruleset->most_starts;
    int place = walks->start_count;
    walks->start_count = lw_min(place + 1, most);
    for (; place > 0 && walks->starts[place - 1] > cell; place--) {
        if (place < most)
            walks->starts[place] = walks->starts[place - 1];
    }
    if (place < most)
        walks->starts[place] = cell;
}

static bool are_teammates(const lw_walks *walks, int cell, int other)
{
    int kind = walks->map.tiles[cell];
    if (walks->map.tiles[other] != kind || !lw_kinds_have(walks->ruleset->groups, kind))
        return false;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int between = cell + walks->steps.to[i];
        int gap = abs(between - other);
        if (walks->movement.walkable[between] && (gap <= 1 || gap == walks->map.pitch))
            return true;
    }
    return false;
}

static void find_teams(lw_walks *walks)
{
    int firsts[LW_MAX_STARTS];
    bool has_teams = walks->ruleset->starts & walks->ruleset->groups;
    lw_union_find_reset(firsts, walks->start_count);
    for (int start = 1; has_teams && start < walks->start_count; start++) {
        for (int other = 0; other < start; other++) {
            if (are_teammates(walks, walks->starts[start], walks->starts[other]))
                lw_union_find_join(firsts, start, other);
        }
    }
    walks->team_count = 0;
    for (int start = 0; start < walks->start_count; start++)
        walks->teams[start] = firsts[start] == start ? walks->team_count++ : -1;
    for (int start = 0; start < walks->start_count; start++)
        walks->teams[start] = walks->teams[lw_union_find_root(firsts, start)];
}

static void enlist(lw_walks *walks, int kind, int cell)
{
    walks->next[kind][cell] = walks->first[kind];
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

/* A drawing has its list even of the cells that show its own tile. */
static void enlist_layers(lw_walks *walks, int cell)
{
    const lw_layers *layers = &walks->map.layers;
    int tile = walks->map.tiles[cell];
    if (tile >= LW_FIRST_OWN_KIND && walks->ruleset->kinds[tile].layer != LW_DRAWING_LAYER)
        enlist(walks, tile, cell);
    if (layers->beneath[cell] != LW_FLOOR_KIND)
        enlist(walks, layers->beneath[cell], cell);
    if (layers->drawings[cell] != LW_FLOOR_KIND)
        enlist(walks, layers->drawings[cell], cell);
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
    const uint8_t *restrict drawings = map->layers.drawings;
    for (int cell = 0, end = drawings ? size : 0; cell < end; cell++)
        is_own[cell] |= drawings[cell] != LW_FLOOR_KIND;
    /* They are enlisted backward, which leaves each list in reading order. */
    for (int i = lw_list_flagged(is_own, size, cells) - 1; i >= 0; i--) {
        if (drawings)
            enlist_layers(walks, cells[i]);
        else
            enlist(walks, tiles[cells[i]], cells[i]);
        passable[cells[i]] = !lw_kinds_have(walks->ruleset->blocking, tiles[cells[i]]);
    }
    set_walkable(walks, passable);
    find_teams(walks);
    lw_walks_release(walks, cells);
    lw_walks_release(walks, passable);
    lw_walks_release(walks, is_own);
}

static lw_kinds kinds_of_target(const lw_ruleset *ruleset, int target)
{
    if (target == LW_OBJECTS_TARGET)
        return lw_ruleset_objects(ruleset);
    return target == LW_STARTS_TARGET ? ruleset->starts : lw_kind_bit(target);
}

/* Writes the target's cells, and returns how many they are. */
static int list_sources(const lw_walks *walks, int target, int *cells)
{
    int count = 0;
    assert(target != LW_ROUTE_TARGET && target != LW_FLOOR_KIND);
    if (target >= LW_TEAM_TARGET) {
        assert(target - LW_TEAM_TARGET < walks->team_count);
        for (int start = 0; start < walks->start_count; start++) {
            cells[count] = walks->starts[start];
            count += walks->teams[start] == target - LW_TEAM_TARGET;
        }
    } else if (target == LW_WALL_KIND) {
        for (int cell = 0; cell < walks->map.size; cell++) {
            cells[count] = cell;
            count += walks->map.tiles[cell] == LW_WALL_KIND;
        }
    } else {
        lw_kinds kinds = kinds_of_target(walks->ruleset, target);
        for (int kind; lw_kinds_next(&kinds, &kind);) {
            /* An object within a drawing is listed with that. */
            bool may_repeat = target == LW_OBJECTS_TARGET && walks->ruleset->drawings &&
                              !lw_kinds_have(walks->ruleset->drawings, kind);
            LW_CELLS_EACH (cell, walks, kind) {
                cells[count] = cell;
                count += !may_repeat || walks->map.layers.drawings[cell] == LW_FLOOR_KIND;
            }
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
    return lw_flood_from_cells(walks, &cell, 1, reach);
}

lw_walk_flood lw_flood_from_cells(lw_walks *walks, const int *cells, int count, int reach)
{
    lw_walk_flood flood = take_flood(walks);
    memcpy(flood.cells, cells, (size_t)count * sizeof *cells);
    flood.count = lw_flood_distances(&walks->movement, flood.distances, flood.cells, count, reach);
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

    assert(!walks->has_shut_locks);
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

static void set_blocked(lw_walks *walks, int cell, bool is_blocked)
{
    if (!walks->movement.walkable[cell] == is_blocked)
        return;
    walks->movement.walkable[cell] = is_blocked ? 0 : UINT16_MAX;
    walks->walkable_count += is_blocked ? -1 : 1;
    walks->obstacle_changes++;
}

void lw_walks_set_wall(lw_walks *walks, int cell, bool is_wall)
{
    assert(walks->map.tiles[cell] < LW_FIRST_OWN_KIND);
    walks->map.tiles[cell] = is_wall ? LW_WALL_KIND : LW_FLOOR_KIND;
    set_blocked(walks, cell, is_wall);
    walks->has_sight = false;
}

static void put_in_sight(lw_walks *walks, int kind, int cell)
{
    if (walks->map.tiles[cell] != LW_WALL_KIND)
        lw_sight_put(&walks->sight, lw_spot_at(&walks->map, cell), kind);
}

void lw_walks_show(lw_walks *walks, int kind, int cell)
{
    const lw_ruleset *ruleset = walks->ruleset;
    int former = walks->map.tiles[cell];
    if (former != LW_FLOOR_KIND && former != kind) {
        assert(lw_kinds_have(ruleset->terrains, former) && ruleset->is_layered);
        walks->map.layers.beneath[cell] = (uint8_t)former;
    }
    walks->map.tiles[cell] = (uint8_t)kind;
    set_blocked(walks, cell, lw_kinds_have(ruleset->blocking, kind));
}

void lw_walks_put(lw_walks *walks, int kind, const int *cells, int count)
{
    const lw_ruleset *ruleset = walks->ruleset;
    bool is_start = lw_kinds_have(ruleset->starts, kind);
    for (int i = 0; i < count; i++) {
        if (ruleset->kinds[kind].layer != LW_DRAWING_LAYER)
            lw_walks_show(walks, kind, cells[i]);
        enlist(walks, kind, cells[i]);
        if (walks->has_sight && lw_kinds_have(walks->in_sight, kind))
            put_in_sight(walks, kind, cells[i]);
    }
    add_sources(walks, kind, cells, count);
    if (lw_kinds_have(lw_ruleset_objects(ruleset), kind))
        add_sources(walks, LW_OBJECTS_TARGET, cells, count);
    if (is_start) {
        walks->reaches[LW_STARTS_TARGET] = LW_UNFLOODED;
        for (int i = 0; i < ruleset->most_starts; i++)
            walks->reaches[LW_TEAM_TARGET + i] = LW_UNFLOODED;
        find_teams(walks);
    }
    if (lw_kinds_have(ruleset->starts | ruleset->goals | ruleset->locks | ruleset->keys, kind))
        walks->reaches[LW_ROUTE_TARGET] = LW_UNFLOODED;
}

/* A cell of the sight shows one kind, and a cell of a level may have three. So where there are
 * layers it shows only the kind that is looked for. */
bool lw_walks_see(lw_walks *walks, int cell, int kind)
{
    lw_kinds shown = walks->ruleset->is_layered ? lw_kind_bit(kind) : walks->ruleset->present;
    if (!walks->has_sight || !lw_kinds_have(walks->in_sight, kind)) {
        lw_sight_load_walls(&walks->sight, &walks->map);
        walks->in_sight = shown |= lw_kind_bit(kind);
        for (int own; lw_kinds_next(&shown, &own);) {
            LW_CELLS_EACH (other, walks, own)
                put_in_sight(walks, own, other);
        }
        walks->has_sight = true;
    }
    return lw_sight_finds(&walks->sight, lw_spot_at(&walks->map, cell), kind);
}

void lw_walks_set_shut(lw_walks *walks, lw_kinds locks, bool shut)
{
    const lw_tilemap *map = &walks->map;
    walks->has_shut_locks = shut;
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            bool is_blocked = shut || lw_kinds_have(walks->ruleset->blocking, map->tiles[cell]);
            walks->movement.walkable[cell] = is_blocked ? 0 : UINT16_MAX;
        }
    }
}

int lw_walks_count_cells(const lw_walks *walks, lw_kinds kinds)
{
    int count = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);)
        count += walks->cell_counts[kind];
    return count;
}
