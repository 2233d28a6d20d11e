/* Averages over fixed seeds. They are exact for one build and the same for all, so they are left
 * out of the runs under sanitizers. */
#include "tests/oracle/scene_plain.h"
#include "tests/support/levels.h"

#include <stdlib.h>
#include <string.h>

static const char *const GAME_PRESETS[] = {"labyrinth", "halls", "caverns", "rooms"};

TEST_EACH(mean_fitness_is_as_expected, 4)
{
    static const struct {
        const char *preset;
        double low, high;
    } BANDS[] = {{"paper-waspas", 0.83, 0.86},
                 {"paper-cocoso", 4.1, 4.25},
                 {"paper-gestalt", 0.64, 0.69},
                 {"labyrinth", 0.75, 1}};
    double mean = mean_over_seeds(text("{'preset': '%s'}", BANDS[_i].preset), 40, "fitness");
    REQUIRE(mean >= BANDS[_i].low && mean <= BANDS[_i].high, "%s has %f", BANDS[_i].preset, mean);
}

/* The first in order of a square level's eight mirror images and turns. */
static const char *least_image(const plain_scene *scene)
{
    int side = scene->width;
    char *least = NULL;
    for (int image = 0; image < 8; image++) {
        char *cells = scratch((size_t)side * (size_t)side);
        for (int cell = 0; cell < side * side; cell++) {
            int x = image & 1 ? side - 1 - cell % side : cell % side;
            int y = image & 2 ? side - 1 - cell / side : cell / side;
            cells[cell] = (char)(image & 4 ? scene->rows[x][y] : scene->rows[y][x]);
        }
        least = !least || strcmp(cells, least) < 0 ? cells : least;
    }
    return least;
}

static void note(json_t *set, const char *member)
{
    json_object_set_new(set, member, json_true());
}

TEST_EACH(a_thousand_seeds_give_a_thousand_levels, LW_COUNT(GAME_PRESETS))
{
    json_t *levels = parse("{}");
    json_t *players = parse("{}");
    json_t *exits = parse("{}");
    for (int seed = 0; seed < 1000; seed++) {
        json_t *level =
            at(level_for(text("{'seed': %d, 'preset': '%s'}", seed, GAME_PRESETS[_i])), "level");
        plain_scene scene = plain_scene_of(at(level, "rows"));
        note(levels, least_image(&scene));
        note(players, text("%d,%d", int_at(level, "player.0"), int_at(level, "player.1")));
        note(exits, text("%d,%d", int_at(level, "exit.0"), int_at(level, "exit.1")));
    }
    ck_assert_uint_eq(json_object_size(levels), 1000);
    ck_assert_uint_gt(json_object_size(players), 70);
    ck_assert_uint_gt(json_object_size(exits), 70);
}

TEST_EACH(measured_difficulty_follows_the_wanted_one, LW_COUNT(GAME_PRESETS))
{
    ck_assert_double_ge(difficulty_correlation(text("{'preset': '%s'}", GAME_PRESETS[_i]), 100),
                        0.9);
    ck_assert_double_ge(
        difficulty_correlation(
            text("{'preset': '%s', 'width': 40, 'height': 24}", GAME_PRESETS[_i]), 40),
        0.9);
}

static const char *const CRITERIA[] = {
    "symmetry",    "balance",       "distance", "safety", "similarity", "proximity", "continuity",
    "focal_point", "common_region", "route",    "peril",  "detour",     "challenge"};

TEST_EACH(raising_a_weight_raises_its_criterion, LW_COUNT(CRITERIA))
{
    const char *path = text("criteria.%s", CRITERIA[_i]);
    double dropped = mean_over_seeds(text("{'weights': {'%s': 0}}", CRITERIA[_i]), 40, path);
    double usual = mean_over_seeds("{}", 40, path);
    double raised = mean_over_seeds(text("{'weights': {'%s': 10}}", CRITERIA[_i]), 40, path);
    REQUIRE(raised > dropped && (raised > usual || raised == 1), "%s: %f, %f, %f", path, dropped,
            usual, raised);
}

TEST_EACH(hazards_matter_and_collectibles_take_a_detour, LW_COUNT(GAME_PRESETS))
{
    const char *request = text("{'preset': '%s'}", GAME_PRESETS[_i]);
    ck_assert_double_gt(mean_over_seeds(request, 100, "criteria.peril"), 0.6);
    ck_assert_double_gt(mean_over_seeds(request, 100, "criteria.detour"), 0.6);

    int shortcuts = 0;
    for (int seed = 0; seed < 100; seed++) {
        plain_scene scene = plain_scene_of(at(
            level_for(text("{'seed': %d, 'preset': '%s'}", seed, GAME_PRESETS[_i])), "level.rows"));
        shortcuts += plain_route_steps(&scene, false) < plain_route_steps(&scene, true);
    }
    ck_assert_int_gt(shortcuts, 50);
}

TEST(looks_cluster_and_never_change_the_rows)
{
    json_t *plain = level_for("{'seed': 3, 'variants': 1}");
    json_t *varied = level_for("{'seed': 3}");
    ck_assert(json_equal(at(plain, "level.rows"), at(varied, "level.rows")));

    plain_scene one = plain_scene_of(at(plain, "level.variants"));
    plain_scene three = plain_scene_of(at(varied, "level.variants"));
    ck_assert_int_eq(plain_count(&one, '0'), 256);
    ck_assert(plain_count(&three, '0') > 0 && plain_count(&three, '1') > 0 &&
              plain_count(&three, '2') > 0);
    ck_assert_double_gt(plain_criterion(&three, "similarity", false),
                        0.6); /* at random it would be about 0.4 */
}
