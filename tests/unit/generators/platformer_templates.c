#include "core/base/random.h"
#include "core/generators/platformer/rooms/stock.h"
#include "tests/oracle/platformer_plain.h"
#include "tests/support/levels.h"

#include <string.h>

#define PLATFORMER "{'generator': 'platformer', "
#define ROCK "##########,"
#define SIX_ROCKS ROCK ROCK ROCK ROCK ROCK ROCK
#define TUNNEL SIX_ROCKS ROCK "..........,....$$....," ROCK
#define LADDERS                                                                                    \
    "##H####H##,#.H....H.#,#.H....H.#,#.H....H.#,#.H....H.#,#.H....H.#,#.H....H.#,#.H....H.#,"     \
    "..H....H..,##H####H##"
#define OWN(rows, more) PLATFORMER "'templates': [{'rows': '" rows "'" more "}]"

/* A dead end with a low door to the west, and a pillar by which to know it. */
#define LAIR                                                                                       \
    ROCK "#........#,#........#,#........#,#...##...#,#........#,.........#,.........#,.........#" \
         "," ROCK

static const refusal REFUSALS[] = {
    {OWN(TUNNEL, "") ", 'physics': {'height': 3}}", "contradiction", "templates[0]", "rows 6 to 8"},
    {OWN(SIX_ROCKS ROCK "....#.....,..........," ROCK, "") ", 'physics': {'height': 2}}",
     "contradiction", "templates[0]", "with height 2, jump_height"},
    {OWN(TUNNEL, ", 'min': 2, 'max': 1") "}", "contradiction", "templates[0]", "above"},
    {OWN(TUNNEL, ", 'min': 25") "}", "contradiction", "templates", "add up to 25"},
    {OWN(LADDERS, ", 'max': 23") ", 'stock': false}", "contradiction", "templates", "add up to 23"},
    {OWN(TUNNEL, ", 'min': 1") ", 'rooms': {'columns': 1}}", "contradiction", "templates[0]",
     "one column"},
    {OWN(LAIR, ", 'min': 3") ", 'preset': 'run', 'seed': 1}", "unmet_constraint", "templates[0]",
     "at least 3 uses, and the level has 2"},
    {OWN(SIX_ROCKS ROCK ROCK ".........#," ROCK, ", 'openings': 'WE'") "}", "contradiction",
     "templates[0]", "east opening of templates[0] is blocked"},
    {OWN("####.#####," SIX_ROCKS ROCK "..........," ROCK, "") "}", "contradiction", "templates[0]",
     "north opening of templates[0] is blocked. Put an H"},
    {OWN(SIX_ROCKS ROCK ROCK "....#.....," ROCK, "") "}", "contradiction", "templates[0]",
     "to the west at [0, 8] is blocked"},
    {OWN(SIX_ROCKS "..........,..........,..........,###^^^####", "") "}", "contradiction",
     "templates[0]", "with jump_height 2, jump_distance 3"},
    {OWN(ROCK "###.######," SIX_ROCKS "..........," ROCK, "") "}", "contradiction", "templates[0]",
     "traps a player at [3, 1]"},
    {OWN(SIX_ROCKS ROCK ROCK ROCK ROCK, "") "}", "contradiction", "templates[0]", "no opening"},
    {OWN(TUNNEL, "") ", 'gravity': false}", "contradiction", "templates[0]", "cells 4 and 5"},
    {OWN(TUNNEL, "") ", 'stock': false}", "contradiction", "templates", "opens to the south"},
    {PLATFORMER "'stock': false}", "contradiction", "templates", "no template gives"},
    {PLATFORMER "'templates': [{'difficulty': 1}]}", "invalid_value", "templates[0]", "needs rows"},
    {PLATFORMER "'physics': {'jump_height': 0}}", "contradiction", "physics",
     "No template suits the physics: with jump_height 0"},
    {PLATFORMER "'physics': {'jump_distance': 0}}", "contradiction", "physics",
     "No template suits the physics"},
    {PLATFORMER "'physics': {'trampoline_height': 1}}", "contradiction",
     "physics.trampoline_height", "below the jump_height of 2"},
    {PLATFORMER "'rooms': {'columns': 1, 'rows': 1}}", "invalid_value", "rooms", "2 to 256, not 1"},
    {PLATFORMER "'rooms': {'columns': 17, 'rows': 16}}", "invalid_value", "rooms", "not 272"},
};

