#include "core/rules/paths/bridges.h"

#include "core/grid/runs.h"
#include "core/grid/union_find.h"
#include "core/rules/analysis/body.h"
#include "core/rules/analysis/lines.h"

enum {
    LARGEST_SLIVER = 24, /* stances */
    SHORTCUTS_TRIED = 10,
    LEDGE_STEPS = 8, /* that a shortcut's saving counts less, for each of its cells by the bank */
    /* How often a count is made up with bridges that run along a bank. Otherwise it falls short,
     * and the search lays the terrain elsewhere. */
    LEDGE_PERCENT = 10,
    WORK_PER_CELL = 6,

    /* What a crossing costs. Each step from the level's middle adds 1, since roads will come to the
     * first bridge. */
    PER_BRIDGE_CELL = 12,
    PER_CELL_BY_BANK = 30, /* that has no water on one side, as a ledge has */
    PER_STEP_CROWDED = 6,  /* that it is within APART_FROM_IMAGE of its own image */
    APART_FROM_IMAGE = 12,
    CHANCE = 10,
};

bool lw_can_be_bridged(const lw_walks *walks, int cell)
{
    const lw_tilemap *map = &walks->map;
    bool can = !(map->layers.marks[cell] & LW_SETTLED_MARK) && !map->layers.drawings[cell];
    for (int i = 0; i < LW_DIRECTIONS; i++)
        can &= !lw_kinds_have(walks->ruleset->bridges, map->tiles[cell + walks->steps.to[i]]);
    return can;
}

void lw_put_bridge_cell(lw_placement *place, int cell)
{
    lw_walks *walks = place->walks;
    lw_placement_put_tiles(place, place->ruleset->kinds[walks->map.tiles[cell]].bridge, &cell, 1);
    for (int i = 0; i < LW_DIRECTIONS; i++)
        walks->map.layers.marks[cell + walks->steps.to[i]] |= LW_ENTRY_MARK;
}

/* The stances of the player's body, in their connected parts. It lies in the scratch. */
typedef struct banks {
    uint8_t *is_stance;
    lw_runs runs;
    int part_count;
} banks;

static banks find_banks(lw_walks *walks)
{
    int size = walks->map.size;
    banks found = {.is_stance = lw_walks_take(walks, 1, "stances")};
    uint16_t *stances = lw_walks_take(walks, sizeof *stances, "stances");
    memcpy(stances, walks->movement.walkable, (size_t)size * sizeof *stances);
    lw_stances_find(&walks->map, walks->ruleset->def.passage_width, stances);
    for (int cell = 0; cell < size; cell++)
        found.is_stance[cell] = stances[cell] & 1;
    lw_walks_release(walks, stances);
    found.runs = lw_runs_take(size, walks->map.pitch, &walks->scratch);
    lw_runs_of_mask(&found.runs, found.is_stance, LW_BY_SIDES, &walks->scratch);
    for (int run = 0; run < found.runs.count; run++)
        found.part_count += found.runs.parts[run] == run && found.is_stance[found.runs.starts[run]];
    walks->effort->spent += (int64_t)WORK_PER_CELL * size;
    return found;
}

/* By all its cells, so that the images of a part are judged alike. */
static bool is_bare(const lw_placement *place, int stance)
{
    const lw_tilemap *map = &place->walks->map;
    int side = place->ruleset->def.passage_width;
    for (int i = 0; i < side * side; i++) {
        int cell = lw_stance_cell(map, stance, side, i);
        if (!lw_placement_is_free(place, cell) || map->layers.marks[cell] & LW_ENTRY_MARK)
            return false;
    }
    return true;
}

/* Marks the cells of every part that is large, or that has anything in it. */
static void mark_ground_to_keep(lw_placement *place, banks *land, bool *is_kept)
{
    const lw_tilemap *map = &place->walks->map;
    const lw_runs *runs = &land->runs;
    int side = place->ruleset->def.passage_width;
    for (int run = 0; run < runs->count; run++) {
        int *size = &runs->sizes[runs->parts[run]];
        for (int at = runs->starts[run];
             *size <= LARGEST_SLIVER && land->is_stance[at] && at < runs->starts[run + 1]; at++)
            *size = is_bare(place, at) ? *size : INT_MAX;
    }
    memset(is_kept, false, (size_t)map->size);
    for (int run = 0; run < runs->count; run++) {
        bool is_sliver = land->part_count > 1 && runs->sizes[runs->parts[run]] <= LARGEST_SLIVER;
        for (int y = 0; !is_sliver && land->is_stance[runs->starts[run]] && y < side; y++)
            memset(is_kept + runs->starts[run] + (ptrdiff_t)y * map->pitch, true,
                   (size_t)(lw_run_length(runs, run) + side - 1));
    }
}

