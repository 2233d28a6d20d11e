#include "core/generators/dungeon/dungeon.h"

#include "core/generators/dungeon/build.h"
#include "core/generators/dungeon/check.h"
#include "core/generators/dungeon/level.h"
#include "core/generators/dungeon/verify.h"

const lw_generator LW_DUNGEON_GENERATOR = {
    .name = "dungeon",
    .help = "Your own rooms or ours, laid out to a graph, with locks that always open.",
    .revision = 1,
    .options = LW_DUNGEON_OPTIONS,
    .settings_size = sizeof(lw_dungeon_settings),
    .budget_option = "candidates",
    .presets = LW_DUNGEON_PRESETS,
    .game_options = (const char *const[]){"links", "tiles", NULL},
    .criteria = LW_DUNGEON_CRITERIA_FIELDS,
    .level_fields = LW_DUNGEON_LEVEL_FIELDS,
    .level_size = sizeof(lw_dungeon_level),
    .has_model = true,
    .derive = lw_dungeon_derive,
    .check = lw_dungeon_check,
    .plan = lw_dungeon_plan,
    .create = lw_dungeon_create,
    .step = lw_dungeon_step,
    .best = lw_dungeon_best,
    .destroy = lw_dungeon_destroy,
    .evaluate = lw_dungeon_evaluate,
    .evaluation_work = lw_dungeon_evaluation_work,
    .draw = lw_dungeon_draw,
};
