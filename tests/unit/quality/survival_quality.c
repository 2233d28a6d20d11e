#include "tests/support/levels.h"

static const char *const STEERED[] = {
    "{'generator': 'survival'}",
    "{'generator': 'survival', 'layout': 'lanes'}",
    "{'generator': 'survival', 'enemies': 8}",
    "{'generator': 'survival', 'enemies': 80, 'locks': 0.4}",
};

TEST_EACH(measured_difficulty_rises_with_the_wanted_one, LW_COUNT(STEERED))
{
    ck_assert_double_ge(difficulty_correlation(STEERED[_i], 60), 0.9);
}

TEST(ranking_beats_a_single_candidate)
{
    double single = mean_over_seeds("{'generator': 'survival', 'candidates': 1}", 50, "fitness");
    ck_assert_double_ge(mean_over_seeds("{'generator': 'survival'}", 50, "fitness"), single + 0.02);
}

TEST(most_polar_waves_have_an_enemy_that_hides_two)
{
    int forked = 0;
    for (int seed = 0; seed < 50; seed++) {
        json_t *document = level_for(text("{'generator': 'survival', 'seed': %d}", seed));
        int children[24] = {0};
        bool forks = false;
        for (int id = 0; id < LW_COUNT(children); id++) {
            json_t *parent = at(document, text("level.enemies.%d.parent", id));
            forks |= json_is_integer(parent) && ++children[json_integer_value(parent)] == 2;
        }
        forked += forks;
    }
    ck_assert_int_ge(forked, 45);
}
