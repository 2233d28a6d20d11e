#include "core/base/random.h"
#include "tests/oracle/scene_plain.h"
#include "tests/support/levels.h"

#include <stdlib.h>
#include <string.h>

static const char *const PRESETS[] = {"labyrinth",    "halls",        "caverns",      "rooms",
                                      "paper-waspas", "paper-cocoso", "paper-gestalt"};

enum {
    GAME_PRESETS = 4
};

static void require_sound(const json_t *answer)
{
    const char *fault = scene_fault(answer);
    REQUIRE(!fault, "%s: %s", fault, json_dumps(answer, JSON_COMPACT));
}

static int random_side(lw_random *random)
{
    int roll = lw_random_below(random, 100);
    return lw_random_between(random, 5, roll < 70 ? 17 : roll < 96 ? 40 : 128);
}

static json_t *plain_request(lw_random *random, int seed)
{
    const char *preset = PRESETS[lw_random_below(
        random, lw_random_percent(random, 90) ? GAME_PRESETS : LW_COUNT(PRESETS))];
    int width = random_side(random);
    return json_pack("{si ss si si}", "seed", seed, "preset", preset, "width", width, "height",
                     random_side(random));
}

TEST(every_size_gives_a_sound_level)
{
    lw_random random = lw_random_stream("sizes", "test");
    for (int seed = 0; seed < sweep(1000); seed++) {
        json_t *request = plain_request(&random, seed);
        json_t *answer = answer_to(request);
        REQUIRE(at(answer, "level"), "%s: %s", json_dumps(request, 0), text_at(answer, "detail"));
        require_sound(answer);
        json_decref(answer);
        json_decref(request);
    }
}

static json_t *random_bounds(lw_random *random, int most)
{
    int low = lw_random_between(random, 0, most);
    int high = low + lw_random_between(random, 0, most);
    int kind = lw_random_below(random, 3);
    return kind == 0   ? json_pack("{si}", "min", low)
           : kind == 1 ? json_pack("{si}", "max", high)
                       : json_pack("{si si}", "min", low, "max", high);
}

static void add_constraints(json_t *request, lw_random *random)
{
    static const char *const SWITCHES[] = {"border", "connected", "safe_route", "key"};
    int width = int_at(request, "width");
    int height = int_at(request, "height");
    json_t *constraints = json_object();
    for (int i = 0; i < LW_COUNT(SWITCHES); i++) {
        if (lw_random_percent(random, 40))
            json_object_set_new(constraints, SWITCHES[i],
                                json_boolean(lw_random_percent(random, 50)));
    }
    if (lw_random_percent(random, 40))
        json_object_set_new(constraints, "hazards", random_bounds(random, width * height / 10));
    if (lw_random_percent(random, 40))
        json_object_set_new(constraints, "collectibles",
                            random_bounds(random, width * height / 10));
    if (lw_random_percent(random, 30))
        json_object_set_new(constraints, "route", random_bounds(random, width + height - 6));
    if (lw_random_percent(random, 20))
        json_object_set_new(request, "difficulty", json_real(lw_random_unit(random)));
    json_object_set_new(request, "constraints", constraints);
}

/* The level's rows, with a rectangle and some scattered cells set free. */
static json_t *erase_some(const json_t *document, lw_random *random)
{
    plain_scene scene = plain_scene_of(at(document, "level.rows"));
    int left = lw_random_below(random, scene.width);
    int top = lw_random_below(random, scene.height);
    int scattered = lw_random_percent(random, 50) ? 0 : lw_random_below(random, 100);
    json_t *rows = json_array();
    for (int y = 0; y < scene.height; y++) {
        char row[129] = "";
        for (int x = 0; x < scene.width; x++) {
            bool erased = lw_random_percent(random, scattered) ||
                          (abs(x - left) < scene.width / 3 && abs(y - top) < scene.height / 3);
            row[x] = (char)(erased ? '?' : scene.rows[y][x]);
        }
        json_array_append_new(rows, json_string(row));
    }
    return rows;
}