TEST_EACH(a_request_that_cannot_be_built_is_refused_with_its_cause, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

TEST(own_templates_come_before_the_stock_and_keep_their_bonuses)
{
    json_t *document = level_for(
        OWN(TUNNEL, "") ", 'seed': 1, 'preset': 'run', 'difficulty': 0, 'obstacles': false}");
    ck_assert_pstr_eq(platformer_fault(document), NULL);
    ck_assert_uint_eq(strspn(text_at(document, "level.rows.6"), "#"), 100);
    REQUIRE_TEXT(text_at(document, "level.rows.8"), "....$$........$$........$$....");
}

TEST(a_template_is_used_within_its_min_and_max)
{
    static const char *const PRESETS[] = {"labyrinth", "run", "tower", "mine"};
    lw_random random = lw_random_stream("uses", "test");
    uint64_t lairs = 0;
    for (int seed = 0; seed < sweep(500); seed++) {
        int tunnels = lw_random_between(&random, 0, seed % 4 == 2 ? 0 : 3);
        json_t *document = level_for(text(
            PLATFORMER "'seed': %d, 'preset': '%s', 'obstacles': false, 'candidates': 3, "
                       "'templates': [{'rows': '" LAIR "', 'min': 1, 'max': 1}, {'rows': '" TUNNEL
                       "', 'min': %d, 'max': 4}, {'rows': '" LADDERS "', 'max': %d}]}",
            seed, PRESETS[seed % 4], tunnels, lw_random_below(&random, 3)));
        ck_assert_pstr_eq(platformer_fault(document), NULL);
        for (int i = 0; seed % 4 == 0 && i < size_at(document, "level.placements"); i++) {
            const json_t *placement = at(document, text("level.placements.%d", i));
            if (int_at(placement, "template") == 0)
                lairs |= UINT64_C(1)
                         << (int_at(placement, "room.1") * 6 + int_at(placement, "room.0"));
        }
    }
    REQUIRE(__builtin_popcountll(lairs) > lw_min(sweep(500) / 25, 18),
            "the lair keeps to a few rooms");
}

TEST(the_checker_notices_a_template_that_is_misused)
{
    json_t *document = level_for(OWN(LAIR, ", 'min': 1") ", 'seed': 1, 'obstacles': false}");
    json_object_set_new(at(document, "request.templates.0"), "max", json_integer(0));
    ck_assert_pstr_eq(platformer_fault(document), "a template is used too seldom or too often");
    json_array_set_new(at(document, "request.templates.0.rows"), 4, json_string("#........#"));
    ck_assert_pstr_eq(platformer_fault(document), "a room is not its template");
}

/* The id is that of release 1.0.0, in which a template had no such members. */
TEST(a_template_without_min_and_max_keeps_its_id)
{
    json_t *document = level_for(OWN(TUNNEL, "") ", 'seed': 1}");
    ck_assert_str_eq(text_at(document, "id"), "b8fe8ec88a627f9e08547105e183cb68");
    ck_assert_ptr_null(at(document, "level.placements"));
}

TEST(ladders_alone_serve_a_player_who_cannot_jump)
{
    for (int seed = 0; seed < sweep(50); seed++) {
        json_t *document = level_for(
            text("%s, 'stock': false, 'physics': {'jump_height': 0}, 'candidates': 1, 'seed': %d}",
                 OWN(LADDERS, ""), seed));
        ck_assert_pstr_eq(platformer_fault(document), NULL);
    }
}

TEST(any_template_that_is_accepted_gives_a_sound_level)
{
    lw_random random = lw_random_stream("templates", "test");
    int rounds = sweep(1000);
    int accepted = 0;
    for (int seed = 0; seed < rounds; seed++) {
        char rows[] = LADDERS;
        for (int i = 0; i < 14; i++) {
            int cell = lw_random_below(&random, LW_ROOM_CELLS);
            rows[cell + cell / LW_ROOM_SIDE] =
                LW_ROOM_ALPHABET[lw_random_below(&random, sizeof LW_ROOM_ALPHABET - 1)];
        }
        json_t *answer = answer_for(
            text(PLATFORMER "'seed': %d, 'candidates': 1, 'rooms': {'columns': 3, 'rows': 3}, "
                            "'stock': %d, 'templates': [{'rows': '%s'}]}",
                 seed, seed % 2, rows));
        accepted += at(answer, "level") != NULL;
        if (at(answer, "level"))
            REQUIRE(!platformer_fault(answer), "%s: %s", platformer_fault(answer), rows);
        else
            REQUIRE(strcmp(text_at(answer, "code"), "contradiction") == 0, "%s: %s", rows,
                    text_at(answer, "detail"));
    }
    ck_assert_int_ge(accepted, rounds / 4);
}

/* The file's entries of one kind, as the rows that a user would send. */
static json_t *stock_templates(const char *kind)
{
    const char *entry = LW_PLATFORMER_ROOMS->bytes;
    json_t *templates = keep_json(json_array());
    while ((entry = strstr(entry, text("\n%s ", kind))) != NULL) {
        entry = strchr(entry + 1, '\n');
        json_array_append_new(templates, json_stringn(entry, LW_ROOM_CELLS + LW_ROOM_SIDE));
    }
    return templates;
}

TEST_EACH(every_room_of_the_stock_passes_the_check_of_a_users_own, 1 + LW_TALLEST_PLAYER)
{
    json_t *templates = stock_templates(_i == 0 ? "top-room" : _i == 1 ? "room" : "tall-room");
    ck_assert_uint_ge(json_array_size(templates), _i == 0 ? 24 : _i == 1 ? 100 : 12);
    for (size_t i = 0; i < json_array_size(templates); i++) {
        json_t *request = parse(
            quoted(PLATFORMER
                   "'preset': 'run', 'candidates': 1, 'gravity': %s, 'physics': {'height': %d}}",
                   _i ? "true" : "false", lw_max(_i, 1)));
        json_object_set_new(request, "templates",
                            json_pack("[{sO}]", "rows", json_array_get(templates, i)));
        json_t *answer = keep_json(answer_to(request));
        REQUIRE(at(answer, "level"), "%s%s", text_at(answer, "detail"),
                json_string_value(json_array_get(templates, i)));
    }
}

/* The check takes this for granted. Better physics only add moves, so the weakest decide. */
TEST_EACH(the_stock_has_every_shape_of_room_for_the_weakest_jump, 1 + LW_TALLEST_PLAYER)
{
    lw_platformer_settings settings = {
        .gravity = _i > 0, .physics = {1, 1, 1, lw_max(_i, 1)}, .stock = true};
    lw_room_stock *stock = scratch(sizeof *stock);
    lw_room_draft room;
    lw_room_stock_read(stock, &settings);
    lw_draft_init(&room, &settings);
    for (int doors = 1; doors < 1 << (settings.gravity ? LW_DOOR_COUNT : LW_DIRECTIONS); doors++) {
        int free_sides = doors & (LW_EAST | LW_SOUTH);
        int fixed = doors & lw_doors_on(LW_NORTH | LW_WEST);
        bool fits = (fixed | free_sides) != doors || (doors & doors >> LW_DIRECTIONS);
        for (int i = 0; !fits && i < stock->template_count; i++)
            fits = lw_template_offers(&stock->templates[i], fixed, free_sides) &&
                   lw_draft_fit(&room, &stock->templates[i], fixed, free_sides, NULL);
        REQUIRE(fits, "no template has the doors %#x", (unsigned)doors);
    }
}
