#include "core/generators/scene/operators/published.h"
#include "core/generators/scene/styles/table.h"
#include "tests/support/levels.h"
#include "tests/support/vector_paths.h"

TEST(scores_match_the_vectors)
{
    json_t *vectors = parse(read_file(LW_SOURCE_DIR "/tests/vectors/scene-scores.json", NULL));
    ck_assert_int_eq(size_at(vectors, "scenes"), 6);
    for (int i = 0; i < size_at(vectors, "scenes"); i++) {
        json_t *scene = at(vectors, text("scenes.%d", i));
        const char *set = NULL;
        json_t *fitnesses = NULL;
        json_object_foreach (at(scene, "fitness"), set, fitnesses) {
            json_t *weights = keep_json(json_copy(at(vectors, text("weights.%s", set))));
            for (int j = 0; j < PLAIN_CRITERIA; j++) {
                if (!at(weights, SCENE_CRITERIA[j]))
                    json_object_set_new(weights, SCENE_CRITERIA[j], json_integer(0));
            }
            const char *name = NULL;
            json_t *expected = NULL;
            json_t *answer = NULL;
            json_object_foreach (fitnesses, name, expected) {
                answer = evaluation_of(keep_json(json_pack("{ss sO sO}", "method", name, "weights",
                                                           weights, "level", at(scene, "rows"))));
                ck_assert_double_eq_tol(number_at(answer, "fitness"), json_number_value(expected),
                                        1e-9);
            }
            json_object_foreach (at(scene, "criteria"), name, expected)
                ck_assert_double_eq_tol(number_at(at(answer, "criteria"), name),
                                        json_number_value(expected), 1e-9);
        }
    }
}

/* Replays each child's draws with no bar at all, as the published algorithm would. */
TEST_EACH(no_published_child_is_ruled_out_that_would_have_survived, 3)
{
    lw_scene_settings settings = scene_settings_of(FIRST_PAPER_PRESET + _i, 10, 10);
    lw_random random = lw_random_stream("ceiling", "test");
    lw_arena arena = {0};
    lw_scorer scorer;
    lw_scene_builder builder;
    lw_published published;
    ck_assert(lw_scorer_init(&scorer, &settings, LW_VECTOR_AUTO, &arena) &&
              lw_scene_builder_init(&builder, &settings, LW_SCENE_STYLES[settings.style],
                                    &scorer.board, random, &arena) &&
              lw_published_init(&published, &builder, &scorer, &arena) && builder.as_published);
    size_t size = lw_genome_size(&scorer.board);
    lw_genome *parent = lw_arena_take(&arena, 1, size);
    lw_genome *child = lw_arena_take(&arena, 1, size);
    lw_scene_build(&builder, parent, &random);
    lw_score bar = lw_scorer_score(&scorer, parent, LW_WORST_SCORE);

    int ruled_out = 0;
    for (int round = 0; round < 30000; round++) {
        lw_random replay = random;
        bool kept = lw_published_mutate(&published, parent, child, bar, &random) &&
                    !lw_score_beats(bar, lw_scorer_score(&scorer, child, bar));
        lw_published_mutate(&published, parent, child, LW_WORST_SCORE, &replay);
        lw_score full = lw_scorer_score(&scorer, child, LW_WORST_SCORE);
        REQUIRE(kept == !lw_score_beats(bar, full) && replay.state == random.state,
                "the short cut changed round %d", round);
        ruled_out += !kept;
        if (kept) {
            memcpy(parent, child, size);
            bar = full;
        }
    }
    ck_assert(ruled_out > 0 && ruled_out < 30000);
    lw_arena_free(&arena);
}

static json_t *evaluate(const char *request)
{
    return evaluation_of(parse(quoted("%s", request)));
}

TEST(an_evaluation_names_each_broken_guarantee)
{
    json_t *answer = evaluate("{'level': ['#######', '#P!.E.#', '#####.#', '#.#...#', '###.###'], "
                              "'constraints': {'hazards': {'max': 0}}}");
    ck_assert(json_is_true(at(answer, "playable")) && number_at(answer, "fitness") > 0);
    const char *fields[] = {"constraints.hazards", "constraints.border", "constraints.safe_route",
                            "constraints.connected"};
    ck_assert_int_eq(size_at(answer, "violations"), LW_COUNT(fields));
    for (int i = 0; i < LW_COUNT(fields); i++)
        ck_assert_str_eq(text_at(answer, text("violations.%d.field", i)), fields[i]);
}

TEST_EACH(a_level_that_cannot_be_won_scores_zero, 4)
{
    static const char *const CASES[][2] = {
        {"#P#E#", "route"}, {"#.#E#", "player"}, {"#PEE#", "exit"}, {"#PEK#", "route"}};
    json_t *answer = evaluate(
        text("{'level': {'rows': ['#####', '%s', '#####', '#####', '#####']}}", CASES[_i][0]));
    ck_assert(json_is_false(at(answer, "playable")) && number_at(answer, "fitness") == 0);
    ck_assert_str_eq(text_at(answer, "violations.0.field"), CASES[_i][1]);
}

TEST_EACH(levels_are_ranked_best_first, 3)
{
    static const char *const METHODS[] = {"fitness", "waspas", "cocoso"};
    json_t *evolved = level_for("{'seed': 1}");
    json_t *request = parse(quoted("{'rank_by': '%s', 'levels': ['#####,#P#E#,#####,#####,#####', "
                                   "'#####,#PE.#,#...#,#...#,#####']}",
                                   METHODS[_i]));
    json_array_append(at(request, "levels"), at(evolved, "level"));
    json_t *answer = evaluation_of(request);
    ck_assert(json_equal(at(answer, "ranking"), parse("[2, 1, 0]")));
    ck_assert_double_eq(number_at(answer, "results.2.fitness"), number_at(evolved, "fitness"));
    ck_assert_int_eq(size_at(answer, "results.2.violations"), 0);
}

/* Were these walked, it would be from the corner, and no route could be traced back to that. */
TEST_EACH(a_level_with_no_player_is_not_walked, 3)
{
    static const char *const FIRST_ROWS[] = {".....", "#..E.", "!..E."};
    json_t *answer =
        evaluate(text("{'level': ['%s', '.....', '.....', '.....', '....K']}", FIRST_ROWS[_i]));
    ck_assert_str_eq(text_at(answer, "violations.0.field"), "player");
    ck_assert(number_at(answer, "criteria.route") == 0 && number_at(answer, "fitness") == 0);
    ck_assert_double_gt(number_at(answer, "criteria.symmetry"), 0.5);
}

TEST(a_bad_level_is_refused_by_its_place)
{
    require_problem(evaluate("{}"), "invalid_value", "level", "Give either level");
    require_problem(evaluate("{'level': {}}"), "invalid_value", "level", "needs rows");
    require_problem(evaluate("{'levels': ['PE...,.....,.....,.....,.....', 'PE..x']}"),
                    "invalid_value", "levels[1].rows", "'x' at [4, 0]");
}
