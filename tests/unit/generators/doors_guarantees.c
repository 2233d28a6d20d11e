#include "core/base/random.h"
#include "tests/oracle/doors_plain.h"
#include "tests/support/levels.h"

#include <string.h>

static void require_sound(const json_t *request, const json_t *answer)
{
    const char *fault = at(answer, "level") ? doors_fault(answer) : text_at(answer, "detail");
    REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
}

/* LW_TEST_PERCENT=1000 makes this 2,000 seeds. */
TEST(a_default_dungeon_keeps_its_guarantees)
{
    json_t *request = parse(quoted("{'generator': 'doors'}"));
    for (int seed = 1; seed <= sweep(200); seed++) {
        json_object_set_new(request, "seed", json_integer(seed));
        json_t *answer = answer_to(request);
        require_sound(request, answer);
        json_decref(answer);
    }
}

static json_t *random_spot(lw_random *random, int width, int height)
{
    int x = lw_random_below(random, width);
    return json_pack("[ii]", x, lw_random_below(random, height));
}

static json_t *random_request(lw_random *random, int seed)
{
    static const char *const ALGORITHMS[] = {"ga", "abc", "pso", "hybrid"};
    int width = lw_random_between(random, 2, seed % 50 == 0 ? 64 : 12);
    int height = lw_random_between(random, 2, seed % 50 == 0 ? 64 : 12);
    json_t *start = random_spot(random, width, height);
    json_t *end = json_incref(start);
    while (json_equal(start, end)) {
        json_decref(end);
        end = random_spot(random, width, height);
    }
    int generations = lw_random_below(random, 12);
    return json_pack("{ss ss si si si so so s{ss si si sb}}", "generator", "doors", "preset",
                     lw_random_percent(random, 30) ? "paper" : "dungeon", "seed", seed, "width",
                     width, "height", height, "start", start, "end", end, "search", "algorithm",
                     ALGORITHMS[seed % 4], "population", 6, "generations", generations, "crossover",
                     seed % 8 == 0);
}

/* Pins that are taken from a map can be satisfied, so they must be. */
TEST(every_size_place_and_possible_pin_gives_a_sound_map)
{
    lw_random random = lw_random_stream("maps", "test");
    for (int seed = 0; seed < sweep(1000); seed++) {
        json_t *request = random_request(&random, seed);
        json_t *first = answer_to(request);
        require_sound(request, first);

        json_t *pins = json_array();
        for (int left = lw_random_below(&random, 30); left > 0; left--) {
            json_t *spot =
                random_spot(&random, int_at(request, "width"), int_at(request, "height"));
            json_t *row = json_array_get(at(first, "level.cells"), (size_t)int_at(spot, "1"));
            json_t *doors = json_array_get(row, (size_t)int_at(spot, "0"));
            json_array_append_new(pins, json_pack("{so sO}", "at", spot, "doors", doors));
        }
        json_object_set_new(request, "pins", pins);
        json_object_set_new(request, "seed", json_integer(seed + 1));
        json_t *second = answer_to(request);
        require_sound(request, second);
        json_decref(second);
        json_decref(first);
        json_decref(request);
    }
}

static json_t *random_outside_doors(lw_random *random, int width, int height)
{
    json_t *doors = json_array();
    if (lw_random_percent(random, 50))
        json_array_append_new(doors, json_pack("{s[ii] ss}", "at", 0,
                                               lw_random_below(random, height), "side", "west"));
    if (lw_random_percent(random, 50))
        json_array_append_new(
            doors, json_pack("{s[ii]}", "at", lw_random_between(random, 1, width - 2), height - 1));
    return doors;
}

/* No bound, a least, a most or an exact count, of up to `most`. */
static json_t *random_bounds(lw_random *random, int least, int most)
{
    int count = lw_random_between(random, least, most);
    int kind = lw_random_below(random, 4);
    return json_pack("{so? so?}", "min", kind & 1 ? json_integer(count) : NULL, "max",
                     kind & 2 ? json_integer(count) : NULL);
}

