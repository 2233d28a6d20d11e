/* Elementary functions that give the same bits on every platform, which libm's do not.
 *
 * They use only operations that IEEE 754 defines exactly, and rely on -ffp-contract=off. Arguments
 * are finite. Results are good to about 1e-15, relative or (for sine and cosine) absolute. */
#pragma once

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
