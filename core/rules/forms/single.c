/* An object of one cell: the form of any tile that asks for no other. */
#include "core/rules/language/form.h"
#include "core/rules/placement/placement.h"

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    (void)tile;
    return true;
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    (void)arena;
    ruleset->kinds[kind].least_cells = 1;
    return true;
}

const lw_form LW_SINGLE_FORM = {
    .claims = claims,
    .compile = compile,
    .why_short = "",
    .place = lw_place_objects,
    .work_per_cell = lw_sampling_work,
};
