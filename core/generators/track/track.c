#include "core/generators/track/track.h"

#include "core/generators/track/level.h"
#include "core/generators/track/search.h"
#include "core/generators/track/verify.h"

const lw_generator LW_TRACK_GENERATOR = {
    .name = "track",
    .help = "A closed race track of Bezier curves.",
    .revision = 1,
    .options = LW_TRACK_OPTIONS,
    .settings_size = sizeof(lw_track_settings),
    .budget_option = "search.generations",
    .presets = LW_TRACK_PRESETS,
    .criteria = LW_TRACK_CRITERIA,
    .level_fields = LW_TRACK_LEVEL_FIELDS,
    .level_size = sizeof(lw_track_level),
    .has_model = true,
    .derive = lw_track_derive,
    .check = lw_track_check,
    .plan = lw_track_plan,
    .create = lw_track_create,
    .step = lw_searching_run_step,
    .best = lw_track_best,
    .destroy = lw_arena_free_owner,
    .evaluate = lw_track_evaluate,
    .draw = lw_track_draw,
};
