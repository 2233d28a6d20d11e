/* A group: so many objects, each within 2 steps of another. They are single cells or shapes. */
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"
#include "core/rules/shapes/groups.h"

static const lw_form *form_of_members(const lw_tile_def *tile)
{
    return lw_tile_is_shape(tile) ? &LW_SHAPE_FORM : &LW_SINGLE_FORM;
}

static const lw_form *form_of_members_in(const lw_ruleset *ruleset, int kind)
{
    return form_of_members(ruleset->kinds[ruleset->kinds[kind].original].def);
}

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return lw_bounds_are_set(tile->group);
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    const lw_form *members = form_of_members(tile);
    return lw_bounds_check(lw_tile_path(tile->name, "group").text, tile->group, check->error) &&
           (!members->check || members->check(check, tile));
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    lw_kind *tile = &ruleset->kinds[kind];
    lw_bounds given = ruleset->kinds[tile->original].def->group;
    if (!form_of_members_in(ruleset, kind)->compile(ruleset, kind, arena))
        return false;
    tile->group.min = lw_max(given.min, 1);
    tile->group.max = given.max == LW_UNSET ? tile->group.min : given.max;
    tile->unit = LW_GROUP_UNIT;
    tile->least_cells *= tile->group.min;
    tile->most_cells *= tile->group.max;
    ruleset->groups |= ruleset->present & lw_kind_bit(kind);
    return true;
}

static bool check_in_level(const lw_ruleset *ruleset, int kind, lw_error *error)
{
    const lw_form *members = form_of_members_in(ruleset, kind);
    return !members->check_in_level || members->check_in_level(ruleset, kind, error);
}

static void verify(lw_inspection *check, int kind)
{
    lw_walks *walks = check->walks;
    const lw_kind *tile = &check->ruleset->kinds[kind];
    const lw_form *members = form_of_members_in(check->ruleset, kind);
    if (members->verify)
        members->verify(check, kind);
    lw_units groups = lw_units_find(walks, kind);
    int *sizes = lw_count_members(walks, kind, &groups);
    for (int i = 0; i < groups.count; i++) {
        int cell = lw_unit_at(&groups, i).cells[0];
        int miss = LW_PLAIN_MISS * lw_bounds_miss(tile->group, sizes[i]);
        if (miss == 0 || !lw_blame(check, kind, cell, lw_min(miss, LW_GRAVE_MISS)))
            continue;
        lw_spot at = lw_spot_at(&walks->map, cell);
        lw_verdict_violate(check->verdict, lw_tile_path(tile->name, "group").text, sizes[i],
                           "The group of %s at [%d, %d] has %d, and must have %d to %d.",
                           tile->name, at.x, at.y, sizes[i], tile->group.min, tile->group.max);
        break;
    }
    lw_walks_release(walks, sizes);
    lw_units_release(walks, &groups);
}

const lw_form LW_GROUP_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .check_in_level = check_in_level,
    .verify = verify,
    .why_short = "",
    .place = lw_place_groups,
    .work_per_cell = lw_sampling_work,
};