TEST(counted_loops_dead_ends_and_outside_doors_are_guaranteed)
{
    lw_random random = lw_random_stream("counts", "test");
    for (int seed = 0; seed < sweep(500); seed++) {
        int width = lw_random_between(&random, 5, 14);
        int height = lw_random_between(&random, 5, 14);
        json_t *loops = random_bounds(&random, 2, width * height / 4);
        json_t *dead_ends = random_bounds(&random, 0, width * height / 4);
        json_t *doors = random_outside_doors(&random, width, height);
        json_t *request =
            json_pack("{ss si si si so s{so so} s{si}}", "generator", "doors", "seed", seed,
                      "width", width, "height", height, "outside_doors", doors, "constraints",
                      "loops", loops, "dead_ends", dead_ends, "search", "generations", 150);
        json_t *answer = answer_to(request);
        require_sound(request, answer);
        json_decref(answer);
        json_decref(request);
    }
}

#define DOORS(options) "{'generator': 'doors', " options "}"

static const char *const HARD_COUNTS[] = {
    DOORS("'constraints': {'loops': {'max': 0}, 'dead_ends': {'max': 2}}"),
    DOORS("'constraints': {'loops': {'min': 81}}"),
    DOORS("'constraints': {'loops': 1, 'dead_ends': 0}"),
    DOORS("'constraints': {'dead_ends': {'min': 50}}"),
    DOORS(
        "'constraints': {'loops': {'max': 0}}, 'outside_doors': [{'at': [0, 4]}], 'pins': "
        "[{'at': [0, 4], 'doors': 15}, {'at': [5, 5], 'doors': 15}, {'at': [7, 2], 'doors': 15}]"),
};

TEST_EACH(counts_near_what_is_possible_are_met, LW_COUNT(HARD_COUNTS))
{
    json_t *request = parse(quoted("%s", HARD_COUNTS[_i]));
    for (int seed = 1; seed <= sweep(10); seed++) {
        json_object_set_new(request, "seed", json_integer(seed));
        require_sound(request, keep_json(answer_to(request)));
    }
}

static const refusal IMPOSSIBLE[] = {
    {DOORS("'constraints': {'loops': {'min': 82}}"), "contradiction", "constraints.loops",
     "81 loops"},
    {DOORS("'constraints': {'loops': {'min': 5, 'max': 4}}"), "contradiction", "constraints.loops",
     "above"},
    {DOORS("'constraints': {'dead_ends': {'min': 70}}"), "contradiction", "constraints.dead_ends",
     "no more than 67"},
    {DOORS("'constraints': {'loops': {'max': 0}, 'dead_ends': {'max': 1}}"), "contradiction",
     "constraints.dead_ends", "at least 2"},
    {DOORS("'preset': 'paper', 'constraints': {'loops': {'max': 3}}"), "contradiction",
     "constraints", "for dungeons"},
    {DOORS("'outside_doors': [{'side': 'west'}]"), "invalid_value", "outside_doors[0]", "needs at"},
    {DOORS("'outside_doors': [{'at': [0, 0]}]"), "invalid_value", "outside_doors[0]", "a corner"},
    {DOORS("'outside_doors': [{'at': [4, 4]}]"), "contradiction", "outside_doors[0]",
     "does not border"},
    {DOORS("'outside_doors': [{'at': [0, 4], 'side': 'east'}]"), "contradiction",
     "outside_doors[0]", "on that side"},
    {DOORS("'outside_doors': [{'at': [0, 4]}], 'pins': [{'at': [0, 4], 'doors': 5}]"),
     "contradiction", "pins[0]", "its pin lacks"},
    {DOORS("'start': [10, 0]"), "contradiction", "start", "outside the 10 x 10 rooms"},
    {DOORS("'end': [0, 0]"), "contradiction", "end", "the same room"},
    {DOORS("'pins': [{'at': [1, 1]}]"), "invalid_value", "pins[0]", "both at and doors"},
    {DOORS("'pins': [{'at': [1, 12], 'doors': 3}]"), "contradiction", "pins[0]", "outside"},
    {DOORS("'pins': [{'at': [0, 3], 'doors': 10}]"), "contradiction", "pins[0]", "to the outside"},
    {DOORS("'pins': [{'at': [1, 1], 'doors': 3}, {'at': [1, 1], 'doors': 5}]"), "contradiction",
     "pins[0]", "Pin it once"},
    {DOORS("'pins': [{'at': [1, 1], 'doors': 3}, {'at': [2, 1], 'doors': 5}]"), "contradiction",
     "pins[0]", "pinned without one"},
    {DOORS("'pins': [{'at': [4, 4], 'doors': 2}, {'at': [5, 4], 'doors': 8}]"), "contradiction",
     "pins", "cuts the room [4, 4] off"},
    {DOORS("'preset': 'paper', 'pins': [{'at': [9, 9], 'doors': 6}]"), "contradiction", "pins",
     "cuts the room [9, 9] off"},
};

