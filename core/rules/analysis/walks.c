#include "core/rules/analysis/walks.h"

#include <string.h>

enum {
    WORK_PER_FLOODED_CELL = 5
};

static bool has_rule(const lw_ruleset *ruleset, lw_rule_type type)
{
    for (int i = 0; i < ruleset->rule_count; i++) {
        if (ruleset->rules[i].type == type)
            return true;
    }
    return false;
}

bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena)
{
    size_t size = (size_t)(ruleset->def.width + 2) * (size_t)(ruleset->def.height + 2);
    int targets = has_rule(ruleset, LW_FAIR_RULE) ? LW_TARGETS : LW_ONE_START_TARGET;
    size_t fields = (size_t)(ruleset->kind_count + targets - LW_MAX_KINDS);
    uint16_t *field = lw_arena_take(arena, fields + 1, size * sizeof *field);
    int *numbers = lw_arena_take(arena, 3 * size, sizeof *numbers);
    if (!field || !numbers)
        return false;
    *walks = (lw_walks){.ruleset = ruleset,
                        .effort = effort,
                        .walkable = field,
                        .spare_field = field + size,
                        .next = numbers,
                        .queue = numbers + size,
                        .marks = numbers + 2 * size};
    field += 2 * size;
    for (int target = LW_WALL_KIND; target < targets; target++) {
        if (target < ruleset->kind_count || target >= LW_MAX_KINDS) {
            walks->fields[target] = field;
            field += size;
        }
    }
    return !has_rule(ruleset, LW_HIDDEN_RULE) ||
           lw_sight_init(&walks->sight, (lw_spot){ruleset->def.width, ruleset->def.height}, effort,
                         arena);
}

void lw_walks_forget(lw_walks *walks)
{
    memset(walks->reaches, -1, sizeof walks->reaches);
}

static void enlist(lw_walks *walks, int kind, int cell)
{
    walks->next[cell] = walks->first[kind];
    walks->first[kind] = cell;
    walks->cell_counts[kind]++;
    if (lw_kinds_have(walks->ruleset->blocking, kind)) {
        walks->walkable[cell] = 0;
        walks->walkable_count--;
    }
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

void lw_walks_bind(lw_walks *walks, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    uint16_t *restrict walkable = walks->walkable;
    int size = map->size;
    walks->map = *map;
    walks->steps = lw_steps_of(map);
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
    int count = 0;
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); cell; cell = lw_next_own_tile(map, cell))
        walks->queue[count++] = cell;
    while (count-- > 0) {
        int cell = walks->queue[count];
        enlist(walks, tiles[cell], cell);
        if (lw_kinds_have(walks->ruleset->starts, tiles[cell]))
            add_start(walks, cell);
    }
}

/* The hottest loop of both generators. It is not core/grid's flood, since its distances take half
 * the memory and can be lowered again by a new source. A form with no branches measures no faster.
 */
int lw_walks_spread(const lw_walks *walks, uint16_t *field, int count, int reach)
{
    const uint16_t *walkable = walks->walkable;
    const ptrdiff_t steps[LW_DIRECTIONS] = {-walks->map.pitch, 1, walks->map.pitch, -1};
    const int *head = walks->queue;
    int *tail = walks->queue + count;
    /* A level at a time, so that no distance waits to be read back from the field. */
    for (unsigned distance = count > 0 ? field[*head] + 1U : 0;
         head < tail && distance <= (unsigned)reach; distance++) {
        for (const int *end = tail; head < end; head++) {
            ptrdiff_t cell = *head;
#pragma GCC unroll 4
            for (int i = 0; i < LW_DIRECTIONS; i++) {
                ptrdiff_t next = cell + steps[i];
                if (distance < (field[next] & walkable[next])) {
                    field[next] = (uint16_t)distance;
                    *tail++ = (int)next;
                }
            }
        }
    }
    walks->effort->spent += WORK_PER_FLOODED_CELL * (tail - walks->queue);
    return (int)(tail - walks->queue);
}

static void clear_field(const lw_walks *walks, uint16_t *field)
{
    memset(field, 0xff, (size_t)walks->map.size * sizeof *field);
}

int lw_walks_flood_from(const lw_walks *walks, int cell, int reach)
{
    clear_field(walks, walks->spare_field);
    walks->spare_field[walks->queue[0] = cell] = 0;
    return lw_walks_spread(walks, walks->spare_field, 1, reach);
}

static lw_kinds kinds_of_target(const lw_ruleset *ruleset, int target)
{
    if (target == LW_OBJECTS_TARGET)
        return ruleset->present & ~ruleset->patches;
    return target == LW_STARTS_TARGET ? ruleset->starts : lw_kind_bit(target);
}

/* Queues the target's cells, and returns how many they are. */
static int queue_sources(const lw_walks *walks, int target)
{
    int count = 0;
    if (target >= LW_ONE_START_TARGET) {
        walks->queue[count++] = walks->starts[target - LW_ONE_START_TARGET];
    } else if (target == LW_WALL_KIND) {
        for (int cell = 0; cell < walks->map.size; cell++) {
            walks->queue[count] = cell;
            count += walks->map.tiles[cell] == LW_WALL_KIND;
        }
    } else {
        lw_kinds kinds = kinds_of_target(walks->ruleset, target);
        for (int kind; lw_kinds_next(&kinds, &kind);) {
            LW_CELLS_EACH (cell, walks, kind)
                walks->queue[count++] = cell;
        }
    }
    return count;
}

