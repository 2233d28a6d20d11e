#include "core/generators/platformer/platformer.h"

#include "core/generators/platformer/build.h"
#include "core/generators/platformer/check.h"
#include "core/generators/platformer/level.h"
#include "core/generators/platformer/verify.h"

const lw_generator LW_PLATFORMER_GENERATOR = {
    .name = "platformer",
    .help = "A side-view level of ledges, ladders, trampolines and pits, proved for your physics.",
    .revision = 1,
    .options = LW_PLATFORMER_OPTIONS,
    .settings_size = sizeof(lw_platformer_settings),
    .budget_option = "candidates",
    .presets = LW_PLATFORMER_PRESETS,
    .criteria = LW_PLATFORMER_CRITERIA_FIELDS,
    .level_fields = LW_PLATFORMER_LEVEL_FIELDS,
    .level_size = sizeof(lw_platformer_level),
    .tileset = &LW_PLATFORMER_TILESET,
    .derive = lw_platformer_derive,
    .check = lw_platformer_check,
    .plan = lw_platformer_plan,
    .create = lw_platformer_create,
    .step = lw_platformer_step,
    .best = lw_platformer_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_platformer_evaluate,
    .evaluation_work = lw_platformer_evaluation_work,
    .draw = lw_platformer_draw,
};
