#include "core/base/maths.h"
#include "core/base/random.h"
#include "tests/support/testing.h"

#include <math.h>

static void require_close(const char *name, double x, double ours, double theirs, double tolerance)
{
    REQUIRE(fabs(ours - theirs) <= tolerance, "%s(%.17g) is %.17g, not %.17g", name, x, ours,
            theirs);
}

TEST(elementary_functions_agree_with_libm)
{
    lw_random random = lw_random_stream("maths", "test");
    for (int i = 0; i < 100000; i++) {
        double unit = lw_random_unit(&random);
        double wide = exp(1200 * unit - 600);
        double angle = 2000 * unit - 1000;
        double weight = lw_random_unit(&random);
        require_close("log", wide, lw_log(wide), log(wide), 1e-15 * fmax(1, fabs(log(wide))));
        require_close("log", unit, lw_log(0.5 + unit), log(0.5 + unit), 1e-15);
        require_close("exp", angle / 2, lw_exp(angle / 2), exp(angle / 2), 1e-15 * exp(angle / 2));
        require_close("pow", unit, lw_pow(unit, weight), pow(unit, weight), 1e-15);
        require_close("cbrt", -wide, lw_cbrt(-wide), cbrt(-wide), 1e-15 * cbrt(wide));
        require_close("sin", angle, lw_sin(angle), sin(angle), 2e-15);
        require_close("cos", angle, lw_cos(angle), cos(angle), 2e-15);
    }
}

TEST(edge_values_are_exact)
{
    ck_assert(lw_pow(0, 0.3) == 0 && lw_pow(0, 0) == 1 && lw_pow(1, 0.3) == 1 &&
              lw_pow(0.3, 0) == 1);
    ck_assert(lw_exp(-1000) == 0 && lw_cbrt(0) == 0 && lw_sin(0) == 0 && lw_cos(0) == 1);
}

TEST(the_generator_gives_the_published_splitmix64_sequence)
{
    lw_random random = {.state = 1234567};
    ck_assert_uint_eq(lw_random_bits(&random), UINT64_C(6457827717110365317));
    ck_assert_uint_eq(lw_random_bits(&random), UINT64_C(3203168211198807973));
}

TEST(streams_differ_by_seed_and_by_stage)
{
    uint64_t states[] = {lw_random_stream("ab", "c").state, lw_random_stream("a", "bc").state,
                         lw_random_stream("ba", "c").state, lw_random_stream("ab", "d").state};
    for (int i = 0; i < LW_COUNT(states); i++) {
        for (int j = 0; j < i; j++)
            ck_assert_uint_ne(states[i], states[j]);
    }
}

TEST(bounded_draws_are_even)
{
    enum {
        FACES = 7,
        DRAWS = 70000
    };
    int counts[FACES] = {0};
    lw_random random = lw_random_stream("dice", "test");
    for (int i = 0; i < DRAWS; i++)
        counts[lw_random_between(&random, -3, 3) + 3]++;
    double expected = (double)DRAWS / FACES;
    double chi_square = 0;
    for (int face = 0; face < FACES; face++)
        chi_square += pow(counts[face] - expected, 2) / expected;
    ck_assert_double_lt(chi_square, 22.46); /* 0.1% with six degrees of freedom */
}
