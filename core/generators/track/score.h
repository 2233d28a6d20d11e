/* The criteria of a lap: ours for circuits, and the thesis's cost. */
#pragma once

#include "core/generators/track/lap.h"

/* Fills the criteria that have weights. Returns how far round the lap the middle of its straightest
 * stretch is, as a segment's index plus t. */
double lw_lap_criteria(const lw_lap *lap, const lw_track_settings *settings, double *criteria);

/* Over all segments and both control points C, the sum of | |C - P1| - |C - P4| |. */
double lw_lap_cost(const lw_lap *lap);