TEST_EACH(an_impossible_map_is_refused_with_its_reason, LW_COUNT(IMPOSSIBLE))
{
    require_refusal(&IMPOSSIBLE[_i]);
}

/* The fault of a sound 2 x 2 dungeon after these changes. */
static const char *fault_after(const char *changes)
{
    json_t *document = parse(quoted(
        "{'request': {'style': 'dungeon', 'width': 2, 'height': 2, 'start': [0, 0], 'end': "
        "[1, 1]}, 'level': {'width': 2, 'height': 2, 'start': [0, 0], 'end': [1, 1], "
        "'cells': [[6, 12], [1, 1]], 'rows': ['6C', '11'], 'route': [[0, 0], [1, 0], [1, 1]]}}"));
    json_object_update_recursive(document, parse(quoted("%s", changes)));
    return doors_fault(document);
}

TEST(the_checker_notices_a_broken_map)
{
    ck_assert_ptr_null(fault_after("{}"));
    ck_assert_str_eq(fault_after("{'level': {'cells': [[7, 12], [1, 1]], 'rows': ['7C', '11']}}"),
                     "a door opens on a wall or the outside");
    ck_assert_str_eq(fault_after("{'level': {'cells': [[6, 12], [3, 1]], 'rows': ['6C', '31']}}"),
                     "a door opens on a wall or the outside");
    ck_assert_str_eq(fault_after("{'level': {'cells': [[2, 12], [0, 1]], 'rows': ['2C', '01']}}"),
                     "a room cannot be reached");
    ck_assert_str_eq(fault_after("{'level': {'route': [[0, 0], [0, 1], [1, 1]]}}"),
                     "the route goes through a wall");
    ck_assert_str_eq(fault_after("{'request': {'pins': [{'at': [1, 1], 'doors': 9}]}}"),
                     "a pinned room has other doors");
    ck_assert_str_eq(fault_after("{'request': {'style': 'paper'}}"),
                     "a tile is not among the thesis's");
    ck_assert_str_eq(
        fault_after("{'request': {'outside_doors': [{'at': [0, 0], 'side': 'west'}]}}"),
        "a door to the outside is missing");
    ck_assert_str_eq(fault_after("{'request': {'constraints': {'loops': {'min': 1}}}}"),
                     "the loops are too many or too few");
    ck_assert_str_eq(fault_after("{'request': {'constraints': {'dead_ends': {'max': 1}}}}"),
                     "the dead ends are too many or too few");
}

static json_t *evaluate(const char *request, json_t *level)
{
    json_t *object = parse(quoted("%s", request));
    json_object_set(object, "level", level);
    return evaluation_of(object);
}

