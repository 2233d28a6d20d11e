/* Fills a tilemap, kind by kind. */
#include "core/grid/flags.h"
#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    USUAL_SAMPLES = 8 /* more spread tiles more evenly, but leave the seed less say */
};

static bool take_hints(lw_placer *placer, size_t size, lw_arena *arena)
{
    bool is_layered = placer->ruleset->is_layered;
    lw_hints *hints = &placer->hints;
    uint8_t *planes = lw_arena_take(arena, is_layered ? LW_CELL_LAYERS + 1 : 1, size);
    for (size_t layer = 0; planes && layer < LW_CELL_LAYERS; layer++)
        hints->cells[layer] = planes + (is_layered ? layer * size : 0);
    if (!planes || !is_layered)
        return planes != NULL;
    placer->erased_cells = planes + LW_CELL_LAYERS * size;
    hints->instances = lw_arena_take_uncleared(arena, LW_MAX_SHAPES, sizeof *hints->instances);
    return hints->instances != NULL;
}

static void drop_hints(lw_placer *placer, size_t size)
{
    lw_hints *hints = &placer->hints;
    memset(hints->cells[0], LW_FLOOR_KIND,
           (placer->ruleset->is_layered ? LW_CELL_LAYERS : 1) * size);
    memset(hints->seeds, 0, sizeof hints->seeds);
    hints->instance_count = 0;
}

bool lw_placer_init(lw_placer *placer, lw_judge *judge, lw_random random, lw_arena *arena)
{
    const lw_ruleset *ruleset = judge->ruleset;
    size_t size = (size_t)(ruleset->def.width + 2) * (size_t)(ruleset->def.height + 2);
    *placer = (lw_placer){.judge = judge,
                          .ruleset = ruleset,
                          .walks = &judge->walks,
                          .looks_ahead = ruleset->is_layered,
                          .samples = USUAL_SAMPLES};
    if (!ruleset->present)
        return true;
    placer->vacant = lw_arena_take_uncleared(arena, size, sizeof *placer->vacant);
    placer->used_regions = lw_arena_take_uncleared(arena, size, sizeof *placer->used_regions);
    placer->start_plan.from_origin = lw_arena_take_uncleared(arena, size, sizeof(uint16_t));
    lw_placer_order(placer);
    lw_placer_draw_counts(placer, &random);
    placer->shared = random;
    return placer->vacant && placer->used_regions && placer->start_plan.from_origin &&
           take_hints(placer, size, arena);
}

/* Keys go in as their locks are met, so that each can lie beyond the lock before. */
static int next_kind(lw_placer *placer)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const int *first = placer->order;
    while (!lw_kinds_have(placer->pending, *first))
        first++;
    if (!lw_kinds_have(ruleset->keys, *first) ||
        placer->pending & (ruleset->starts | ruleset->locks))
        return *first;
    const uint16_t *distances = lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH);
    int best = *first;
    int fewest = LW_FAR;
    lw_kinds locks = ruleset->locks;
    for (int lock; lw_kinds_next(&locks, &lock);) {
        int key = ruleset->kinds[ruleset->kinds[lock].key].original;
        if (!lw_kinds_have(placer->pending, key) || placer->needs[key] & placer->pending)
            continue;
        LW_CELLS_EACH (cell, placer->walks, lock) {
            best = distances[cell] < fewest ? key : best;
            fewest = lw_min(fewest, distances[cell]);
        }
    }
    return best;
}

static bool is_complete(lw_placer *placer, int kind)
{
    const lw_kind *tile = &placer->ruleset->kinds[kind];
    if (lw_kinds_have(placer->ruleset->fills, kind))
        return false;
    int count = lw_units_count(placer->walks, kind);
    LW_RULES_EACH (rule, tile) {
        if (count < tile->count.max && rule->type->raises_count &&
            rule->type->raises_count(rule->def))
            return false;
    }
    return count >= placer->wanted[kind];
}

