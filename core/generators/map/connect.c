/* Joins what a style left apart, for a body as wide as a passage.
 *
 * One flood spreads through the rock from every part at once, and where two parts that are still
 * apart first meet, a tunnel is dug back to both. That is a spanning tree of the shortest tunnels,
 * in time that grows with the cells and not with the parts. */
#include "core/generators/map/walls.h"
#include "core/rules/analysis/body.h"

#include <string.h>

void lw_walls_find_stances(const lw_wall_builder *builder, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    uint16_t *restrict stances = builder->stances;
    int size = map->size;
    if (builder->settings->template.cells || builder->settings->floor != LW_UNSET) {
        for (int cell = 0; cell < size; cell++)
            stances[cell] = lw_kinds_have(builder->ruleset->blocking, tiles[cell]) ? 0 : UINT16_MAX;
    } else {
        for (int cell = 0; cell < size; cell++)
            stances[cell] = tiles[cell] == LW_FLOOR_KIND ? UINT16_MAX : 0;
    }
    lw_stances_find(map, builder->settings->passage_width, stances);
}

/* The stance over `cell` that takes the least digging, or LW_NO_CELL if pins allow none. */
static int easiest_stance(const lw_wall_builder *builder, const lw_tilemap *map, int cell,
                          int *walls)
{
    int side = builder->settings->passage_width;
    int best = LW_NO_CELL;
    *walls = INT_MAX;
    for (int i = 0; i<side * side && * walls> 0; i++) {
        int stance = cell - i / side * map->pitch - i % side;
        int count = 0;
        if (stance < 0 || !builder->diggable[stance])
            continue;
        for (int k = 0; k < side * side; k++)
            count += map->tiles[stance + k / side * map->pitch + k % side] == LW_WALL_KIND;
        best = count < *walls ? stance : best;
        *walls = lw_min(*walls, count);
    }
    return best;
}

/* Gives each pinned cell a stance: over it if it is walkable, and beside it if it is an object that
 * blocks. */
static void clear_around_pins(const lw_wall_builder *builder, const lw_tilemap *map)
{
    const lw_ruleset *ruleset = builder->ruleset;
    for (int cell = 0; cell < map->size; cell++) {
        int pin = builder->pins[cell];
        if (pin == LW_NO_PIN || pin == LW_WALL_KIND || pin == LW_OUTSIDE_KIND ||
            lw_kinds_have(ruleset->blocking & ruleset->patches, map->tiles[cell]))
            continue;
        int best = LW_NO_CELL;
        int least = INT_MAX;
        bool blocks = lw_kinds_have(ruleset->blocking, map->tiles[cell]);
        for (int i = 0; i < (blocks ? LW_DIRECTIONS : 1); i++) {
            int walls = 0;
            int stance = easiest_stance(builder, map,
                                        cell + (blocks ? lw_index_step(i, map->pitch) : 0), &walls);
            best = walls < least ? stance : best;
            least = lw_min(least, walls);
        }
        if (best != LW_NO_CELL && least > 0)
            lw_walls_open_stance(builder, map, best);
    }
}

void lw_walls_fill_uncovered(const lw_wall_builder *builder, const lw_tilemap *map)
{
    int side = builder->settings->passage_width;
    uint16_t *cover = (uint16_t *)builder->joined;
    memcpy(cover, builder->stances, (size_t)map->size * sizeof *cover);
    for (int grown = 1; grown < side; grown++) {
        for (int cell = map->size - 1; cell > 0; cell--)
            cover[cell] |= cover[cell - 1];
        for (int cell = map->size - 1; cell >= map->pitch; cell--)
            cover[cell] |= cover[cell - map->pitch];
    }
    for (int cell = 0; cell < map->size; cell++) {
        if (!cover[cell] && builder->pins[cell] == LW_NO_PIN)
            map->tiles[cell] = LW_WALL_KIND;
    }
}

bool lw_stance_is_by_pin(const lw_wall_builder *builder, const lw_tilemap *map, int stance)
{
    int span = builder->settings->passage_width + 2;
    for (int i = 0; i < span * span; i++) {
        int pin = builder->pins[stance + (i / span - 1) * map->pitch + i % span - 1];
        if (pin != LW_NO_PIN && pin != LW_WALL_KIND && pin != LW_OUTSIDE_KIND)
            return true;
    }
    return false;
}