void lw_take_slivers(lw_placement *place)
{
    lw_walks *walks = place->walks;
    banks land = find_banks(walks);
    bool *is_kept = lw_walks_take(walks, sizeof *is_kept, "ground to keep");
    int *cells = lw_walks_take(walks, sizeof *cells, "terrain and its slivers");
    mark_ground_to_keep(place, &land, is_kept);
    int count = 0;
    LW_CELLS_EACH (cell, walks, place->kind)
        cells[count++] = cell;
    int own = count;
    for (int head = 0; head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cells[head] + walks->steps.to[i];
            if (!is_kept[next] && lw_placement_is_free(place, next))
                is_kept[cells[count++] = next] = true;
        }
    }
    if (count > own)
        lw_placement_put_tiles(place, place->kind, cells + own, count - own);
    lw_scratch_release_from(&walks->scratch, land.is_stance);
}

/* A straight way for the body, from one bank to another. */
typedef struct crossing {
    int cost;
    int from;
    int step;
    int length; /* steps */
} crossing;

static bool can_cross(lw_placement *place, int stance)
{
    const lw_walks *walks = place->walks;
    int side = place->ruleset->def.passage_width;
    for (int i = 0; i < side * side; i++) {
        int cell = lw_stance_cell(&walks->map, stance, side, i);
        int tile = walks->map.tiles[cell];
        if (tile == LW_OUTSIDE_KIND ||
            lw_kinds_have(place->ruleset->bridges | place->ruleset->locks, tile))
            return false;
        if (!walks->movement.walkable[cell] &&
            !(place->ruleset->kinds[tile].bridge == place->kind && lw_can_be_bridged(walks, cell) &&
              lw_placement_cell_miss(place, cell) == 0))
            return false;
    }
    return true;
}

/* The steps to the other bank, or 0 if there is no crossing. */
static int length_across(lw_placement *place, const banks *land, int from, int step)
{
    int longest = LW_LONGEST_BRIDGE + place->ruleset->def.passage_width;
    for (int length = 1; length <= longest && can_cross(place, from + length * step); length++) {
        if (land->is_stance[from + length * step])
            return length;
    }
    return 0;
}

static int cells_by_bank(const lw_placement *place, int from, int step, int length)
{
    const lw_tilemap *map = &place->walks->map;
    int side = place->ruleset->def.passage_width;
    int aside = step == 1 ? map->pitch : 1;
    int count = 0;
    for (int cell = from + side * step; cell < from + length * step; cell += step)
        count +=
            !place->ruleset->kinds[lw_ground_at(map, place->ruleset, cell - aside)].bridge ||
            !place->ruleset->kinds[lw_ground_at(map, place->ruleset, cell + side * aside)].bridge;
    return count;
}

/* The steps by which a crossing is too near to an image of it that is another bridge. */
static int crowding_of(const lw_placement *place, int from, int step, int length)
{
    const lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    int side = place->ruleset->def.passage_width;
    int to = from + length * step;
    int nearest = APART_FROM_IMAGE;
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        int other = lw_stance_image(map, symmetry, to, side, image);
        if (other != from && other != to)
            nearest = lw_min(nearest, lw_manhattan(lw_spot_at(map, from), lw_spot_at(map, other)));
    }
    return APART_FROM_IMAGE - nearest;
}

static int compare_crossings(const void *untyped_a, const void *untyped_b)
{
    const crossing *a = untyped_a;
    const crossing *b = untyped_b;
    if (a->cost != b->cost)
        return a->cost - b->cost;
    return a->from != b->from ? a->from - b->from : a->step - b->step;
}

/* The cheapest first. Each begins at a stance and passes a cell that is none, so there are fewer of
 * each direction than half the cells. */
static int list_crossings(lw_placement *place, const banks *land, crossing *crossings)
{
    const lw_tilemap *map = &place->walks->map;
    const int steps[] = {1, map->pitch};
    lw_spot middle = {map->width / 2, map->height / 2};
    int count = 0;
    for (int from = 0; from < map->size; from++) {
        for (int i = 0; land->is_stance[from] && i < LW_COUNT(steps); i++) {
            int length =
                land->is_stance[from + steps[i]] ? 0 : length_across(place, land, from, steps[i]);
            if (length == 0)
                continue;
            int cost = PER_BRIDGE_CELL * length +
                       PER_CELL_BY_BANK * cells_by_bank(place, from, steps[i], length) +
                       PER_STEP_CROWDED * crowding_of(place, from, steps[i], length) +
                       lw_manhattan(lw_spot_at(map, from), middle);
            crossings[count++] = (crossing){cost + lw_random_below(place->placer->random, CHANCE),
                                            from, steps[i], length};
        }
    }
    qsort(crossings, (size_t)count, sizeof *crossings, compare_crossings);
    return count;
}

