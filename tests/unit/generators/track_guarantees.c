#include "core/base/random.h"
#include "tests/oracle/track_plain.h"
#include "tests/support/levels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void require_sound(const json_t *request)
{
    json_t *answer = answer_to(request);
    const char *fault = at(answer, "level") ? track_fault(answer) : text_at(answer, "detail");
    REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
    json_decref(answer);
}

static void require_sound_seeds(const char *request, int seeds)
{
    json_t *object = parse(quoted("%s", request));
    for (int seed = 1; seed <= seeds; seed++) {
        json_object_set_new(object, "seed", json_integer(seed));
        require_sound(object);
    }
}

/* LW_TEST_PERCENT=1000 makes this 2,000 seeds. */
TEST(a_default_circuit_keeps_its_guarantees)
{
    require_sound_seeds("{'generator': 'track'}", sweep(200));
}

TEST(a_paper_track_has_the_thesis_s_shape_and_cost)
{
    require_sound_seeds("{'generator': 'track', 'preset': 'paper', 'search': {'population': 20, "
                        "'generations': 20}}",
                        sweep(100));
}

/* With little search, which leaves more for the guarantees to catch. */
TEST(every_geometry_that_is_accepted_gives_a_sound_circuit)
{
    lw_random random = lw_random_stream("geometry", "test");
    for (int seed = 0; seed < sweep(400); seed++) {
        double radius = pow(10, 1 + 3 * lw_random_unit(&random));
        double turn = radius * (0.02 + 0.72 * pow(lw_random_unit(&random), 3));
        double width = turn * (0.5 + 1.5 * lw_random_unit(&random));
        int segments = lw_random_between(&random, 6, seed % 4 == 0 ? 64 : 24);
        int checkpoints = lw_random_below(&random, 20);
        json_t *request = json_pack("{ss si si si sf sf s{sf} s{si}}", "generator", "track", "seed",
                                    seed, "segments", segments, "checkpoints", checkpoints, "width",
                                    width, "min_turn_radius", turn, "radius", "max", radius,
                                    "search", "evaluations", 300);
        require_sound(request);
        json_decref(request);
    }
}

/* LW_TEST_PERCENT=500 makes this 500 seeds. */
TEST(a_length_with_a_tolerance_is_guaranteed)
{
    static const double TOLERANCES[] = {0.002, 0.01, 0.02, 0.05};
    lw_random random = lw_random_stream("lengths", "test");
    for (int seed = 0; seed < sweep(100); seed++) {
        int length = lw_random_between(&random, 1000, 3000);
        require_sound(
            keep_json(json_pack("{ss si si sf}", "generator", "track", "seed", seed, "length",
                                length, "length_tolerance", TOLERANCES[seed % 4])));
    }
}

TEST(a_lap_runs_in_its_direction_with_its_grid_behind_the_start)
{
    lw_random random = lw_random_stream("grids", "test");
    for (int seed = 0; seed < sweep(500); seed++) {
        bool paper = seed % 10 == 0;
        int cars = paper ? 0 : lw_random_below(&random, 65);
        const char *direction = seed % 3 == 0   ? NULL
                                : seed % 3 == 1 ? "clockwise"
                                                : "counterclockwise";
        require_sound(keep_json(json_pack("{ss si ss si ss? s{si}}", "generator", "track", "seed",
                                          seed, "style", paper ? "paper" : "circuit", "grid", cars,
                                          "direction", direction, "search", "evaluations", 200)));
    }
}

static const refusal IMPOSSIBLE[] = {
    {"{'generator': 'track', 'grid': 64, 'length': 1000}", "contradiction", "grid", "over half"},
    {"{'generator': 'track', 'preset': 'paper', 'grid': 2}", "contradiction", "grid",
     "for circuits"},
    {"{'generator': 'track', 'seed': 1, 'length_tolerance': 0.01, 'search': {'generations': 0}}",
     "unmet_constraint", "length", "within 1%"},
    {"{'generator': 'track', 'width': 41}", "contradiction", "width",
     "raise min_turn_radius to 20.5"},
    {"{'generator': 'track', 'min_turn_radius': 300}", "contradiction", "min_turn_radius",
     "no room for a straight"},
    {"{'generator': 'track', 'length': 100}", "contradiction", "length", "cannot close"},
    {"{'generator': 'track', 'length': 5000}", "contradiction", "length", "raise radius.max"},
    {"{'generator': 'track', 'radius': {'min': 400}}", "contradiction", "radius",
     "above radius.max"},
    {"{'generator': 'track', 'segments': 5}", "invalid_value", "segments", "6"},
};

