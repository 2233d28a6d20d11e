#include "core/generators/scene/operators/published.h"
#include "core/generators/scene/scene.h"
#include "tests/oracle/scene_plain.h"
#include "tests/support/levels.h"

static const char *const CRITERIA[] = {"symmetry",      "balance",   "distance",   "safety",
                                       "similarity",    "proximity", "continuity", "focal_point",
                                       "common_region", "route"};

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
            for (int j = 0; j < LW_COUNT(CRITERIA); j++) {
                if (!at(weights, CRITERIA[j]))
                    json_object_set_new(weights, CRITERIA[j], json_integer(0));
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

static lw_scene_settings settings_of(int preset, int width, int height)
{
    lw_scene_settings defaults = {0};
    lw_preset_apply(&LW_SCENE_GENERATOR, &LW_SCENE_PRESETS[preset], &defaults);
    lw_scene_settings settings = defaults;
    lw_fields_unset_derived(LW_SCENE_OPTIONS, &settings);
    settings.width = width;
    settings.height = height;
    lw_scene_derive(&settings, &defaults);
    return settings;
}

/* Sides around every boundary of the layout: compact or not, and whole words and blocks. */
static int awkward_side(lw_random *random)
{
    static const int SIDES[] = {5,  6,  7,  8,  9,  10, 15, 16, 16,  17,
                                23, 24, 31, 32, 33, 63, 64, 65, 127, 128};
    return SIDES[lw_random_below(random, lw_random_percent(random, 70) ? 10 : LW_COUNT(SIDES))];
}

static plain_scene random_scene(lw_random *random, lw_grid *grid)
{
    static const char *const MIXES[] = {".#!$", "........##!$", ".......#", "##########.!",
                                        ".",    "!$."};
    const char *mix = MIXES[lw_random_below(random, LW_COUNT(MIXES))];
    grid->width = awkward_side(random);
    grid->height = awkward_side(random);
    int cells = grid->width * grid->height;
    for (int i = 0; i < cells; i++)
        grid->cells[i] = mix[lw_random_below(random, (int)strlen(mix))];
    for (const char *marker = lw_random_percent(random, 40) ? "PEK" : "PE"; *marker;) {
        char *cell = &grid->cells[lw_random_below(random, cells)];
        if (!strchr("PEK", *cell))
            *cell = *marker++;
    }
    plain_scene scene = {.width = grid->width, .height = grid->height};
    for (int y = 0; y < grid->height; y++)
        scene.rows[y] = grid->cells + (ptrdiff_t)y * grid->width;
    return scene;
}

TEST_EACH(every_vector_path_equals_the_plain_form, LW_VECTOR_AVX512)
{
    lw_random random = lw_random_stream("kernel", "test");
    lw_grid grid = {.cells = scratch((size_t)LW_SCENE_MAX_SIDE * LW_SCENE_MAX_SIDE)};
    for (int round = 0; round < sweep(1500); round++) {
        plain_scene scene = random_scene(&random, &grid);
        lw_scene_settings settings = settings_of(0, grid.width, grid.height);
        settings.constraints.safe_route = round % 2;
        lw_arena arena = {0};
        lw_scorer scorer;
        lw_measures measures;
        ck_assert(
            lw_scorer_init(&scorer, &settings, (lw_vector_path)(LW_VECTOR_PORTABLE + _i), &arena));
        lw_genome *genome = lw_arena_take(&arena, 1, lw_genome_size(&scorer.board));
        lw_genome_load(&scorer.board, &grid, genome);
        lw_scorer_measure(&scorer, genome, &measures);

        ck_assert_int_eq(measures.walk.steps, plain_route_steps(&scene, round % 2));
        ck_assert_int_eq(measures.hazards, plain_count(&scene, '!'));
        for (lw_scene_criterion criterion = 0; criterion <= LW_SCENE_ROUTE; criterion++) {
            double tuned = lw_criterion_value(criterion, measures.criteria[criterion]);
            double plain = plain_criterion(&scene, CRITERIA[criterion], round % 2);
            REQUIRE(fabs(tuned - plain) < 1e-12, "%s on %d x %d: %g, not %g", CRITERIA[criterion],
                    grid.width, grid.height, tuned, plain);
        }
        lw_arena_free(&arena);
    }
}

/* Replays each child's draws with no bar at all, as the published algorithm would. */
TEST_EACH(no_published_child_is_ruled_out_that_would_have_survived, 3)
{
    enum {
        FIRST_PAPER_PRESET = 4
    };
    lw_scene_settings settings = settings_of(FIRST_PAPER_PRESET + _i, 10, 10);
    lw_random random = lw_random_stream("ceiling", "test");
    lw_arena arena = {0};
    lw_scorer scorer;
    lw_scene_builder builder;
    lw_published published;
    ck_assert(lw_scorer_init(&scorer, &settings, LW_VECTOR_AUTO, &arena) &&
              lw_scene_builder_init(&builder, &settings, &scorer.board, random, &arena) &&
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

TEST(a_bad_level_is_refused_by_its_place)
{
    require_problem(evaluate("{}"), "invalid_value", "level", "Give either level");
    require_problem(evaluate("{'level': {}}"), "invalid_value", "level", "needs rows");
    require_problem(evaluate("{'levels': ['PE...,.....,.....,.....,.....', 'PE..x']}"),
                    "invalid_value", "levels[1].rows", "'x' at [4, 0]");
}
