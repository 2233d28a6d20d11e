/* A patch of terrain: connected cells, as many as its bounds allow. */
#include "core/rules/analysis/groups.h"
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"
#include "core/rules/placement/placement.h"

static bool claims(const lw_tile_def *tile)
{
    return lw_bounds_are_set(tile->patch);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    return lw_bounds_check(lw_tile_path(tile->name, "patch").text, tile->patch, check->error);
}

static void compile(lw_ruleset *ruleset, int kind)
{
    lw_kind *tile = &ruleset->kinds[kind];
    lw_bounds given = tile->def->patch;
    tile->least_cells = tile->patch.min = lw_max(given.min, 1);
    tile->patch.max = given.max == LW_UNSET ? 2 * tile->patch.min : given.max;
    ruleset->patches |= ruleset->present & lw_kind_bit(kind);
    ruleset->grouped |= ruleset->present & lw_kind_bit(kind);
}

static void verify(lw_inspection *inspection, int kind)
{
    lw_walks *walks = inspection->walks;
    const lw_kind *tile = &walks->ruleset->kinds[kind];
    lw_groups patches = lw_groups_find(walks, kind);
    for (int i = 0; i < patches.count; i++) {
        lw_group patch = lw_group_at(&patches, i);
        int miss = lw_bounds_miss(tile->patch, patch.count);
        if (miss == 0 || !lw_blame(inspection, kind, patch.cells[0], lw_min(miss, LW_GRAVE_MISS)))
            continue;
        lw_spot at = lw_spot_at(&walks->map, patch.cells[0]);
        lw_verdict_violate(inspection->verdict, lw_tile_path(tile->name, "patch").text, patch.count,
                           "The patch of %s at [%d, %d] has %d cells, and must have %d to %d.",
                           tile->name, at.x, at.y, patch.count, tile->patch.min, tile->patch.max);
        break;
    }
    lw_groups_release(walks, &patches);
}

const lw_form LW_PATCH_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .verify = verify,
    .why_short = "",
    .place = lw_place_patches,
    .work_per_cell = lw_sampling_work,
};
