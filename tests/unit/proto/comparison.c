/* The `compare` command. */
#include "core/base/random.h"
#include "proto/comparison/significance.h"
#include "tests/support/daemon.h"
#include "tests/support/levels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    EVALUATIONS,
    BEST,
    MEAN,
    WORST,
    DEVIATION,
    FAILED,
    P_VALUE,
};

static const char *compare(const char *arguments, const char *request)
{
    outcome done =
        run_program(text("compare %s", arguments), request ? quoted("%s", request) : NULL);
    REQUIRE(done.status == 0, "%s", done.errors);
    return done.output;
}

static double cell(const char *table, const char *row, int column)
{
    const char *place = strstr(table, text("| %s ", row));
    for (int i = 0; place && i <= column; i++)
        place = strchr(place + 1, '|');
    REQUIRE(place, "no row %s in %s", row, table);
    return strtod(place + 1, NULL);
}

static void require_near(double shown, double exact, double share)
{
    REQUIRE(fabs(shown - exact) <= share * exact, "%g, not %g", shown, exact);
}

TEST(a_row_sums_up_the_levels_that_its_requests_give)
{
    enum {
        SEEDS = 4
    };
    const char *table = compare(
        "- --seeds 4 --evaluations 400 --criterion cost --algorithms abc,pso:c2=5",
        "{'generator': 'track', 'preset': 'paper', 'seed': 'run', 'search': {'population': 10}}");
    double least = INFINITY;
    double most = 0;
    double sum = 0;
    double squares = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        double cost = number_at(
            level_for(text("{'generator': 'track', 'preset': 'paper', 'seed': 'run-%d', 'search': "
                           "{'population': 10, 'algorithm': 'pso', 'c2': 5, 'evaluations': 400}}",
                           seed)),
            "criteria.cost");
        least = fmin(least, cost);
        most = fmax(most, cost);
        sum += cost;
        squares += cost * cost;
    }
    require_near(cell(table, "pso:c2=5", BEST), least, 1e-4);
    require_near(cell(table, "pso:c2=5", MEAN), sum / SEEDS, 1e-4);
    require_near(cell(table, "pso:c2=5", WORST), most, 1e-4);
    require_near(cell(table, "pso:c2=5", DEVIATION),
                 sqrt((squares - sum * sum / SEEDS) / (SEEDS - 1)), 1e-2);
    ck_assert_double_eq(cell(table, "pso:c2=5", FAILED), 0);
}

TEST(every_algorithm_has_the_request_s_own_budget)
{
    const char *table =
        compare("- --seeds 1", "{'generator': 'doors', 'search': {'generations': 100}}");
    int budget = int_at(level_for("{'generator': 'doors', 'search': {'generations': 100}}"),
                        "search.evaluations");
    const char *rows[] = {"ga", "abc", "pso", "hybrid"};
    for (int i = 0; i < LW_COUNT(rows); i++) {
        ck_assert_double_le(cell(table, rows[i], EVALUATIONS), budget);
        ck_assert_double_ge(cell(table, rows[i], EVALUATIONS), 0.95 * budget);
    }
}

TEST(the_chart_has_a_rising_curve_for_each_algorithm)
{
    const char *path = text("%s/curves.svg", scratch_folder());
    compare(text("--generator doors --seeds 2 --evaluations 800 --algorithms ga:mix,abc --svg %s",
                 path),
            NULL);
    const char *chart = read_file(path, NULL);
    REQUIRE_TEXT(chart, ">ga:mix</text>");
    REQUIRE_TEXT(chart, ">abc</text>");
    int curves = 0;
    for (const char *curve = chart; (curve = strstr(curve, "points=\"")); curves++) {
        double first = NAN;
        double last = INFINITY;
        for (curve += strlen("points=\""); *curve != '"'; curve = strchr(curve, ' ') + 1) {
            double y = strtod(strchr(curve, ',') + 1, NULL); /* which points down */
            ck_assert_double_le(y, last);
            first = isnan(first) ? y : first;
            last = y;
        }
        ck_assert_double_lt(last, first);
    }
    ck_assert_int_eq(curves, 2);
}

TEST(runs_that_break_a_constraint_are_counted_apart)
{
    const char *table = compare("- --seeds 3 --evaluations 100 --algorithms abc",
                                "{'width': 5, 'height': 5, 'constraints': {'route': {'min': 8}}}");
    ck_assert_double_eq(cell(table, "abc", FAILED), 3);
    REQUIRE_TEXT(table, " - |");
}

