#include "core/generators/puzzle/puzzle.h"

#include "core/generators/puzzle/level.h"
#include "core/generators/puzzle/search.h"
#include "core/generators/puzzle/verify.h"

const lw_generator LW_PUZZLE_GENERATOR = {
    .name = "puzzle",
    .help = "A sliding puzzle of points and doors, with no way round any door.",
    .revision = 1,
    .options = LW_PUZZLE_OPTIONS,
    .settings_size = sizeof(lw_puzzle_settings),
    .budget_option = "search.generations",
    .presets = LW_PUZZLE_PRESETS,
    .criteria = LW_PUZZLE_CRITERIA_FIELDS,
    .level_fields = LW_PUZZLE_LEVEL_FIELDS,
    .level_size = sizeof(lw_puzzle_level),
    .tileset = &LW_PUZZLE_TILESET,
    .derive = lw_puzzle_derive,
    .check = lw_puzzle_check,
    .plan = lw_puzzle_plan,
    .create = lw_puzzle_create,
    .step = lw_searching_run_step,
    .best = lw_puzzle_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_puzzle_evaluate,
    .evaluation_work = lw_puzzle_evaluation_work,
    .draw = lw_puzzle_draw,
};
