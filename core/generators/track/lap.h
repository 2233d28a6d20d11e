/* A lap of Bezier curves, and the geometry behind its guarantees: how long it is, how tightly it
 * turns, and how
 * near it comes to itself. */
#pragma once

#include "core/generators/track/options.h"

typedef struct lw_lap {
    lw_bezier segments[LW_MAX_SEGMENTS];
    int count;
} lw_lap;

/* The radius of a segment's, or a lap's, tightest turn. */
double lw_tightest_radius(const lw_bezier *curve);
double lw_lap_tightest_radius(const lw_lap *lap);

/* How many pairs of places, far apart along the road, come nearer each other than `gap`. With
 * `wary`, 0 proves that there are none; without, any count proves that there are some. */
int lw_lap_overlaps(const lw_lap *lap, double width, double gap, bool wary);

/* Good to a part in a hundred thousand, for any lap that can be driven. */
double lw_lap_length(const lw_lap *lap);

lw_track_direction lw_lap_direction(const lw_lap *lap);

/* Makes it the same road, driven the other way. */
void lw_lap_reverse(lw_lap *lap);