static bool is_still_free(lw_placement *place, const banks *land, crossing way)
{
    return length_across(place, land, way.from, way.step) == way.length;
}

static void build(lw_placement *place, banks *land, crossing way)
{
    const lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    int side = place->ruleset->def.passage_width;
    for (int image = 0; image < lw_symmetry_order(symmetry); image++) {
        for (int i = 0; i < way.length * side * side; i++) {
            int stance = way.from + i / (side * side) * way.step;
            int cell = lw_cell_image(map, symmetry,
                                     lw_stance_cell(map, stance, side, i % (side * side)), image);
            if (place->ruleset->kinds[map->tiles[cell]].bridge == place->kind)
                lw_put_bridge_cell(place, cell);
        }
        int from = lw_stance_image(map, symmetry, way.from, side, image);
        int to = lw_stance_image(map, symmetry, way.from + way.length * way.step, side, image);
        land->part_count -= lw_union_find_join(land->runs.parts, lw_run_at(&land->runs, from),
                                               lw_run_at(&land->runs, to));
    }
    place->count = lw_units_count(place->walks, place->kind);
}

static bool joins_parts(banks *land, crossing way)
{
    const lw_runs *runs = &land->runs;
    return lw_union_find_root(runs->parts, lw_run_at(runs, way.from)) !=
           lw_union_find_root(runs->parts, lw_run_at(runs, way.from + way.length * way.step));
}

/* Of a few crossings, builds the one that saves the longest walk. False if none is free. */
static bool add_shortcut(lw_placement *place, banks *land, const crossing *crossings, int count,
                         bool allows_ledges)
{
    const crossing *best = NULL;
    int most = 0;
    for (int i = 0, tried = 0, first = lw_random_below(place->placer->random, count);
         i < count && tried < SHORTCUTS_TRIED; i++) {
        /* A prime stride spreads the tries over the list. */
        const int stride = 7919;
        const crossing *way = &crossings[(first + (int64_t)i * stride) % count];
        int by_bank = cells_by_bank(place, way->from, way->step, way->length);
        int cells = way->length - place->ruleset->def.passage_width;
        if ((!allows_ledges && 2 * by_bank > cells) || !is_still_free(place, land, *way))
            continue;
        lw_walk_flood flood = lw_flood_from_cell(place->walks, way->from, LW_ANY_REACH);
        int saving = flood.distances[way->from + way->length * way->step] - way->length;
        lw_walk_flood_release(place->walks, &flood);
        saving -= LEDGE_STEPS * by_bank;
        saving = lw_max(1, saving - crowding_of(place, way->from, way->step, way->length));
        best = saving > most ? way : best;
        most = lw_max(most, saving);
        tried++;
    }
    if (best)
        build(place, land, *best);
    return best != NULL;
}

static bool waits_for_terrain(const lw_placement *place)
{
    lw_kinds pending = place->placer->pending;
    for (int kind; lw_kinds_next(&pending, &kind);) {
        if (place->ruleset->kinds[kind].bridge == place->kind)
            return true;
    }
    return false;
}

void lw_place_bridges(lw_placement *place)
{
    lw_walks *walks = place->walks;
    bool wants_more = !waits_for_terrain(place);
    banks land = find_banks(walks);
    crossing *crossings = lw_walks_take(walks, sizeof *crossings, "crossings");
    bool has_work = land.part_count > 1 || (wants_more && lw_placement_wants(place, 0));
    int count = has_work ? list_crossings(place, &land, crossings) : 0;
    for (int i = 0; i < count && land.part_count > 1 && !lw_effort_is_over(walks->effort); i++) {
        if (joins_parts(&land, crossings[i]) && is_still_free(place, &land, crossings[i]))
            build(place, &land, crossings[i]);
    }
    bool allows_ledges = lw_random_percent(place->placer->random, LEDGE_PERCENT);
    while (wants_more && lw_placement_wants(place, 0) && !lw_effort_is_over(walks->effort) &&
           (add_shortcut(place, &land, crossings, count, false) ||
            (allows_ledges && add_shortcut(place, &land, crossings, count, true))))
        continue;
    lw_scratch_release_from(&walks->scratch, land.is_stance);
}
