/* Fills a tilemap, kind by kind. */
#include "core/grid/flags.h"
#include "core/rules/analysis/groups.h"
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    USUAL_SAMPLES = 8 /* more spread tiles more evenly, but leave the seed less say */
};

bool lw_placer_init(lw_placer *placer, lw_judge *judge, lw_random random, lw_arena *arena)
{
    const lw_ruleset *ruleset = judge->ruleset;
    size_t size = (size_t)(ruleset->def.width + 2) * (size_t)(ruleset->def.height + 2);
    *placer = (lw_placer){
        .judge = judge, .ruleset = ruleset, .walks = &judge->walks, .samples = USUAL_SAMPLES};
    if (!ruleset->present)
        return true;
    placer->hints = lw_arena_take(arena, size, 1);
    placer->vacant = lw_arena_take_uncleared(arena, size, sizeof *placer->vacant);
    placer->used_regions = lw_arena_take_uncleared(arena, size, sizeof *placer->used_regions);
    placer->start_plan.from_origin = lw_arena_take_uncleared(arena, size, sizeof(uint16_t));
    lw_placer_order(placer);
    lw_placer_draw_counts(placer, &random);
    return placer->hints && placer->vacant && placer->used_regions &&
           placer->start_plan.from_origin;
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
        int key = ruleset->kinds[lock].key;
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
    int count = lw_groups_count(placer->walks, kind);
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

    for (int i = placer->vacant_count - 1; i > 0; i--) {
        int other = lw_random_below(placer->random, i + 1);
        int cell = vacant[i];
        vacant[i] = vacant[other];
        vacant[other] = cell;
    }
}

/* Returns how many objects the level is to have. */
static int begin_filling(lw_placer *placer, const lw_tilemap *map)
{
    const lw_ruleset *ruleset = placer->ruleset;
    shuffle_vacant_cells(placer, map);
    placer->cursor = 0;
    placer->start_plan.is_made = false;
    placer->pending = 0;
    memset(placer->used_regions, 0, (size_t)map->notes->region_count);

    int objects = 0;
    lw_kinds kinds = ruleset->present;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        placer->pending |=
            placer->vacant_count > 0 && !is_complete(placer, kind) ? lw_kind_bit(kind) : 0;
        objects += lw_kinds_have(ruleset->patches, kind) ? 0 : placer->wanted[kind];
        LW_CELLS_EACH (cell, placer->walks, kind)
            placer->used_regions[map->regions[cell]] |= !lw_kinds_have(ruleset->locks, kind);
    }
    return objects;
}

void lw_placer_fill(lw_placer *placer, lw_tilemap *map, lw_random *random)
{
    if (!placer->ruleset->present)
        return;
    placer->random = random;
    lw_judge_bind(placer->judge, map);
    for (int objects = begin_filling(placer, map);
         placer->pending && !lw_effort_is_over(placer->walks->effort);) {
        int kind = next_kind(placer);
        lw_place_kind(placer, kind, objects);
        placer->pending &= ~lw_kind_bit(kind);
    }
    memset(placer->hints, LW_FLOOR_KIND, (size_t)map->size);
    placer->samples = USUAL_SAMPLES;
}
