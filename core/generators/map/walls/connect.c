/* One flood spreads through the rock from every part at once, and where two parts that are still
 * apart first meet, a tunnel is dug back to both. That is a spanning tree of the shortest tunnels,
 * in time that grows with the cells and not with the parts. */
#include "core/generators/map/walls/connect.h"

#include "core/generators/map/walls/stances.h"
#include "core/grid/runs.h"
#include "core/grid/union_find.h"

#include <string.h>

/* The stance over `cell` that takes the least digging, or LW_NO_CELL if pins allow none. */
static int easiest_stance(const lw_wall_builder *builder, const lw_tilemap *map, int cell,
                          int *walls)
{
    int side = builder->settings->passage_width;
    int best = LW_NO_CELL;
    *walls = INT_MAX;
    for (int i = 0; *walls != 0 && i < side * side; i++) {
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
static void clear_around_pins(const lw_wall_builder *builder, lw_tilemap *map)
{
    const lw_ruleset *ruleset = builder->ruleset;
    for (int cell = 0; cell < map->size; cell++) {
        if (!lw_pin_is_open(builder->pins[cell]) ||
            lw_kinds_have(ruleset->blocking & (ruleset->terrains | ruleset->shapes),
                          map->tiles[cell]))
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

/* The connected parts of the builder's stances. */
static lw_runs find_parts(lw_wall_builder *builder, const lw_tilemap *map)
{
    lw_runs runs = lw_runs_take(map->size, map->pitch, &builder->scratch);
    uint8_t *restrict mask = lw_scratch_take(&builder->scratch, map->size, 1, "stances");
    const uint16_t *restrict stances = builder->stances;
    for (int cell = 0, size = map->size; cell < size; cell++)
        mask[cell] = stances[cell] != 0;
    lw_runs_of_mask(&runs, mask, LW_BY_SIDES, &builder->scratch);
    lw_scratch_release(&builder->scratch, mask);
    return runs;
}

static bool is_run_by_pin(const lw_wall_builder *builder, const lw_tilemap *map,
                          const lw_runs *runs, int run)
{
    for (int stance = runs->starts[run]; stance < runs->starts[run + 1]; stance++) {
        if (lw_stance_is_by_pin(builder, map, stance))
            return true;
    }
    return false;
}

/* Takes from the stances each part that is too small to be worth a tunnel, and has no pin to reach.
 * Returns whether there was one. */
static bool drop_pockets(lw_wall_builder *builder, const lw_tilemap *map, lw_runs *runs)
{
    int least = builder->style->least_pocket;
    for (int run = 0; builder->has_open_pins && run < runs->count; run++) {
        int *size = &runs->sizes[runs->parts[run]];
        if (*size < least && builder->stances[runs->starts[run]] &&
            is_run_by_pin(builder, map, runs, run))
            *size = least;
    }
    bool has_dropped = false;
    for (int run = 0; least > 1 && run < runs->count; run++) {
        uint16_t *stances = builder->stances + runs->starts[run];
        if (runs->sizes[runs->parts[run]] < least && *stances) {
            memset(stances, 0, (size_t)lw_run_length(runs, run) * sizeof *stances);
            has_dropped = true;
        }
    }
    return has_dropped;
}

static int count_parts(const lw_wall_builder *builder, const lw_runs *runs)
{
    int count = 0;
    for (int run = 0; run < runs->count; run++)
        count += (runs->parts[run] == run) & (builder->stances[runs->starts[run]] != 0);
    return count;
}

/* Keeps its heading for as long as that leads back, so a tunnel has few bends. */
static void dig_back(const lw_wall_builder *builder, lw_tilemap *map, const int *sources,
                     int stance, int heading)
{
    const int *distances = builder->flood.distances;
    while (distances[stance] > 0) {
        lw_walls_open_stance(builder, map, stance);
        int next = stance + lw_index_step(heading, map->pitch);
        if (distances[next] == distances[stance] - 1 && sources[next] == sources[stance])
            stance = next;
        else
            heading = lw_turn_right(heading);
    }
}

static void dig_tunnels(lw_wall_builder *builder, lw_tilemap *map, lw_runs *runs, int parts)
{
    lw_flood *flood = &builder->flood;
    /* For each stance that the flood has reached, the part that it came from. */
    int *sources = lw_scratch_take(&builder->scratch, map->size, sizeof *sources, "sources");
    lw_flood_clear(flood);
    for (int run = 0; run < runs->count; run++) {
        for (int stance = runs->starts[run];
             stance < runs->starts[run + 1] && builder->stances[stance]; stance++) {
            lw_flood_add_source(flood, stance);
            sources[stance] = runs->parts[run];
        }
    }
    for (int stance; parts > 1 && lw_flood_next(flood, &stance);) {
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = stance + lw_index_step(direction, map->pitch);
            if (!builder->diggable[next])
                continue;
            if (lw_flood_reach(flood, stance, next))
                sources[next] = sources[stance];
            if (sources[next] == sources[stance] ||
                !lw_union_find_join(runs->parts, sources[stance], sources[next]))
                continue;
            parts--;
            dig_back(builder, map, sources, stance, lw_opposite(direction));
            dig_back(builder, map, sources, next, direction);
        }
    }
    lw_scratch_release(&builder->scratch, sources);
}

/* Where a style left nothing that a body could stand in. */
static void open_everything(const lw_wall_builder *builder, lw_tilemap *map)
{
    for (int cell = 0; cell < map->size; cell++) {
        if (builder->diggable[cell])
            lw_walls_open_stance(builder, map, cell);
    }
}

void lw_walls_connect(lw_wall_builder *builder, lw_tilemap *map)
{
    if (builder->has_open_pins)
        clear_around_pins(builder, map);
    lw_walls_find_stances(builder, map);
    lw_runs runs = find_parts(builder, map);
    if (drop_pockets(builder, map, &runs) || builder->settings->passage_width > 1)
        lw_walls_fill_uncovered(builder, map);
    int parts = count_parts(builder, &runs);
    if (parts == 0)
        open_everything(builder, map);
    if (parts > 1)
        dig_tunnels(builder, map, &runs, parts);
    lw_runs_release(&runs, &builder->scratch);
}