/* By trying every way to give the differences signs. */
static double p_by_enumeration(const double *differences, int count)
{
    double ranks[16];
    double observed = 0;
    for (int i = 0; i < count; i++) {
        ranks[i] = differences[i] != 0 ? 0.5 : 0;
        for (int j = 0; j < count && differences[i] != 0; j++) {
            double other = fabs(differences[j]);
            ranks[i] +=
                other == fabs(differences[i]) ? 0.5 : other > 0 && other < fabs(differences[i]);
        }
        observed += copysign(ranks[i], differences[i]);
    }
    int as_extreme = 0;
    for (int signs = 0; signs < 1 << count; signs++) {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += signs >> i & 1 ? ranks[i] : -ranks[i];
        as_extreme += fabs(sum) >= fabs(observed);
    }
    return (double)as_extreme / (1 << count);
}

TEST(the_signed_rank_test_is_exact_with_ties_and_zeros)
{
    lw_random random = lw_random_stream("ranks", "test");
    for (int round = 0; round < 200; round++) {
        double differences[12];
        int count = lw_random_between(&random, 1, LW_COUNT(differences));
        for (int i = 0; i < count; i++)
            differences[i] = lw_random_between(&random, -3, 6);
        double expected = p_by_enumeration(differences, count);
        ck_assert_double_eq_tol(lw_signed_rank_p(differences, count), expected, 1e-12);
    }
}

/* The differences are 1 to COUNT, of which the smallest are negative. */
TEST(many_differences_get_the_tails_of_the_normal_distribution)
{
    enum {
        COUNT = 300
    };
    const double deviation = sqrt(COUNT * (COUNT + 1) * (2 * COUNT + 1) / 24.0);
    for (int negatives = 0; negatives <= COUNT; negatives++) {
        double differences[COUNT];
        for (int i = 1; i <= COUNT; i++)
            differences[i - 1] = i <= negatives ? -i : i;
        double from_mean = fabs(negatives * (negatives + 1) / 2.0 - COUNT * (COUNT + 1) / 4.0);
        double expected = erfc(from_mean / deviation / sqrt(2));
        ck_assert_double_eq_tol(lw_signed_rank_p(differences, COUNT), expected, 1e-12 * expected);
    }
}

/* 30 differences get the exact test, and 300 the approximation. */
TEST_EACH(chance_alone_is_significant_one_time_in_twenty, 2)
{
    lw_random random = lw_random_stream("chance", "test");
    int count = _i ? 300 : 30;
    int significant = 0;
    for (int round = 0; round < 2000; round++) {
        double differences[300];
        for (int i = 0; i < count; i++)
            differences[i] = lw_random_unit(&random) - 0.5;
        significant += lw_signed_rank_p(differences, count) < 0.05;
    }
    REQUIRE(significant > 75 && significant < 125, "%d of 2000", significant);
}

TEST(holm_s_correction_keeps_the_order_of_its_p_values)
{
    const double p_values[] = {NAN, 0.04, 0.01, 0.03, 0.6};
    const double expected[] = {NAN, 0.09, 0.04, 0.09, 0.6};
    ck_assert(isnan(lw_holm_corrected(p_values, LW_COUNT(p_values), 0)));
    for (int i = 1; i < LW_COUNT(p_values); i++)
        ck_assert_double_eq_tol(lw_holm_corrected(p_values, LW_COUNT(p_values), i), expected[i],
                                1e-12);
}

/* A swarm that is never pulled never moves, so it loses on all eight seeds. Chance does that two
 * times in 256, which is then doubled for there being two rivals. */
TEST(each_algorithm_is_tested_against_the_first)
{
    const char *table = compare("--generator track --seeds 8 --evaluations 400 --algorithms "
                                "ga,ga:lineage,pso:c1=0:c2=0",
                                NULL);
    ck_assert_double_eq(cell(table, "ga:lineage", P_VALUE), 1);
    require_near(cell(table, "pso:c1=0:c2=0", P_VALUE), 2 * 2.0 / 256, 0.05);
}

static const char *const MISTAKES[][2] = {
    {"--algorithms bees", "search.algorithm"},
    {"--algorithms ga:best", "search.selection"},
    {"--algorithms pso:c3=1", "c3"},
    {"--algorithms ,", "at least one"},
    {"--algorithms ga,ga,ga,ga,ga,ga,ga,ga,ga,ga,ga,ga,ga", "at most 12"},
    {"--seeds 0", "--seeds"},
    {"--evaluations many", "--evaluations"},
    {"--criterion cost", "no criterion cost"},
    {"--seeds 1 --evaluations 50 --svg /no/such/folder.svg", "Cannot write"},
};

TEST_EACH(a_mistake_is_named, LW_COUNT(MISTAKES))
{
    outcome done = run_program(text("compare %s", MISTAKES[_i][0]), NULL);
    ck_assert_int_ne(done.status, 0);
    REQUIRE_TEXT(done.errors, MISTAKES[_i][1]);
}