void lw_walls_flood_stances(lw_wall_builder *builder, const lw_tilemap *map)
{
    lw_flood flood = builder->flood;
    lw_steps steps = lw_steps_of(map);
    for (int stance; lw_flood_next(&flood, &stance);) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            if (builder->stances[stance + steps.to[i]])
                lw_flood_reach(&flood, stance, stance + steps.to[i]);
        }
    }
    builder->flood = flood;
}

/* Spreads the flood over one more part, and returns whether that is worth joining. */
static bool flood_part(lw_wall_builder *builder, const lw_tilemap *map, int first)
{
    const lw_flood *flood = &builder->flood;
    int from = flood->count;
    lw_flood_add_source(&builder->flood, first);
    lw_walls_flood_stances(builder, map);
    bool is_kept = flood->count - from >= builder->style->least_pocket;
    for (int i = from; !is_kept && i < flood->count; i++)
        is_kept = lw_stance_is_by_pin(builder, map, flood->order[i]);
    return is_kept;
}

/* Numbers the parts of the stances, and drops the pockets among them. Returns how many are left. */
static int find_parts(lw_wall_builder *builder, const lw_tilemap *map, bool *dropped)
{
    lw_flood *flood = &builder->flood;
    int count = 0;
    lw_flood_clear(flood);
    for (int cell = 0; cell < map->size; cell++) {
        if (!builder->stances[cell] || lw_flood_has(flood, cell))
            continue;
        int from = flood->count;
        bool is_kept = flood_part(builder, map, cell);
        for (int i = from; i < flood->count; i++) {
            builder->parts[flood->order[i]] = count;
            builder->stances[flood->order[i]] = is_kept ? UINT16_MAX : 0;
        }
        count += is_kept;
        *dropped |= !is_kept;
    }
    return count;
}

static int root_of(int *joined, int part)
{
    while (joined[part] != part)
        part = joined[part] = joined[joined[part]];
    return part;
}

/* Keeps its heading for as long as that leads back, so a tunnel has few bends. */
static void dig_back(const lw_wall_builder *builder, const lw_tilemap *map, int stance, int heading)
{
    const int *distances = builder->flood.distances;
    while (distances[stance] > 0) {
        lw_walls_open_stance(builder, map, stance);
        int next = stance + lw_index_step(heading, map->pitch);
        if (distances[next] == distances[stance] - 1 &&
            builder->parts[next] == builder->parts[stance])
            stance = next;
        else
            heading = lw_turn_right(heading);
    }
}

static void dig_tunnels(lw_wall_builder *builder, const lw_tilemap *map, int parts)
{
    lw_flood *flood = &builder->flood;
    int *joined = builder->joined;
    for (int part = 0; part < parts; part++)
        joined[part] = part;
    lw_flood_clear(flood);
    for (int cell = 0; cell < map->size; cell++) {
        if (builder->stances[cell])
            lw_flood_add_source(flood, cell);
    }
    for (int stance; parts > 1 && lw_flood_next(flood, &stance);) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = stance + lw_index_step(i, map->pitch);
            if (!builder->diggable[next])
                continue;
            if (lw_flood_reach(flood, stance, next))
                builder->parts[next] = builder->parts[stance];
            int own = root_of(joined, builder->parts[stance]);
            int other = root_of(joined, builder->parts[next]);
            if (own == other)
                continue;
            joined[own] = other;
            parts--;
            dig_back(builder, map, stance, lw_opposite(i));
            dig_back(builder, map, next, i);
        }
    }
}

/* Where a style left nothing that a body could stand in. */
static void open_everything(const lw_wall_builder *builder, const lw_tilemap *map)
{
    for (int cell = 0; cell < map->size; cell++) {
        if (builder->diggable[cell])
            lw_walls_open_stance(builder, map, cell);
    }
}

void lw_walls_connect(lw_wall_builder *builder, const lw_tilemap *map)
{
    bool needs_filling = builder->settings->passage_width > 1;
    clear_around_pins(builder, map);
    lw_walls_find_stances(builder, map);
    int parts = find_parts(builder, map, &needs_filling);
    if (needs_filling)
        lw_walls_fill_uncovered(builder, map);
    if (parts == 0)
        open_everything(builder, map);
    if (parts > 1)
        dig_tunnels(builder, map, parts);
}