TEST_EACH(impossible_geometry_is_refused_with_its_reason, LW_COUNT(IMPOSSIBLE))
{
    require_refusal(&IMPOSSIBLE[_i]);
}

static void add_to(json_t *document, const char *path, double amount)
{
    json_real_set(at(document, path), number_at(document, path) + amount);
}

static void set_both(json_t *document, const char *name, double value)
{
    json_object_set_new(at(document, "request"), name, json_real(value));
    json_object_set_new(at(document, "level"), name, json_real(value));
}

static json_t *copy_of(const json_t *document)
{
    return keep_json(json_deep_copy(document));
}

TEST(the_checker_notices_a_broken_track)
{
    const json_t *sound = level_for("{'generator': 'track', 'seed': 1}");
    ck_assert_ptr_null(track_fault(sound));

    json_t *broken = copy_of(sound);
    add_to(broken, "level.segments.3.3.0", 1);
    ck_assert_str_eq(track_fault(broken), "the lap is not closed");

    broken = copy_of(sound);
    add_to(broken, "level.segments.3.1.0", 0.5);
    ck_assert_str_eq(track_fault(broken), "the cost is wrong");
    json_real_set(at(broken, "criteria.cost"), plain_track_cost(at(broken, "level.segments")));
    ck_assert_str_eq(track_fault(broken), "a joint has a kink");

    broken = copy_of(sound);
    set_both(broken, "min_turn_radius", 1.02 * number_at(sound, "level.min_turn_radius"));
    ck_assert_str_eq(track_fault(broken), "a turn is too tight");

    broken = copy_of(sound);
    set_both(broken, "width", 150);
    ck_assert_str_eq(track_fault(broken), "the road overlaps itself");

    broken = copy_of(sound);
    json_object_set(at(broken, "level"), "start", at(broken, "level.checkpoints.2"));
    ck_assert_str_eq(track_fault(broken), "the start is not on the longest straight");

    broken = copy_of(sound);
    json_array_set(at(broken, "level.checkpoints"), 0, at(broken, "level.centerline.1"));
    ck_assert_str_eq(track_fault(broken), "the checkpoints do not divide the lap evenly");
}

TEST(the_checker_notices_a_wrong_length_direction_or_grid)
{
    const json_t *sound = level_for("{'generator': 'track', 'seed': 1, 'length_tolerance': 0.02, "
                                    "'direction': 'clockwise', 'grid': 4}");
    ck_assert_ptr_null(track_fault(sound));

    json_t *broken = copy_of(sound);
    json_object_set_new(at(broken, "request"), "length", json_integer(3000));
    ck_assert_str_eq(track_fault(broken), "the lap is too long or too short");

    broken = copy_of(sound);
    json_object_set_new(at(broken, "request"), "direction", json_string("counterclockwise"));
    ck_assert_str_eq(track_fault(broken), "the lap runs the wrong way");

    broken = copy_of(sound);
    add_to(broken, "level.heading", 10);
    ck_assert_str_eq(track_fault(broken), "the heading is not the road's");

    broken = copy_of(sound);
    add_to(broken, "level.grid.3.position.0", 4);
    ck_assert_str_eq(track_fault(broken), "a car is out of place");
}

static json_t *evaluate(const char *request, json_t *level)
{
    json_t *object = parse(quoted("%s", request));
    json_object_set(object, "level", level);
    return evaluation_of(object);
}

