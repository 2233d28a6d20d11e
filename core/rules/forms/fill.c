/* A fill: terrain that takes every cell which is left, and where its rules hold. One that blocks
 * leaves the cheapest ways to all that it does not take. */
#include "core/rules/analysis/lines.h"
#include "core/rules/language/form.h"
#include "core/rules/paths/pathfinder.h"
#include "core/rules/placement/placement.h"

enum {
    THROUGH_FILL = 200, /* the cost of a stance that must be left open for a way's sake */
    TURN = 15,
};

/* What becomes of a cell. */
enum {
    TAKEN = 1 << 0,
    ON_WAY = 1 << 1, /* of the stance that it names */
};

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return lw_tile_is_fill(tile);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    if ((lw_bounds_are_set(tile->count) && tile->count.max != 0) ||
        lw_real_bounds_are_set(tile->density))
        return lw_tile_check_refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "fill"),
                                    "stands in place of count and density. Give only one.");
    return true;
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    (void)arena;
    ruleset->kinds[kind].layer = LW_TERRAIN_LAYER;
    ruleset->fills |= ruleset->present & lw_kind_bit(kind);
    return true;
}

typedef struct filling {
    lw_placement *place;
    int side; /* of the player's body */
    uint8_t *fates;
    lw_pathfinder finder;
} filling;

static void spare(filling *work, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(work->place, cell);
    for (int i = 0; i < orbit.count; i++)
        work->fates[orbit.cells[i]] &= (uint8_t)~TAKEN;
}

/* Leaves one cell beside an object that blocks, unless one is left anyway. */
static void spare_access(filling *work, int cell)
{
    const lw_walks *walks = work->place->walks;
    int access = LW_NO_CELL;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + walks->steps.to[i];
        if (walks->movement.walkable[next] && (!access || !(work->fates[next] & TAKEN)))
            access = next;
    }
    if (access != LW_NO_CELL)
        spare(work, access);
}

static int cost_of_stance(void *context, int stance)
{
    const filling *work = context;
    const lw_walks *walks = work->place->walks;
    int cost = LW_LEAST_STEP_COST;
    for (int i = 0; i < work->side * work->side; i++) {
        int cell = lw_stance_cell(&walks->map, stance, work->side, i);
        if (!walks->movement.walkable[cell])
            return LW_NO_ENTRY;
        cost += work->fates[cell] & TAKEN ? THROUGH_FILL / work->side : 0;
    }
    return cost;
}

/* Of the stances that cover a cell, the one with the cheapest way; or LW_NO_CELL. */
static int best_stance_over(const filling *work, int cell)
{
    const lw_tilemap *map = &work->place->walks->map;
    int best = LW_NO_CELL;
    for (int i = 0; i < work->side * work->side; i++) {
        int stance = cell - lw_stance_cell(map, 0, work->side, i);
        if (stance <= 0 || !lw_pathfinder_reached(&work->finder, stance))
            continue;
        if (work->fates[stance] & ON_WAY)
            return stance;
        best = !best || work->finder.totals[stance] < work->finder.totals[best] ? stance : best;
    }
    return best;
}

static void spare_ways(filling *work)
{
    lw_walks *walks = work->place->walks;
    int *needed = lw_walks_take(walks, sizeof *needed, "cells to be reached");
    int count = 0;
    for (int cell = 0; cell < walks->map.size; cell++) {
        needed[count] = cell;
        count += walks->movement.walkable[cell] && !(work->fates[cell] & TAKEN);
    }
    int root = walks->start_count > 0 ? walks->starts[0] : needed[0];
    int sources[1] = {LW_NO_CELL};
    int source_count = 0;
    for (int i = 0; count > 0 && source_count == 0 && i < work->side * work->side; i++) {
        sources[0] = root - lw_stance_cell(&walks->map, 0, work->side, i);
        source_count = sources[0] > 0 && cost_of_stance(work, sources[0]) != LW_NO_ENTRY;
    }
    lw_way_def def = {
        .side = work->side, .cost = cost_of_stance, .context = work, .turn_cost = TURN};
    work->finder = lw_pathfinder_take(walks);
    lw_pathfinder_search(&work->finder, &def, (lw_unit){sources, source_count});
    for (int i = 0; i < count; i++) {
        for (int stance = best_stance_over(work, needed[i]);
             stance && !(work->fates[stance] & ON_WAY);
             stance = lw_pathfinder_before(&work->finder, stance)) {
            work->fates[stance] |= ON_WAY;
            for (int part = 0; part < work->side * work->side; part++)
                spare(work, lw_stance_cell(&walks->map, stance, work->side, part));
        }
    }
    lw_scratch_release_from(&walks->scratch, needed);
}

