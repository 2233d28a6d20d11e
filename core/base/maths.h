/* Elementary functions that give the same bits on every platform, which libm's do not.
 *
 * They use only operations that IEEE 754 defines exactly, and rely on -ffp-contract=off. Arguments
 * are finite. Results are good to about 1e-15, relative or (for sine and cosine) absolute. */
#pragma once

#include <math.h>

#define LW_PI 3.14159265358979323846

/* x > 0 */
double lw_log(double x);

/* x < 709; gives 0 where the result would underflow */
double lw_exp(double x);

/* base >= 0, with 0^0 = 1. The error grows with |exponent * log(base)|. */
double lw_pow(double base, double exponent);

double lw_cbrt(double x);

/* |radians| < 1e6 */
double lw_sin(double radians);
double lw_cos(double radians);

/* One instruction each, where fmin and fmax are calls, for their care over what is not a number. */
static inline double lw_lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double lw_greater(double a, double b)
{
    return a > b ? a : b;
}

/* For values that are written out, and so must read back as the same. */
static inline double lw_to_thousandths(double value)
{
    return floor(value * 1000 + 0.5) / 1000;
}
