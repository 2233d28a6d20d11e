#include "core/generators/doors/doors.h"

#include "core/generators/doors/level.h"
#include "core/generators/doors/search.h"
#include "core/generators/doors/verify.h"

const lw_generator LW_DOORS_GENERATOR = {
    .name = "doors",
    .help = "A grid of rooms with doors on their sides, to cross from a start to an end.",
    .revision = 1,
    .options = LW_DOORS_OPTIONS,
    .settings_size = sizeof(lw_doors_settings),
    .budget_option = "search.generations",
    .presets = LW_DOORS_PRESETS,
    .criteria = LW_DOORS_CRITERIA,
    .level_fields = LW_DOORS_LEVEL_FIELDS,
    .level_size = sizeof(lw_doors_level),
    .tileset = &LW_DOORS_TILESET,
    .derive = lw_doors_derive,
    .check = lw_doors_check,
    .plan = lw_doors_plan,
    .create = lw_doors_create,
    .step = lw_searching_run_step,
    .best = lw_doors_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_doors_evaluate,
    .draw = lw_doors_draw,
};
