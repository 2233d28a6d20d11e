#include "core/base/random.h"
#include "tests/oracle/platformer_plain.h"
#include "tests/support/levels.h"

#include <string.h>

#define PLATFORMER "{'generator': 'platformer', "

static void require_sound(const json_t *answer)
{
    REQUIRE(at(answer, "level"), "%s", text_at(answer, "detail"));
    const char *fault = platformer_fault(answer);
    REQUIRE(!fault, "%s: %s", fault, json_dumps(at(answer, "request"), JSON_COMPACT));
}

static json_t *random_request(lw_random *random, int seed)
{
    int most = lw_random_percent(random, 97) ? 6 : 16;
    int columns = lw_random_between(random, 1, most);
    int rows = lw_random_between(random, columns == 1 ? 2 : 1, most);
    double difficulty = lw_random_between(random, 0, 20) / 20.0;
    bool gravity = lw_random_percent(random, 85);
    json_t *request = json_pack("{ss si s{si si} sf sb si}", "generator", "platformer", "seed",
                                seed, "rooms", "columns", columns, "rows", rows, "difficulty",
                                difficulty, "gravity", gravity, "candidates", 1);
    if (lw_random_percent(random, 60)) {
        int longest = lw_random_percent(random, 70) ? 3 : 8;
        int height = lw_random_between(random, 1, longest);
        int distance = lw_random_between(random, 1, longest);
        int bounce = lw_random_between(random, height, 8);
        json_object_set_new(request, "physics",
                            json_pack("{si si si}", "jump_height", height, "jump_distance",
                                      distance, "trampoline_height", bounce));
    }
    return request;
}

/* With one candidate, no broken level can hide behind a better one. */
TEST(every_size_difficulty_and_physics_gives_a_sound_level)
{
    lw_random random = lw_random_stream("platformer", "test");
    for (int seed = 0; seed < sweep(2000); seed++) {
        json_t *request = random_request(&random, seed);
        json_t *answer = answer_to(request);
        require_sound(answer);
        json_decref(answer);
        json_decref(request);
    }
}

/* Tall players in mazes with one candidate, and players of any height who dig. */
TEST_EACH(tall_players_and_breakable_blocks_give_sound_levels, 2)
{
    lw_random random = lw_random_stream("variations", "test");
    for (int seed = 0; seed < sweep(500); seed++) {
        json_t *request = random_request(&random, seed);
        int height = lw_random_between(&random, _i ? 1 : 2, 3);
        json_object_update_recursive(
            request, keep_json(json_pack("{sb si s{si}}", "breakable", _i, "candidates", _i ? 4 : 1,
                                         "physics", "height", height)));
        json_t *answer = answer_to(request);
        require_sound(answer);
        json_decref(answer);
        json_decref(request);
    }
}

TEST(every_preset_and_the_largest_shapes_give_sound_levels)
{
    static const char *const OPTIONS[] = {
        "'preset': 'labyrinth'",
        "'preset': 'run'",
        "'preset': 'tower'",
        "'preset': 'top-down'",
        "'preset': 'mine'",
        "'preset': 'mine', 'rooms': {'columns': 16, 'rows': 16}, 'physics': {'height': 3}",
        "'obstacles': false",
        "'rooms': {'columns': 48, 'rows': 5}, 'candidates': 2",
        "'rooms': {'columns': 1, 'rows': 48}, 'physics': {'jump_height': 8}",
    };
    for (int i = 0; i < LW_COUNT(OPTIONS); i++)
        require_sound(answer_for(text(PLATFORMER "'seed': 1, %s}", OPTIONS[i])));
}

static void set_tile(json_t *rows, int x, int y, char tile)
{
    char *row = text("%s", json_string_value(json_array_get(rows, (size_t)y)));
    row[x] = tile;
    json_array_set_new(rows, (size_t)y, json_string(row));
}

TEST(the_checker_notices_a_broken_level)
{
    const json_t *sound = level_for(PLATFORMER "'seed': 1}");
    json_t *weak = keep_json(json_deep_copy(sound));
    json_object_set_new(at(weak, "request.physics"), "jump_distance", json_integer(0));
    ck_assert_pstr_eq(platformer_fault(weak), "route");

    json_t *cramped = keep_json(json_deep_copy(sound));
    json_object_set_new(at(cramped, "request.physics"), "height", json_integer(3));
    ck_assert_pstr_eq(platformer_fault(cramped), "route");

    json_t *unbreakable = level_for(PLATFORMER "'seed': 1, 'preset': 'mine'}");
    json_object_set(at(unbreakable, "request"), "breakable", json_false());
    ck_assert_pstr_eq(platformer_fault(unbreakable), "route");

    json_t *astray = keep_json(json_deep_copy(sound));
    json_array_remove(at(astray, "level.route"), 3);
    ck_assert_pstr_eq(platformer_fault(astray), "the route is not the moves");
    json_object_set_new(at(astray, "level"), "solution", json_string("UUUUUUR"));
    ck_assert_pstr_eq(platformer_fault(astray), "a move breaks the rules");

    json_t *pocket = keep_json(json_deep_copy(sound));
    for (int cell = 0; cell < 9; cell++)
        set_tile(at(pocket, "level.rows"), cell % 3, cell / 3, cell == 4 ? '.' : '#');
    ck_assert_pstr_eq(platformer_fault(pocket), "traps");
    set_tile(at(pocket, "level.rows"), 1, 1, '$');
    ck_assert_pstr_eq(platformer_fault(pocket), "bonuses");
}

