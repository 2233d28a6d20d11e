/* From a lap to its verdict and its level. */
#pragma once

#include "core/generators/track/lap.h"

/* Returns where the start is, as lw_lap_criteria does. */
double lw_track_judge(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict);

/* The generator's `evaluate`. */
bool lw_track_evaluate(const void *settings, const void *preset, const void *level,
                       lw_verdict *verdict, lw_error *error);

/* The level, in `arena`, with its segments turned so that `start` is on the first. NULL without
 * memory. */
lw_track_level *lw_track_level_make(const lw_track_settings *settings, const lw_lap *lap,
                                    double start, lw_arena *arena);
