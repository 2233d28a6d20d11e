#include "tests/support/levels.h"

#include <math.h>
#include <string.h>

#define PLATFORMER "{'generator': 'platformer', "

static const char *const PRESETS[] = {"labyrinth", "run", "tower", "top-down"};

TEST_EACH(measured_difficulty_follows_the_wanted_one, LW_COUNT(PRESETS))
{
    ck_assert_double_ge(difficulty_correlation(text(PLATFORMER "'preset': '%s'}", PRESETS[_i]), 60),
                        0.9);
    for (int quarter = 1; quarter <= 3; quarter++) {
        const char *request =
            text(PLATFORMER "'preset': '%s', 'difficulty': %g}", PRESETS[_i], quarter / 4.0);
        ck_assert_double_le(fabs(mean_over_seeds(request, 8, "level.difficulty") - quarter / 4.0),
                            0.05);
    }
}

TEST(more_candidates_give_fitter_levels)
{
    ck_assert_double_gt(mean_over_seeds(PLATFORMER "'candidates': 8}", 30, "fitness"),
                        mean_over_seeds(PLATFORMER "'candidates': 1}", 30, "fitness"));
}

TEST(a_weight_steers_its_criterion)
{
    const char *plain = PLATFORMER "'weights': {'detour': 0}}";
    const char *keen = PLATFORMER "'weights': {'detour': 100}}";
    ck_assert_double_gt(mean_over_seeds(keen, 20, "criteria.detour"),
                        mean_over_seeds(plain, 20, "criteria.detour"));
}

/* A room's rock alone, so that an enemy or a bonus does not pass for a new room. */
static const char *rock_of(const json_t *rows, size_t left, size_t top)
{
    char *rock = scratch(101);
    for (size_t cell = 0; cell < 100; cell++) {
        const char *row = json_string_value(json_array_get(rows, top + cell / 10));
        rock[cell] = row[left + cell % 10] == '#' ? '#' : '.';
    }
    return rock;
}

TEST(rooms_seldom_repeat_within_or_between_levels)
{
    const int levels = 24;
    const size_t rooms = 24;
    json_t *seen = keep_json(json_object());
    for (int seed = 0; seed < levels; seed++) {
        const json_t *rows = at(level_for(text(PLATFORMER "'seed': %d}", seed)), "level.rows");
        json_t *within = keep_json(json_object());
        for (size_t room = 0; room < rooms; room++)
            json_object_set(within, rock_of(rows, room % 6 * 10, room / 6 * 10), json_true());
        ck_assert_uint_eq(json_object_size(within), rooms);
        json_object_update(seen, within);
    }
    ck_assert_uint_ge(json_object_size(seen), rooms * (size_t)levels * 95 / 100);
}