static const struct {
    const char *rows;
    const char *options;
    bool playable;
    const char *broken;
} VERDICTS[] = {
    {".....,P...E,#^^##", "", true, NULL},
    {".....,P...E,#^^^#", "", false, "route"},
    {".....,P...E,#^^^#", ", 'physics': {'jump_distance': 4}", true, NULL},
    {".....,P...E,#...#", "", false, "route"},
    {".E,.#,.#,P#,##", "", false, "route"},
    {".E,.#,.#,P#,T#", "", true, NULL},
    {".E,.#,.#,P#,##", ", 'gravity': false", true, NULL},
    {"..E,.H#,.H#,PH#,###", ", 'physics': {'jump_height': 0}", true, NULL},
    {"....,P..E,#.##,#.##,#.##,####", "", true, "traps"},
    {"PE$,###", "", true, "bonuses"},
    {"....,P..E,#$##,#^##", "", true, "bonuses"},
    {".#.,P.E,###", "", true, NULL},
    {".#.,P.E,###", ", 'physics': {'height': 2}", false, "route"},
    {"#..,P.E,###", ", 'physics': {'height': 2}", false, "player"},
    {".$.E,P...,####", ", 'physics': {'height': 2, 'jump_height': 0}", true, NULL},
    {".^.,P.E,###", ", 'physics': {'height': 2}", false, "route"},
    {"#####,#P#E#,#####", ", 'breakable': true", true, NULL},
    {"###,#P#,###,#E#,###", ", 'breakable': true", true, NULL},
    {"###,#E#,###,#P#,###", ", 'breakable': true", false, "route"},
    {"P#E,###", ", 'breakable': true", false, "route"},
    {"PPE,###", "", false, "player"},
    {"P..,###", "", false, "exit"},
};

TEST_EACH(an_evaluation_names_what_a_level_breaks, LW_COUNT(VERDICTS))
{
    json_t *verdict = evaluation_of(
        parse(quoted(PLATFORMER "'level': '%s'%s}", VERDICTS[_i].rows, VERDICTS[_i].options)));
    ck_assert(json_is_true(at(verdict, "playable")) == VERDICTS[_i].playable);
    ck_assert((number_at(verdict, "fitness") > 0) == VERDICTS[_i].playable);
    ck_assert_pstr_eq(json_string_value(at(verdict, "violations.0.field")), VERDICTS[_i].broken);
}

TEST(an_evaluation_agrees_with_the_document_and_with_the_checker_on_damaged_levels)
{
    lw_random random = lw_random_stream("damage", "test");
    int rounds = sweep(400);
    int broken = 0;
    for (int seed = 0; seed < rounds; seed++) {
        json_t *request = keep_json(random_request(&random, seed));
        json_object_set_new(request, "rooms", json_pack("{si si}", "columns", 2, "rows", 2));
        if (seed % 2 == 1)
            json_object_update_recursive(
                request, keep_json(json_pack("{sb si s{si}}", "breakable", seed % 4 == 1,
                                             "candidates", 4, "physics", "height", 1 + seed % 3)));
        json_t *document = keep_json(answer_to(request));
        json_object_set(request, "level", at(document, "level"));
        ck_assert(json_equal(at(evaluation_of(request), "fitness"), at(document, "fitness")));

        json_t *rows = at(document, "level.rows");
        for (int i = 0; i < 16; i++) {
            int cell = lw_random_below(&random, 400);
            set_tile(rows, cell % 20, cell / 20, "...##^TH"[lw_random_below(&random, 8)]);
        }
        const char *expected = platformer_broken_guarantee(at(document, "request"), rows);
        ck_assert_pstr_eq(json_string_value(at(evaluation_of(request), "violations.0.field")),
                          expected);
        broken += expected != NULL;
    }
    REQUIRE(broken > rounds / 10 && broken < rounds, "%d of %d were broken", broken, rounds);
}

TEST(a_level_seen_from_above_is_evaluated_so_unless_the_request_says_otherwise)
{
    json_t *request = parse(quoted(PLATFORMER "'seed': 1}"));
    json_object_set(request, "level",
                    at(level_for(PLATFORMER "'seed': 1, 'preset': 'top-down'}"), "level"));
    ck_assert(json_is_true(at(evaluation_of(request), "playable")));
    json_object_set(request, "gravity", json_true());
    ck_assert(json_is_false(at(evaluation_of(request), "playable")));
}

TEST(a_level_says_how_tall_its_player_is_and_whether_blocks_break)
{
    json_t *plain = level_for(PLATFORMER "'seed': 1}");
    ck_assert(!at(plain, "level.player_height") && !at(plain, "level.breakable"));
    json_t *mine = level_for(PLATFORMER "'seed': 1, 'preset': 'mine', 'physics': {'height': 3}}");
    json_t *verdict = evaluation_of(
        keep_json(json_pack("{ss sO}", "generator", "platformer", "level", at(mine, "level"))));
    ck_assert(json_equal(at(verdict, "criteria"), at(mine, "criteria")));
    REQUIRE_TEXT(export_of(mine, "tmj", NULL), "\"body\"");
}

TEST(the_theme_leaves_the_rows_alone)
{
    json_t *meadow = level_for(PLATFORMER "'seed': 1, 'theme': 'meadow'}");
    json_t *temple = level_for(PLATFORMER "'seed': 1, 'theme': 'temple'}");
    ck_assert(json_equal(at(meadow, "level.rows"), at(temple, "level.rows")));
    size_t length = 0;
    ck_assert(strcmp(export_of(meadow, "tmj", &length), export_of(temple, "tmj", &length)) != 0);
}
