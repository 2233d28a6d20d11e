#include "core/base/maths.h"

#include "core/base/common.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

/* Each constant is split into a head with trailing zero bits and a tail, so that a whole multiple
 * of the head is exact (Cody and Waite's argument reduction). */
static const double LN2_HEAD = 0x1.62e42feep-1;
static const double LN2_TAIL = 0x1.a39ef35793c76p-33;
static const double HALF_PI_HEAD = 0x1.921fb544p0;
static const double HALF_PI_TAIL = 0x1.0b4611a626331p-34;

static const double SQRT_HALF = 0.70710678118654752440;
static const double UNDERFLOWING_EXPONENT = -708;

/* Horner's rule on the even and the odd powers apart, which a CPU can overlap. `count` is even. */
static inline double polynomial(const double *coefficients, int count, double x)
{
    double square = x * x;
    double even = coefficients[count - 2];
    double odd = coefficients[count - 1];
    for (int i = count - 4; i >= 0; i -= 2) {
        even = even * square + coefficients[i];
        odd = odd * square + coefficients[i + 1];
    }
    return even + odd * x;
}

/* 2^exponent, for an exponent of a normal double. */
static double power_of_two(int exponent)
{
    uint64_t bits = (uint64_t)(exponent + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static int nearest_integer(double x)
{
    return (int)(x + copysign(0.5, x));
}

double lw_log(double x)
{
    static const double ATANH_SERIES[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,
                                          1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19};
    assert(x > 0);
    int exponent = 0;
    double mantissa = frexp(x, &exponent);
    if (mantissa < SQRT_HALF) {
        mantissa *= 2;
        exponent--;
    }
    /* log m = 2 atanh z, and |z| < 0.172 */
    double z = (mantissa - 1) / (mantissa + 1);
    double log_mantissa = 2 * z * polynomial(ATANH_SERIES, LW_COUNT(ATANH_SERIES), z * z);
    return exponent * LN2_HEAD + (exponent * LN2_TAIL + log_mantissa);
}

double lw_exp(double x)
{
    static const double EXP_SERIES[] = {1.0,
                                        1.0,
                                        1.0 / 2,
                                        1.0 / 6,
                                        1.0 / 24,
                                        1.0 / 120,
                                        1.0 / 720,
                                        1.0 / 5040,
                                        1.0 / 40320,
                                        1.0 / 362880,
                                        1.0 / 3628800,
                                        1.0 / 39916800,
                                        1.0 / 479001600,
                                        1.0 / 6227020800};
    if (x < UNDERFLOWING_EXPONENT)
        return 0;
    int doublings = nearest_integer(x * (1 / LN2_HEAD));
    double rest = (x - doublings * LN2_HEAD) - doublings * LN2_TAIL;
    return polynomial(EXP_SERIES, LW_COUNT(EXP_SERIES), rest) * power_of_two(doublings);
}

double lw_pow(double base, double exponent)
{
    if (base == 0)
        return exponent == 0 ? 1 : 0;
    return lw_exp(exponent * lw_log(base));
}

double lw_cbrt(double x)
{
    enum {
        HALLEY_STEPS = 3
    };
    if (x == 0)
        return 0;
    int exponent = 0;
    double mantissa = frexp(x, &exponent);
    int root_exponent = (exponent < 0 ? exponent - 2 : exponent) / 3;
    double reduced = fabs(mantissa) * power_of_two(exponent - 3 * root_exponent); /* in [0.5, 4) */

    double root = 0.75 + 0.22 * reduced;
    for (int i = 0; i < HALLEY_STEPS; i++) {
        double cube = root * root * root;
        root += root * (reduced - cube) / (2 * cube + reduced);
    }
    return copysign(root * power_of_two(root_exponent), x);
}

/* The sine of `radians` plus so many quarter turns. */
static double turned_sine(double radians, int quarter_turns)
{
    static const double SIN_SERIES[] = {
        1.0,          -1.0 / 6,        1.0 / 120,        -1.0 / 5040,
        1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000};
    static const double COS_SERIES[] = {
        1.0,         -1.0 / 2,       1.0 / 24,        -1.0 / 720,
        1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200};
    int quarters = nearest_integer(radians / HALF_PI_HEAD);
    double rest = (radians - quarters * HALF_PI_HEAD) - quarters * HALF_PI_TAIL;
    unsigned quadrant = (unsigned)(quarters + quarter_turns) % 4;

    double value = quadrant % 2 == 0
                       ? rest * polynomial(SIN_SERIES, LW_COUNT(SIN_SERIES), rest * rest)
                       : polynomial(COS_SERIES, LW_COUNT(COS_SERIES), rest * rest);
    return quadrant < 2 ? value : -value;
}

double lw_sin(double radians)
{
    return turned_sine(radians, 0);
}

double lw_cos(double radians)
{
    return turned_sine(radians, 1);
}
