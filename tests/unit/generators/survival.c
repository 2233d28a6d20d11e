#include "core/base/random.h"
#include "tests/oracle/survival_plain.h"
#include "tests/support/levels.h"

static void require_sound(const json_t *request)
{
    json_t *answer = answer_to(request);
    REQUIRE(at(answer, "level"), "%s: %s", json_dumps(request, 0), text_at(answer, "detail"));
    const char *fault = survival_fault(answer);
    REQUIRE(!fault, "%s: %s", fault, json_dumps(request, 0));
    json_decref(answer);
}

/* With one candidate, the ranking cannot hide a broken one. */
TEST(every_size_layout_and_difficulty_gives_a_sound_wave)
{
    lw_random random = lw_random_stream("waves", "test");
    for (int seed = 0; seed < sweep(2000); seed++) {
        int enemies = lw_random_between(&random, 1, seed % 8 == 0 ? 200 : 48);
        double difficulty = lw_random_unit(&random);
        double locks = lw_random_between(&random, 0, 10) / 20.0;
        json_t *request =
            json_pack("{ss si si sf sf ss si}", "generator", "survival", "seed", seed, "enemies",
                      enemies, "difficulty", difficulty, "locks", locks, "layout",
                      seed % 3 == 0 ? "lanes" : "polar", "candidates", seed % 5 == 0 ? 16 : 1);
        if (lw_random_percent(&random, 30))
            json_object_set_new(request, "radius",
                                json_integer(lw_random_between(&random, 20, 64)));
        require_sound(request);
        json_decref(request);
    }
}

static const struct {
    const char *options;
    int capacity;
} FULL[] = {
    {"'radius': 4", 15},
    {"'radius': 8", 60},
    {"'radius': 15", 135},
    {"'layout': 'lanes', 'lanes': 3, 'radius': 10", 18},
    {"'layout': 'lanes', 'lanes': 1, 'locks': 0.5", 40},
};

TEST_EACH(a_field_takes_as_many_enemies_as_it_says, LW_COUNT(FULL))
{
    static const char request[] =
        "{'generator': 'survival', 'candidates': 1, 'seed': %d, 'enemies': %d, %s}";
    int capacity = FULL[_i].capacity;
    for (int seed = 0; seed < sweep(40); seed++)
        require_sound(parse(quoted(request, seed, capacity - seed % 8, FULL[_i].options)));
    require_problem(answer_for(text(request, 0, capacity + 1, FULL[_i].options)), "contradiction",
                    "enemies", text("At most %d", capacity));
}

/* A front enemy with a child, and a lock whose key is that child. */
static json_t *small_wave(void)
{
    return parse(quoted(
        "{'request': {'enemies': 3, 'layout': 'polar', 'locks': 0.3, 'lanes': 2, 'radius': 9},"
        " 'level': {'layout': 'polar', 'enemy_radius': 0.5, 'order': [0, 1, 2],"
        " 'difficulty': 0.83333333333, 'enemies': ["
        "{'id': 0, 'kind': 'enemy', 'angle': 0, 'distance': 3},"
        "{'id': 1, 'kind': 'enemy', 'angle': 0.05, 'distance': 6, 'parent': 0},"
        "{'id': 2, 'kind': 'lock', 'angle': 3, 'distance': 3, 'key': 1}]}}"));
}

static json_t *evaluate(json_t *level)
{
    return evaluation_of(
        keep_json(json_pack("{ss si sO}", "generator", "survival", "radius", 9, "level", level)));
}

static const struct {
    const char *path;
    const char *change;
    const char *fault; /* as the plain checker tells it */
    const char *field; /* as evaluation does, which ignores the order and the difficulty */
    bool playable;
} BROKEN[] = {
    {"level.enemies.1", "'angle': 0.09", "shadow", "parent", true},
    {"level.enemies.1", "'distance': 3.9, 'angle': 0", "overlap", "enemies", true},
    {"level.enemies.1", "'distance': 8.6", "outside", "radius", true},
    {"level.enemies.2", "'distance': 0.4", "outside", "distance", true},
    {"level.enemies.2", "'angle': 0, 'distance': 1.5", "meets another", "order", false},
    {"level.enemies.2", "'key': 2", "before its key", "order", false},
    {"level.enemies.2", "'key': 7", "a key is wrong", "key", false},
    {"level.enemies.2", "'kind': 'enemy'", "a key is wrong", "key", false},
    {"level.enemies.1", "'parent': 7", "a parent", "parent", false},
    {"level.enemies.2", "'id': 0", "an id", "id", false},
    {"level", "'order': [1, 0, 2]", "meets another", NULL, true},
    {"level", "'order': [0, 2, 1]", "before its key", NULL, true},
    {"level", "'order': [0, 1, 1]", "every enemy once", NULL, true},
    {"level", "'difficulty': 0.5", "difficulty", NULL, true},
};

TEST_EACH(the_plain_checker_and_evaluation_notice_a_broken_wave, LW_COUNT(BROKEN))
{
    json_t *document = small_wave();
    REQUIRE(!survival_fault(document), "%s", survival_fault(document));
    json_object_update(at(document, BROKEN[_i].path), parse(quoted("{%s}", BROKEN[_i].change)));
    const char *fault = survival_fault(document);
    REQUIRE(fault, "no fault was found");
    REQUIRE_TEXT(fault, BROKEN[_i].fault);

    json_t *verdict = evaluate(at(document, "level"));
    ck_assert(json_is_true(at(verdict, "playable")) == BROKEN[_i].playable);
    if (BROKEN[_i].field)
        ck_assert_str_eq(text_at(verdict, "violations.0.field"), BROKEN[_i].field);
    else
        ck_assert_int_eq(size_at(verdict, "violations"), 0);
}

TEST(a_users_wave_may_be_a_bare_list_with_ids_of_its_own)
{
    json_t *verdict = evaluate(parse(quoted("[{'id': 70, 'angle': 1, 'distance': 6, 'parent': 9},"
                                            " {'id': 9, 'angle': 1, 'distance': 5.5}]")));
    ck_assert(json_is_true(at(verdict, "playable")));
    ck_assert_str_eq(text_at(verdict, "violations.0.detail"), "Enemies 70 and 9 overlap.");
}

TEST(a_made_wave_evaluates_to_its_own_scores_and_can_be_drawn)
{
    for (int seed = 0; seed < 10; seed++) {
        json_t *document = level_for(text("{'generator': 'survival', 'seed': %d, 'preset': '%s'}",
                                          seed, seed % 2 ? "siege" : "invasion"));
        json_t *verdict = evaluation_of(keep_json(
            json_pack("{ss sO}", "generator", "survival", "level", at(document, "level"))));
        ck_assert_int_eq(size_at(verdict, "violations"), 0);
        ck_assert(json_equal(at(verdict, "criteria"), at(document, "criteria")));
        ck_assert(json_equal(at(verdict, "fitness"), at(document, "fitness")));
        REQUIRE_TEXT(export_of(document, "svg", NULL), "lock");
    }
}