/* Returns whether there was a level; the only other answer allowed is an honest refusal. */
static bool is_sound_level(const json_t *answer)
{
    if (at(answer, "level"))
        require_sound(answer);
    else
        REQUIRE(strstr("unmet_constraint contradiction", text_at(answer, "code")), "%s",
                text_at(answer, "detail"));
    return at(answer, "level") != NULL;
}

/* A fifth of the usual search, which leaves more for the guarantees to catch. */
TEST_EACH(no_guarantee_breaks_under_constraints_and_templates, 2)
{
    lw_random random = lw_random_stream(text("%d", _i), "test");
    int rounds = sweep(2800);
    int levels = 0;
    int regrown = 0;
    for (int seed = 0; seed < rounds; seed++) {
        json_t *request = plain_request(&random, seed);
        json_object_set_new(request, "search",
                            json_pack("{si si}", "population", 12, "generations", 100));
        add_constraints(request, &random);
        json_t *answer = answer_to(request);
        if (is_sound_level(answer)) {
            levels++;
            json_t *again = json_deep_copy(at(answer, "request"));
            json_object_set_new(again, "seed", json_string("again"));
            if (seed % 4 == 0)
                json_object_set(again, "start_from", at(answer, "level.rows"));
            else
                json_object_set_new(again, "template", erase_some(answer, &random));
            json_t *second = answer_to(again);
            REQUIRE(is_sound_level(second) || strcmp(text_at(second, "code"), "contradiction") != 0,
                    "a level exists, yet: %s", text_at(second, "detail"));
            regrown += at(second, "level") != NULL;
            json_decref(second);
            json_decref(again);
        }
        json_decref(answer);
        json_decref(request);
    }
    REQUIRE(levels >= rounds * 92 / 100 && regrown >= levels * 95 / 100,
            "%d levels and %d regrown, of %d", levels, regrown, rounds);
}

TEST_EACH(a_tight_request_nearly_always_succeeds, GAME_PRESETS)
{
    json_t *request =
        parse(quoted("{'preset': '%s', 'width': 13, 'height': 9, 'constraints': {'key': true, "
                     "'safe_route': false,"
                     " 'hazards': {'min': 2, 'max': 4}, 'route': {'min': 22, 'max': 36}}}",
                     PRESETS[_i]));
    int seeds = sweep(500);
    int failures = 0;
    for (int seed = 0; seed < seeds; seed++) {
        json_object_set_new(request, "seed", json_integer(seed));
        failures += !is_sound_level(keep_json(answer_to(request)));
    }
    ck_assert_int_le(failures, seeds / 100);
}

TEST(the_checker_notices_a_broken_level)
{
    json_t *document = level_for("{'template': '#####,#P.E#,#...#,#...#,#####'}");
    ck_assert_ptr_null(scene_fault(document));
    json_object_set_new(at(document, "request"), "template", json_null());
    json_array_set_new(at(document, "level.rows"), 2, json_string("###.#"));
    ck_assert_str_eq(scene_fault(document), "a cell cannot be reached");
}

TEST(a_start_with_no_search_comes_back_as_it_is)
{
    json_t *first = level_for("{'seed': 5, 'preset': 'rooms', 'constraints': {'key': true}}");
    json_t *request =
        json_pack("{sO s{si}}", "start_from", at(first, "level.rows"), "search", "generations", 0);
    ck_assert(json_equal(at(keep_json(answer_to(keep_json(request))), "level.rows"),
                         at(first, "level.rows")));
}

TEST(defaults_give_way_to_the_template_and_to_the_other_bound)
{
    json_t *pinned = level_for("{'template': '#######,#P!!!K#,#?????#,#????E#,#######'}");
    ck_assert(int_at(pinned, "request.constraints.hazards.max") == 3 &&
              json_is_true(at(pinned, "request.constraints.key")));
    ck_assert_int_eq(int_at(level_for("{'constraints': {'hazards': {'max': 0}}}"),
                            "request.constraints.hazards.min"),
                     0);
    ck_assert_int_eq(int_at(level_for("{'constraints': {'hazards': {'min': 30}}}"),
                            "request.constraints.hazards.max"),
                     30);
}

