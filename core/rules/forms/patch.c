/* A patch of terrain: connected cells, as many as its bounds allow. */
#include "core/rules/analysis/units.h"
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"
#include "core/rules/paths/bridges.h"

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return lw_bounds_are_set(tile->patch);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    return lw_bounds_check(lw_tile_path(tile->name, "patch").text, tile->patch, check->error);
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    (void)arena;
    lw_kind *tile = &ruleset->kinds[kind];
    lw_bounds given = ruleset->kinds[tile->original].def->patch;
    tile->least_cells = tile->patch.min = lw_max(given.min, 1);
    tile->most_cells = tile->patch.max = given.max == LW_UNSET ? 2 * tile->patch.min : given.max;
    ruleset->patches |= ruleset->present & lw_kind_bit(kind);
    tile->unit = LW_CONNECTED_UNIT;
    tile->layer = LW_TERRAIN_LAYER;
    return true;
}

static void place(lw_placement *place)
{
    lw_place_patches(place);
    if (place->tile->bridge)
        lw_take_slivers(place);
}

static void verify(lw_inspection *inspection, int kind)
{
    lw_walks *walks = inspection->walks;
    const lw_kind *tile = &walks->ruleset->kinds[kind];
    lw_units patches = lw_units_find(walks, kind);
    for (int i = 0; i < patches.count; i++) {
        lw_unit patch = lw_unit_at(&patches, i);
        int miss = lw_bounds_miss(tile->patch, patch.count);
        if (miss == 0 || !lw_blame(inspection, kind, patch.cells[0], lw_min(miss, LW_GRAVE_MISS)))
            continue;
        lw_spot at = lw_spot_at(&walks->map, patch.cells[0]);
        lw_verdict_violate(inspection->verdict, lw_tile_path(tile->name, "patch").text, patch.count,
                           "The patch of %s at [%d, %d] has %d cells, and must have %d to %d.",
                           tile->name, at.x, at.y, patch.count, tile->patch.min, tile->patch.max);
        break;
    }
    lw_units_release(walks, &patches);
}

const lw_form LW_PATCH_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .verify = verify,
    .why_short = "",
    .place = place,
    .work_per_cell = lw_sampling_work,
};
