/* The geometry of a lap of Bezier curves. */
#pragma once

#include "core/generators/track/options.h"

typedef struct lw_lap {
    lw_bezier segments[LW_MAX_SEGMENTS];
    int count;
} lw_lap;

/* Fills the criteria that have weights. Returns how far round the lap the middle of its straightest
 * stretch is, as a segment's index plus t. */
double lw_lap_criteria(const lw_lap *lap, const lw_track_settings *settings, double *criteria);

/* Over all segments and both control points C, the sum of | |C - P1| - |C - P4| |. */
double lw_lap_cost(const lw_lap *lap);

/* The radius of a segment's, or a lap's, tightest turn. */
double lw_tightest_radius(const lw_bezier *curve);
double lw_lap_tightest_radius(const lw_lap *lap);

/* How many pairs of places, far apart along the road, come nearer each other than `gap`. With
 * `wary`, 0 proves that there are none; without, any count proves that there are some. */
int lw_lap_overlaps(const lw_lap *lap, double width, double gap, bool wary);
