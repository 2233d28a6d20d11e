#include "tests/support/levels.h"

/* The best single run in Alyaseri 2024. */
TEST(the_paper_preset_s_mean_cost_is_under_the_thesis_s_best)
{
    ck_assert_double_lt(
        mean_over_seeds("{'generator': 'track', 'preset': 'paper'}", 5, "criteria.cost"), 106.88);
}

/* A circle has a curviness of a third, and no balance. */
TEST(circuits_are_not_wobbly_circles)
{
    const char *request = "{'generator': 'track'}";
    ck_assert_double_gt(mean_over_seeds(request, 10, "criteria.curviness"), 0.7);
    ck_assert_double_gt(mean_over_seeds(request, 10, "criteria.balance"), 0.45);
    ck_assert_double_gt(mean_over_seeds(request, 10, "criteria.straight"), 0.8);
}

TEST_EACH(a_lap_is_about_as_long_as_wanted, 3)
{
    int wanted = (int[]){800, 1800, 3200}[_i];
    const char *request = text("{'generator': 'track', 'length': %d}", wanted);
    ck_assert_double_eq_tol(mean_over_seeds(request, 10, "level.length"), wanted, 0.05 * wanted);
}