static void leave_ways(filling *work)
{
    const lw_ruleset *ruleset = work->place->ruleset;
    lw_walks *walks = work->place->walks;
    lw_kinds objects = lw_ruleset_objects(ruleset);
    for (int kind; lw_kinds_next(&objects, &kind);) {
        bool is_lock = lw_kinds_have(ruleset->locks, kind);
        bool needs_access =
            lw_kinds_have(ruleset->blocking, kind) && lw_kind_needs_access(ruleset, kind);
        LW_CELLS_EACH (cell, walks, kind) {
            if (needs_access)
                spare_access(work, cell);
            for (int i = 0; is_lock && i < LW_DIRECTIONS; i++)
                spare(work, cell + walks->steps.to[i]);
        }
    }
    spare_ways(work);
}

static bool keeps_rules(lw_placement *place, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    return lw_fill_would_take(place, place->kind, &orbit) &&
           lw_placement_cell_miss(place, cell) == 0;
}

/* It goes beneath the objects that were put on floor to be on it. */
static void go_beneath(lw_placement *place)
{
    lw_walks *walks = place->walks;
    lw_layers *layers = &walks->map.layers;
    LW_RULES_EACH (rule, place->ruleset) {
        if (rule->is_negated || !lw_kinds_have(rule->grounds, place->kind))
            continue;
        lw_kinds riders = lw_kind_with_images(place->ruleset, rule->kind);
        for (int kind; lw_kinds_next(&riders, &kind);) {
            LW_CELLS_EACH (cell, walks, kind) {
                if (layers->beneath[cell] == LW_FLOOR_KIND && lw_is_movable(&walks->map, cell) &&
                    keeps_rules(place, cell))
                    layers->beneath[cell] = (uint8_t)place->kind;
            }
        }
    }
}

static void place(lw_placement *place)
{
    lw_walks *walks = place->walks;
    const lw_tilemap *map = &walks->map;
    bool blocks = lw_kinds_have(place->ruleset->blocking, place->kind);
    filling work = {.place = place,
                    .side = place->ruleset->def.passage_width,
                    .fates = lw_walks_take(walks, 1, "cells' fates")};
    /* Other tiles were placed by distances that tiles which block have since made longer. */
    lw_walks_forget(walks);
    for (int cell = 0; cell < map->size; cell++) {
        bool is_free = lw_placement_is_free(place, cell) &&
                       !(blocks && map->layers.marks[cell] & LW_ENTRY_MARK);
        work.fates[cell] = is_free && (place->demand_count == 0 || keeps_rules(place, cell));
        if (cell % map->pitch == 0 && lw_effort_is_over(walks->effort))
            return;
    }
    go_beneath(place);
    if (blocks)
        leave_ways(&work);
    int *cells = lw_walks_take(walks, sizeof *cells, "a fill's cells");
    int count = 0;
    for (int cell = 0; cell < map->size; cell++) {
        cells[count] = cell;
        count += work.fates[cell] & TAKEN;
    }
    lw_walks_forget(walks);
    if (count > 0)
        lw_placement_put_tiles(place, place->kind, cells, count);
}

const lw_form LW_FILL_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .why_short = "",
    .place = place,
    .work_per_cell = lw_sampling_work,
};