TEST_EACH(a_returned_track_evaluates_to_its_own_fitness, 2)
{
    const char *request =
        text("{'generator': 'track', 'preset': '%s', 'seed': 3, 'search': {'evaluations': 1500}}",
             _i ? "paper" : "circuit");
    json_t *document = level_for(request);
    json_t *answer = evaluate(request, at(document, "level"));
    ck_assert_double_eq_tol(number_at(answer, "fitness"), number_at(document, "fitness"), 1e-9);
    ck_assert_int_eq(size_at(answer, "violations"), 0);
}

TEST(an_evaluation_names_each_broken_guarantee_of_a_track)
{
    json_t *level = at(level_for("{'generator': 'track', 'seed': 3}"), "level");
    json_t *answer = evaluate("{'generator': 'track', 'width': 150, 'min_turn_radius': 80}", level);
    ck_assert_str_eq(text_at(answer, "violations.0.field"), "min_turn_radius");
    ck_assert_str_eq(text_at(answer, "violations.1.field"), "width");

    answer = evaluate("{'generator': 'track', 'length': 1000, 'length_tolerance': 0.1}", level);
    ck_assert_str_eq(text_at(answer, "violations.0.field"), "length");
    ck_assert_int_eq(
        size_at(evaluate("{'generator': 'track', 'direction': 'clockwise'}", level), "violations") +
            size_at(evaluate("{'generator': 'track', 'direction': 'counterclockwise'}", level),
                    "violations"),
        1);

    add_to(level, "segments.0.3.0", 5);
    add_to(level, "segments.0.3.1", 3);
    answer = evaluate("{'generator': 'track'}", level);
    ck_assert(json_is_false(at(answer, "playable")));
    REQUIRE_TEXT(text_at(answer, "violations.0.detail"), "do not end where the next begins");
    REQUIRE_TEXT(text_at(answer, "violations.1.detail"), "kink");
}

/* Each control point is 3 from one end and 5 from the other. */
TEST(the_cost_of_a_known_lap_is_the_thesis_s)
{
    json_t *lap = parse("[[[0,0],[0,3],[4,3],[4,0]], [[4,0],[4,-3],[0,-3],[0,0]]]");
    json_t *answer = evaluate("{'generator': 'track', 'preset': 'paper'}", lap);
    ck_assert_double_eq(plain_track_cost(lap), 8);
    ck_assert_double_eq(number_at(answer, "criteria.cost"), 8);
    ck_assert_double_eq_tol(number_at(answer, "fitness"), 1.0 / 9, 1e-12);
}

TEST(a_lap_that_is_one_point_is_judged_and_found_wanting)
{
    json_t *answer = evaluate("{'generator': 'track'}",
                              parse("[[[1,1],[1,1],[1,1],[1,1]], [[1,1],[1,1],[1,1],[1,1]]]"));
    ck_assert_int_gt(size_at(answer, "violations"), 0);
}

TEST(a_track_is_drawn_and_exported)
{
    json_t *document = level_for("{'generator': 'track', 'seed': 1, 'checkpoints': 0}");
    ck_assert_mem_eq(export_of(document, "png", NULL), "\x89PNG", 4);
    ck_assert_mem_eq(export_of(document, "svg", NULL), "<svg", 4);
}

/* A node's +z is its front, and the level's y is the model's z. */
TEST(the_model_s_start_and_cars_face_along_the_road)
{
    json_t *document = level_for("{'generator': 'track', 'seed': 2, 'grid': 3}");
    const char *model = export_of(document, "glb", NULL);
    json_t *nodes = at(keep_json(json_loads(model + 20, JSON_DISABLE_EOF_CHECK, NULL)), "nodes");
    int found = 0;
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *node = json_array_get(nodes, i);
        if (!at(node, "rotation"))
            continue;
        ck_assert_str_eq(text_at(node, "name"), found == 0 ? "start" : "grid");
        double heading = number_at(document, found == 0 ? "level.heading"
                                                        : text("level.grid.%d.heading", found - 1));
        double turn = 2 * atan2(number_at(node, "rotation.1"), number_at(node, "rotation.3"));
        ck_assert_double_eq_tol(sin(turn), cos(heading * M_PI / 180), 0.01);
        ck_assert_double_eq_tol(cos(turn), sin(heading * M_PI / 180), 0.01);
        found++;
    }
    ck_assert_int_eq(found, 4);
}