const uint16_t *lw_walks_distances(lw_walks *walks, int target, int reach)
{
    if (target < LW_MAX_KINDS && lw_kind_bit(target) == walks->ruleset->starts &&
        walks->reaches[LW_STARTS_TARGET] >= reach)
        target = LW_STARTS_TARGET; /* which is the same, and is nearly always at hand */
    uint16_t *field = walks->fields[target];
    if (walks->reaches[target] >= reach)
        return field;
    int count = queue_sources(walks, target);
    clear_field(walks, field);
    for (int i = 0; i < count; i++)
        field[walks->queue[i]] = 0;
    count = lw_walks_spread(walks, field, count, reach);
    walks->reaches[target] = reach;
    walks->flooded = count;
    if (target == LW_STARTS_TARGET)
        walks->farthest = count > 0 ? field[walks->queue[count - 1]] : 0;
    return field;
}

static void add_sources(const lw_walks *walks, int target, const int *cells, int count)
{
    if (walks->reaches[target] < 0)
        return;
    for (int i = 0; i < count; i++)
        walks->fields[target][walks->queue[i] = cells[i]] = 0;
    lw_walks_spread(walks, walks->fields[target], count, walks->reaches[target]);
}

void lw_walks_put(lw_walks *walks, int kind, const int *cells, int count)
{
    const lw_ruleset *ruleset = walks->ruleset;
    bool is_start = lw_kinds_have(ruleset->starts, kind);
    for (int i = 0; i < count; i++) {
        walks->map.tiles[cells[i]] = (uint8_t)kind;
        enlist(walks, kind, cells[i]);
        if (walks->has_sight)
            lw_sight_put(&walks->sight, lw_spot_at(&walks->map, cells[i]), kind);
        if (is_start)
            add_start(walks, cells[i]);
    }
    add_sources(walks, kind, cells, count);
    if (!lw_kinds_have(ruleset->patches, kind))
        add_sources(walks, LW_OBJECTS_TARGET, cells, count);
    if (is_start) {
        walks->reaches[LW_STARTS_TARGET] = -1;
        for (int i = 0; i < LW_MAX_STARTS; i++)
            walks->reaches[LW_ONE_START_TARGET + i] = -1;
    }
    if (lw_kinds_have(ruleset->starts | ruleset->goals | ruleset->locks | ruleset->keys, kind))
        walks->reaches[LW_ROUTE_TARGET] = -1;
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

void lw_walks_set_shut(const lw_walks *walks, lw_kinds locks, bool shut)
{
    for (int kind; lw_kinds_next(&locks, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            walks->walkable[cell] = shut ? 0 : UINT16_MAX;
    }
}

/* A cell's nearest other is found where the floods from the two meet, so one flood from all serves
 * for each. `marks` has the source that each cell was reached from. */
void lw_walks_to_nearest_other(lw_walks *walks, int kind, int reach)
{
    uint16_t *field = walks->spare_field;
    int *owners = walks->marks;
    int sources = queue_sources(walks, kind);
    clear_field(walks, field);
    for (int i = 0; i < sources; i++)
        field[owners[walks->queue[i]] = walks->queue[i]] = 0;
    int count = lw_walks_spread(walks, field, sources, reach / 2 + 1);
    for (int i = sources; i < count; i++)
        owners[walks->queue[i]] = owners[lw_walks_back(walks, field, walks->queue[i])];

    uint16_t *nearest = walks->fields[kind];
    walks->reaches[kind] = -1;
    for (int i = 0; i < sources; i++)
        nearest[walks->queue[i]] = LW_FAR;
    for (int i = 0; i < count; i++) {
        int cell = walks->queue[i];
        for (int direction = 1; direction <= 2; direction++) {
            int next = cell + walks->steps.to[direction];
            if (field[next] == LW_FAR || owners[next] == owners[cell])
                continue;
            int steps = field[cell] + 1 + field[next];
            nearest[owners[cell]] = (uint16_t)lw_min(nearest[owners[cell]], steps);
            nearest[owners[next]] = (uint16_t)lw_min(nearest[owners[next]], steps);
        }
    }
    for (int i = 0; i < sources; i++)
        field[walks->queue[i]] = nearest[walks->queue[i]];
}

lw_groups lw_groups_of(const lw_walks *walks, int kind)
{
    LW_CELLS_EACH (cell, walks, kind)
        walks->marks[cell] = false;
    return (lw_groups){
        .walks = walks, .kind = kind, .cell = walks->first[kind], .cells = walks->queue};
}

bool lw_groups_next(lw_groups *groups)
{
    const lw_walks *walks = groups->walks;
    while (groups->cell != LW_NO_CELL && walks->marks[groups->cell])
        groups->cell = walks->next[groups->cell];
    if (groups->cell == LW_NO_CELL)
        return false;
    walks->marks[walks->queue[0] = groups->cell] = true;
    groups->count = 1;
    if (!lw_kind_is_grouped(walks->ruleset, groups->kind))
        return true;
    for (int head = 0; head < groups->count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = walks->queue[head] + walks->steps.to[i];
            if (walks->map.tiles[next] == groups->kind && !walks->marks[next])
                walks->marks[walks->queue[groups->count++] = next] = true;
        }
    }
    return true;
}

int lw_walks_count(const lw_walks *walks, int kind)
{
    if (!lw_kind_is_grouped(walks->ruleset, kind))
        return walks->cell_counts[kind];
    int count = 0;
    for (lw_groups groups = lw_groups_of(walks, kind); lw_groups_next(&groups);)
        count++;
    return count;
}
