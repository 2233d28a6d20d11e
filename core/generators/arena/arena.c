#include "core/generators/arena/arena.h"

#include "core/generators/arena/build.h"
#include "core/generators/arena/level/level.h"
#include "core/generators/arena/verify.h"

const lw_generator LW_SHOOTER_GENERATOR = {
    .name = "arena",
    .help = "A shooter level shaped for the enemies that will fight in it.",
    .revision = 1,
    .options = LW_SHOOTER_OPTIONS,
    .settings_size = sizeof(lw_shooter_settings),
    .budget_option = "candidates",
    .presets = LW_SHOOTER_PRESETS,
    .criteria = LW_SHOOTER_CRITERIA_FIELDS,
    .level_fields = LW_SHOOTER_LEVEL_FIELDS,
    .level_size = sizeof(lw_shooter_level),
    .has_model = true,
    .derive = lw_shooter_derive,
    .check = lw_shooter_check,
    .plan = lw_shooter_plan,
    .create = lw_shooter_create,
    .step = lw_shooter_step,
    .best = lw_shooter_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_shooter_evaluate,
    .evaluation_work = lw_shooter_evaluation_work,
    .draw = lw_shooter_draw,
};
