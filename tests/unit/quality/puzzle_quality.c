#include "tests/support/levels.h"

static const char *const STEERED[] = {
    "{'generator': 'puzzle'}",
    "{'generator': 'puzzle', 'width': 6, 'height': 6, 'doors': [2, 3, 2]}",
};

TEST_EACH(measured_difficulty_rises_with_the_wanted_one, LW_COUNT(STEERED))
{
    ck_assert_double_ge(difficulty_correlation(STEERED[_i], 60), 0.9);
}

TEST(the_search_beats_its_first_population)
{
    static const char request[] = "{'generator': 'puzzle', 'preset': 'fiendish'%s}";
    double first =
        mean_over_seeds(text(request, ", 'search': {'generations': 0}"), 30, "level.difficulty");
    ck_assert_double_ge(mean_over_seeds(text(request, ""), 30, "level.difficulty"), first + 0.2);
}

TEST(seeds_give_different_boards_and_solutions)
{
    json_t *boards = keep_json(json_object());
    json_t *solutions = keep_json(json_object());
    for (int seed = 0; seed < 100; seed++) {
        json_t *document = level_for(text("{'generator': 'puzzle', 'seed': %d}", seed));
        json_object_set_new(boards, export_of(document, "txt", NULL), json_true());
        json_object_set_new(solutions, text_at(document, "level.solution"), json_true());
    }
    ck_assert_uint_ge(json_object_size(boards), 98);
    ck_assert_uint_ge(json_object_size(solutions), 80);
}
