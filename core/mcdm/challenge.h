/* The criterion `challenge`, for a generator that steers toward a wanted difficulty. */
#pragma once

#include <math.h>

/* 1 within `tolerance` of the wanted difficulty. Beyond that it is the square of what the miss
 * leaves of 1, so that the other criteria cannot buy a large miss cheaply. */
static inline double lw_challenge(double measured, double wanted, double tolerance)
{
    double nearness = 1 - fmax(fabs(measured - wanted) - tolerance, 0);
    return nearness * nearness;
}
