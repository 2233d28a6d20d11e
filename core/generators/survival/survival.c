#include "core/generators/survival/survival.h"

#include "core/generators/survival/build.h"
#include "core/generators/survival/level.h"
#include "core/generators/survival/verify.h"

const lw_generator LW_SURVIVAL_GENERATOR = {
    .name = "survival",
    .help =
        "A wave of enemies that hide and unlock each other, for a player who stands and shoots.",
    .revision = 1,
    .options = LW_SURVIVAL_OPTIONS,
    .settings_size = sizeof(lw_survival_settings),
    .budget_option = "candidates",
    .presets = LW_SURVIVAL_PRESETS,
    .criteria = LW_SURVIVAL_CRITERIA_FIELDS,
    .level_fields = LW_WAVE_FIELDS,
    .level_size = sizeof(lw_wave),
    .derive = lw_survival_derive,
    .check = lw_survival_check,
    .plan = lw_survival_plan,
    .create = lw_survival_create,
    .step = lw_survival_step,
    .best = lw_survival_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_wave_evaluate,
    .draw = lw_wave_draw,
};