static void shuffle_vacant_cells(lw_placer *placer, const lw_tilemap *map)
{
    const uint8_t *restrict tiles = map->tiles;
    const uint8_t *restrict traits = map->traits;
    uint8_t *restrict is_vacant = lw_walks_take(placer->walks, 1, "vacant cells");
    for (int cell = 0, size = map->size; cell < size; cell++)
        is_vacant[cell] = (tiles[cell] | (traits[cell] & LW_KEPT_CELL)) == LW_FLOOR_KIND;
    int *vacant = placer->vacant;
    placer->vacant_count = lw_list_flagged(is_vacant, map->size, vacant);
    lw_walks_release(placer->walks, is_vacant);
    lw_random_shuffle(placer->random, vacant, placer->vacant_count);
    placer->cursor = 0;
}

static void note_used_regions(lw_placer *placer, const lw_tilemap *map)
{
    memset(placer->used_regions, 0, (size_t)map->notes->region_count);
    lw_kinds kinds = placer->ruleset->present & ~placer->ruleset->locks;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, placer->walks, kind) {
            if (map->regions[cell] != LW_NO_REGION)
                placer->used_regions[map->regions[cell]] = true;
        }
    }
}

/* Learns the level anew, as it is before any kind and after one that changes the ground. */
static void survey(lw_placer *placer, lw_tilemap *map)
{
    bool has_new_cells = placer->has_changed_walls || !placer->pending;
    if (placer->has_changed_walls)
        placer->site.divide(placer->site.context, map);
    placer->has_changed_walls = false;
    lw_judge_bind(placer->judge, map);
    if (has_new_cells) {
        shuffle_vacant_cells(placer, map);
        note_used_regions(placer, map);
    }
}

/* Returns how many objects the level is to have. */
static int begin_filling(lw_placer *placer, lw_tilemap *map)
{
    const lw_ruleset *ruleset = placer->ruleset;
    placer->pending = 0;
    placer->start_plan.is_made = false;
    if (ruleset->shapes)
        lw_recognise_rectangles(map, ruleset);
    survey(placer, map);
    int objects = 0;
    lw_kinds kinds = ruleset->present;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        bool lacks = !lw_kinds_have(ruleset->images, kind) && !is_complete(placer, kind);
        placer->pending |=
            placer->vacant_count > 0 && lacks ? lw_kind_with_images(ruleset, kind) : 0;
        objects += lw_kinds_have(lw_ruleset_objects(ruleset), kind) ? placer->wanted[kind] : 0;
    }
    return objects;
}

/* Terrain gets the bridges that the player needs at once, and what a path joins gets its branch. */
static void follow_up(lw_placer *placer, lw_tilemap *map, int kind, int objects)
{
    const lw_ruleset *ruleset = placer->ruleset;
    const lw_kind *tile = &ruleset->kinds[kind];
    if (tile->holds & ruleset->shapes)
        lw_recognise_rectangles(map, ruleset);
    if (tile->bridge ||
        lw_kinds_have(ruleset->paths | ruleset->drawings | ruleset->bridges | ruleset->fills, kind))
        survey(placer, map);
    if (tile->bridge) {
        lw_place_kind(placer, tile->bridge, objects);
        survey(placer, map);
    }
    lw_kinds laid = ruleset->paths & ~placer->pending & ~lw_kind_bit(kind);
    for (int path; lw_kinds_next(&laid, &path);) {
        if (!(ruleset->kinds[path].joins & (lw_kind_with_images(ruleset, kind) | tile->holds)))
            continue;
        lw_place_kind(placer, path, objects);
        survey(placer, map);
    }
}

void lw_placer_fill(lw_placer *placer, lw_tilemap *map, lw_random *random)
{
    const lw_ruleset *ruleset = placer->ruleset;
    if (!ruleset->present)
        return;
    placer->random = random;
    for (int objects = begin_filling(placer, map);
         placer->pending && !lw_effort_is_over(placer->walks->effort);) {
        int kind = next_kind(placer);
        lw_place_kind(placer, kind, objects);
        if (ruleset->is_layered)
            follow_up(placer, map, kind, objects);
        placer->pending &= ~lw_kind_with_images(ruleset, kind);
    }
    if (ruleset->shapes)
        lw_instances_sort(map);
    drop_hints(placer, (size_t)map->size);
    placer->samples = USUAL_SAMPLES;
}
