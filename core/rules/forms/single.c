/* An object of one cell: the form of any tile that asks for no other. */
#include "core/rules/language/form.h"
#include "core/rules/placement/placement.h"

static bool claims(const lw_tile_def *tile)
{
    (void)tile;
    return true;
}

static void compile(lw_ruleset *ruleset, int kind)
{
    ruleset->kinds[kind].least_cells = 1;
}

const lw_form LW_SINGLE_FORM = {
    .claims = claims,
    .compile = compile,
    .why_short = "",
    .place = lw_place_objects,
    .work_per_cell = lw_sampling_work,
};
