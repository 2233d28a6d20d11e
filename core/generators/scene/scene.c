#include "core/generators/scene/scene.h"

#include "core/generators/scene/level.h"
#include "core/generators/scene/search.h"
#include "core/generators/scene/verify.h"

const lw_generator LW_SCENE_GENERATOR = {
    .name = "scene",
    .help = "A top-down tile level with a player, an exit, hazards and collectibles.",
    .revision = 1,
    .options = LW_SCENE_OPTIONS,
    .settings_size = sizeof(lw_scene_settings),
    .budget_option = "search.generations",
    .presets = LW_SCENE_PRESETS,
    .criteria = LW_SCENE_CRITERIA_FIELDS,
    .level_fields = LW_SCENE_LEVEL_FIELDS,
    .level_size = sizeof(lw_scene_level),
    .tileset = &LW_SCENE_TILESET,
    .has_model = true,
    .derive = lw_scene_derive,
    .check = lw_scene_check,
    .plan = lw_scene_plan,
    .create = lw_scene_create,
    .step = lw_searching_run_step,
    .best = lw_scene_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_scene_evaluate,
    .draw = lw_scene_draw,
};