/* Most of these have no route, which is where the thesis's formula has its cases. */
TEST(loose_tiles_evaluate_to_the_thesis_s_fitness)
{
    lw_random random = lw_random_stream("tiles", "test");
    int playable = 0;
    for (int round = 0; round < 300; round++) {
        int width = lw_random_between(&random, 2, 10);
        int height = lw_random_between(&random, 2, 10);
        json_t *cells = keep_json(json_array());
        for (int y = 0; y < height; y++) {
            json_t *row = json_array();
            for (int x = 0; x < width; x++) {
                int doors = lw_random_below(&random, 16);
                doors |= round % 2 ? lw_random_below(&random, 16) : 0;
                json_array_append_new(row, json_integer(doors));
            }
            json_array_append_new(cells, row);
        }
        json_t *answer = evaluate(DOORS("'preset': 'paper'"), cells);
        json_t *end = parse(text("[%d, %d]", width - 1, height - 1));
        ck_assert_double_eq_tol(number_at(answer, "fitness"),
                                plain_doors_fitness(cells, parse("[0, 0]"), end), 1e-9);
        playable += json_is_true(at(answer, "playable"));
    }
    ck_assert(playable > 10 && playable < 200);
}

TEST_EACH(a_returned_map_evaluates_to_its_own_fitness, 2)
{
    const char *preset = _i ? "paper" : "dungeon";
    json_t *document = level_for(text(
        DOORS("'preset': '%s', 'seed': 2, 'width': 7, 'end': [3, 3], 'search': {'generations': 3}"),
        preset));
    json_t *answer = evaluate(text(DOORS("'preset': '%s'"), preset), at(document, "level"));
    ck_assert_double_eq(number_at(answer, "fitness"), number_at(document, "fitness"));
    ck_assert_int_eq(size_at(answer, "violations"), 0);
}

TEST(an_evaluation_names_each_broken_guarantee_of_a_map)
{
    json_t *answer =
        evaluate(DOORS("'pins': [{'at': [0, 0], 'doors': 6}]"), parse("[[2, 12], [2, 8]]"));
    ck_assert(json_is_false(at(answer, "playable")));
    REQUIRE_TEXT(text_at(answer, "violations.0.detail"), "No route");
    REQUIRE_TEXT(text_at(answer, "violations.1.detail"), "2 rooms cannot be reached");
    REQUIRE_TEXT(text_at(answer, "violations.2.detail"), "opens on a wall");
    ck_assert_str_eq(text_at(answer, "violations.3.field"), "pins");
    require_problem(
        evaluation_of(parse(quoted(DOORS("'levels': [[[2, 12], [2, 9]], [[2, 12], [2, 8, 1]]]")))),
        "invalid_value", "levels[1]", "Make them equal");
    require_problem(evaluate("{'generator': 'doors'}", parse("[[2, 12], [2, 8, 1]]")),
                    "invalid_value", "level", "Row 1");
}

TEST(an_evaluation_holds_a_map_to_its_counts_and_outside_doors)
{
    json_t *answer = evaluate(DOORS("'outside_doors': [{'at': [0, 0], 'side': 'north'}, {'at': "
                                    "[1, 1], 'side': 'east'}], 'constraints': {'loops': {'min': "
                                    "1}, 'dead_ends': {'max': 1}}"),
                              parse("[[7, 12], [1, 1]]"));
    ck_assert(json_is_true(at(answer, "playable")) && number_at(answer, "fitness") > 0);
    ck_assert_int_eq(size_at(answer, "violations"), 3);
    ck_assert_str_eq(text_at(answer, "violations.0.field"), "outside_doors");
    REQUIRE_TEXT(text_at(answer, "violations.1.detail"), "at least 1 loops, and the level has 0");
    REQUIRE_TEXT(text_at(answer, "violations.2.detail"),
                 "at most 1 dead ends, and the level has 2");
}

TEST(a_map_is_drawn_and_exported)
{
    json_t *document = level_for(DOORS("'seed': 1"));
    ck_assert_mem_eq(export_of(document, "png", NULL), "\x89PNG", 4);
    REQUIRE_TEXT(export_of(document, "txt", NULL), text_at(document, "level.rows.4"));
}
