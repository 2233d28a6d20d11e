/* Says in words which guarantees a lap breaks, be it ours or a user's. */
#pragma once

#include "core/generators/track/lap.h"

/* Returns where the start is, as lw_lap_criteria does. */
double lw_track_verify(const lw_track_settings *settings, const lw_lap *lap, lw_verdict *verdict);

/* The generator's `evaluate`. */
bool lw_track_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