static const refusal CONTRADICTIONS[] = {
    {"{'constraints': {'hazards': {'min': 9, 'max': 2}}}", "contradiction", "constraints.hazards",
     "min is 9, above"},
    {"{'constraints': {'route': {'min': 9, 'max': 2}}}", "contradiction", "constraints.route",
     "min is 9, above"},
    {"{'constraints': {'hazards': {'min': 100}, 'collectibles': {'min': 99}}}", "contradiction",
     "constraints.hazards", "leaves only 194"},
    {"{'width': 5, 'height': 5, 'constraints': {'route': {'min': 9}}}", "contradiction",
     "constraints.route", "only 9 cells"},
    {"{'constraints': {'key': true, 'route': {'max': 1}}}", "contradiction", "constraints.route",
     "at least 2 steps"},
    {"{'width': 6, 'template': '#####,#...#,#...#,#...#,#####'}", "contradiction", "template",
     "5 x 5"},
    {"{'template': '#####,#PP.#,#...#,#...#,#####'}", "contradiction", "template", "2 of P"},
    {"{'template': '#####,#P..#,#...#,#...#,#####'}", "contradiction", "template", "0 cells free"},
    {"{'template': '##P##,#E..#,#...#,#...#,#####'}", "contradiction", "constraints.border",
     "P at [2, 0]"},
    {"{'template': '#####,#P#E#,###.#,#...#,#####'}", "contradiction", "template",
     "cuts [3, 1] off"},
    {"{'template': '#####,#PE.#,#####,#####,#####'}", "contradiction", "template",
     "constraints.connected"},
    {"{'template': '#####,#P!E#,#####,#####,#####'}", "contradiction", "template",
     "constraints.safe_route"},
    {"{'template': '#####,#PKE#,#...#,#...#,#####', 'constraints': {'key': false}}",
     "contradiction", "constraints.key", "pins a K"},
    {"{'template': '#####,#P.E#,#...#,#!!.#,#####', 'constraints': {'hazards': {'max': 1}}}",
     "contradiction", "constraints.hazards", "pins 2"},
    {"{'template': '#####,#P#E#,#.#.#,#...#,#####', 'constraints': {'route': {'max': 5}}}",
     "contradiction", "constraints.route", "at least 6"},
    {"{'template': '#####,#P?E#,#?.?#,#?.?#,#####', 'constraints': {'route': {'min': 3, 'max': "
     "3}}}",
     "contradiction", "constraints.route", "even"},
};

TEST_EACH(a_contradiction_is_refused_by_name, LW_COUNT(CONTRADICTIONS))
{
    require_refusal(&CONTRADICTIONS[_i]);
}

TEST(an_unmet_constraint_gives_the_nearest_value)
{
    json_t *answer =
        answer_for("{'seed': 1, 'width': 5, 'height': 5, 'constraints': {'route': {'min': 8}}}");
    require_problem(answer, "unmet_constraint", "constraints.route",
                    "at least 8 steps, and the level has 6");
    ck_assert_double_eq(number_at(answer, "nearest"), 6);
}

/* A hazard bars a safe route as a wall does, so the search keeps one in trying to lengthen that. */
TEST(a_route_that_cannot_be_met_is_blamed_before_a_count)
{
    json_t *answer = answer_for("{'preset': 'caverns', 'seed': 48, 'width': 14, 'height': 14, "
                                "'constraints': {'border': false, 'hazards': {'max': 0}, "
                                "'collectibles': {'max': 0}, 'route': {'min': 70, 'max': 77}}}");
    require_problem(answer, "unmet_constraint", "constraints.route", "this: constraints.route");
    ck_assert_double_eq(number_at(answer, "nearest"), 59);
}
