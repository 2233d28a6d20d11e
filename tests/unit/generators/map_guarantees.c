#include "tests/oracle/map_plain.h"
#include "tests/oracle/rules/rules_plain.h"
#include "tests/oracle/scene_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/maps.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const STYLES[] = {"rooms", "caverns", "halls", "labyrinth", "field", "noise"};
static const char *const PRESETS[] = {"crypt", "duel", "free-for-all", "wilds", "blank"};

static void require_sound(const json_t *request, const json_t *answer)
{
    const char *fault = at(answer, "level") ? map_fault(answer) : text_at(answer, "detail");
    REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
}

static json_t *sound_map(const char *request)
{
    json_t *answer = answer_for(request);
    require_sound(parse(quoted("%s", request)), answer);
    return answer;
}

TEST_EACH(a_preset_keeps_its_guarantees_in_every_style_and_size, LW_COUNT(PRESETS))
{
    static const int SIZES[][2] = {{48, 32}, {16, 16}, {48, 32}, {16, 16}, {128, 80}};
    for (int seed = 0; seed < sweep(30); seed++) {
        const int *size = SIZES[seed % LW_COUNT(SIZES)];
        sound_map(text("{'generator': 'map', 'preset': '%s', 'seed': %d, 'style': '%s', 'width': "
                       "%d, 'height': %d}",
                       PRESETS[_i], seed, STYLES[seed % LW_COUNT(STYLES)], size[0], size[1]));
    }
}

static void require_same_verdict(const json_t *document)
{
    json_t *request = keep_json(json_deep_copy(at(document, "request")));
    json_object_set(request, "level", at(document, "level.rows"));
    json_t *verdict = evaluation_of(request);
    REQUIRE(size_at(verdict, "violations") == 0 && json_is_true(at(verdict, "playable")) &&
                json_equal(at(verdict, "criteria"), at(document, "criteria")) &&
                json_equal(at(verdict, "fitness"), at(document, "fitness")),
            "%s of %s", json_dumps(verdict, 0), json_dumps(request, JSON_COMPACT));
}

/* Some of these games are impossible, and may be refused; but a level is always sound, and its
 * evaluation agrees. LW_TEST_PERCENT=2500 makes this 10,000 levels. */
TEST_EACH(no_level_of_a_random_game_breaks_a_guarantee, 2)
{
    lw_random random = lw_random_stream(text("games %d", _i), "test");
    int refused = 0;
    int made = 0;
    for (int seed = 0; made < sweep(200); seed++) {
        json_t *request = random_map(&random, seed);
        json_t *answer = answer_to(request);
        if (at(answer, "level")) {
            require_sound(request, answer);
            if (made++ % 4 == 0)
                require_same_verdict(answer);
        } else {
            REQUIRE(int_at(answer, "status") == 422 && at(answer, "field"), "%s",
                    text_at(answer, "detail"));
            refused++;
        }
        json_decref(answer);
        json_decref(request);
    }
    REQUIRE(refused < made / 4 + 5, "%d games were refused, and %d made", refused, made);
}

/* Sizes on both sides of those at which revision 1 counted wrongly, with long runs of one tile. */
TEST_EACH(the_looks_of_the_largest_maps_are_those_of_a_plain_count, 2)
{
    static const char *const LOOKS[] = {"symmetry",   "balance",     "similarity",   "proximity",
                                        "continuity", "focal_point", "common_region"};
    static const int SIZES[][3] = {{170, 128, 1}, {171, 9, 2},  {9, 129, 2},
                                   {24, 200, 2},  {248, 40, 2}, {256, 256, 2}};
    for (int i = 0; i < LW_COUNT(SIZES); i++) {
        json_t *map = sound_map(text(
            "{'generator': 'map', 'preset': 'blank', 'seed': 4, 'width': %d, "
            "'height': %d, %s, 'search': {'population': 2, 'generations': 0}}",
            SIZES[i][0], SIZES[i][1],
            _i ? "'style': 'field', 'border': false, 'open': {'min': 0.99}" : "'style': 'rooms'"));
        ck_assert_int_eq(int_at(map, "revision"), SIZES[i][2]);
        plain_scene walls = plain_scene_of(at(map, "level.rows"));
        for (int look = 0; look < LW_COUNT(LOOKS); look++)
            ck_assert_double_eq_tol(number_at(map, text("criteria.%s", LOOKS[look])),
                                    plain_criterion(&walls, LOOKS[look], false), 1e-9);
    }
}

static char cell_of(const json_t *document, int x, int y)
{
    return text_at(document, text("level.rows.%d", y))[x];
}

/* Every other chunk is of a game with a lock, which must not change its edges. */
static json_t *chunk_of(int style, int width, int x, int y)
{
    return sound_map(
        text("{'generator': 'map', 'preset': 'wilds', 'seed': 'world', 'style': '%s', 'width': 31, "
             "'height': 22, 'passage_width': %d, 'border': %s, 'chunk': [%d, %d], "
             "'open': {'min': %g}, 'search': {'target_fitness': 0.001}, "
             "'tiles': {'key': {}, 'gate': {'opened_by': 'key', 'count': %d}}}",
             STYLES[style], width, style == 2 ? "true" : "false", x, y, width == 2 ? 0.6 : 0.0,
             (x + y) % 2 != 0));
}

TEST_EACH(a_chunk_has_the_open_cells_of_its_neighbours_edges, LW_COUNT(STYLES))
{
    static const int PLACES[][2] = {{0, 0}, {-1, -1}, {7, -3}, {999999999, -1000000000}};
    for (int i = 0; i < LW_COUNT(PLACES); i++) {
        int x = PLACES[i][0];
        int y = PLACES[i][1];
        json_t *own = chunk_of(_i, 1 + i % 3, x, y);
        json_t *east = chunk_of(_i, 1 + i % 3, x + 1, y);
        json_t *south = chunk_of(_i, 1 + i % 3, x, y + 1);
        for (int k = 0; k < 31; k++) {
            ck_assert_int_eq(cell_of(own, k, 21), cell_of(south, k, 0));
            ck_assert_int_eq(cell_of(own, 30, k % 22), cell_of(east, 0, k % 22));
            REQUIRE(strchr("#.", cell_of(own, k, 21)), "a tile stands on the edge");
        }
        REQUIRE(!json_equal(at(own, "level.rows"), at(east, "level.rows")), "the chunks are alike");
    }
}

TEST_EACH(each_floor_starts_on_the_goal_of_the_last, LW_COUNT(STYLES))
{
    static const char *const GAMES[] = {
        "'preset': 'crypt'",
        "'symmetry': 'half-turn', 'tiles': {'up': {'symbol': '@', 'role': 'start', 'count': 2}, "
        "'down': {'symbol': '>', 'role': 'goal', 'count': 2}}",
        "'width': 5, 'height': 5, 'tiles': {'up': {'symbol': '@', 'role': 'start'}, 'down': "
        "{'symbol': '>', 'role': 'goal'}}"};
    for (int game = 0; game < LW_COUNT(GAMES); game++) {
        json_t *last = NULL;
        for (int floor = 0; floor < 4; floor++) {
            json_t *map = sound_map(
                text("{'generator': 'map', 'seed': 'tower', 'style': '%s', 'floor': %d, %s}",
                     STYLES[_i], floor + (_i % 2) * 999999990, GAMES[game]));
            if (last) {
                json_t *goal = json_array_get(at(last, "level.route"),
                                              (size_t)size_at(last, "level.route") - 1);
                ck_assert_int_eq(cell_of(map, int_at(goal, "0"), int_at(goal, "1")), '@');
            }
            last = map;
        }
    }
}

#define WALL_ROW "'###############################'"
#define ROOMS_ROW "'#.......#.............#.......#'"
#define THREE_ROOMS(row)                                                                           \
    "'template': [" WALL_ROW ", '" row "', " ROOMS_ROW                                             \
    ", '#.......D.............D.......#', " ROOMS_ROW ", " ROOMS_ROW ", " WALL_ROW "], "

TEST_EACH(starts_and_keys_go_on_the_right_side_of_kept_locks, 5)
{
    static const char *const GAMES[] = {
        THREE_ROOMS("#.......#....k........#.......#") "'tiles': {'key': {}, 'hero': {",
        THREE_ROOMS("#k......#.............#.......#") "'tiles': {'key': {}, 'hero': {'count': 3, ",
        THREE_ROOMS("#.......#.............#.......#") "'tiles': {'key': {}, 'hero': {'count': 3, "
                                                       "'rules': [{'fair': 2}], ",
        THREE_ROOMS("#@......#.............#......@#") "'tiles': {'key': {'count': 2}, 'hero': {",
        THREE_ROOMS("#e......#.............#......e#") "'tiles': {'key': {}, 'egg': {'rules': "
                                                       "[{'behind': 'gate'}]}, 'hero': {",
    };
    for (int seed = 0; seed < sweep(10); seed++)
        sound_map(text("{'generator': 'map', 'seed': %d, %s 'symbol': '@', 'role': 'start'}, "
                       "'gate': {'symbol': 'D', 'opened_by': 'key'}}}",
                       seed, GAMES[_i]));
}

/* Erases a part of a finished map, which shows that the rest can be completed. */
TEST_EACH(a_template_is_kept_and_the_rest_is_grown, LW_COUNT(STYLES))
{
    for (int seed = 0; seed < sweep(10); seed++) {
        json_t *whole =
            sound_map(text("{'generator': 'map', 'seed': %d, 'width': 30, 'height': 20}", seed));
        json_t *request = parse(quoted(
            "{'generator': 'map', 'seed': %d, 'style': '%s', 'template': []}", seed, STYLES[_i]));
        for (int y = 0; y < 20; y++) {
            char *row = text("%s", text_at(whole, text("level.rows.%d", y)));
            for (int x = 0; x < 30; x++) {
                bool is_erased = seed % 2 == 0 ? x >= 18 : row[x] != '#';
                bool is_story = strchr("rRbB>X", row[x]) != NULL;
                row[x] = (char)(seed % 2 == 0 && is_erased    ? '?'
                                : is_erased || is_story       ? '.'
                                : row[x] == '.' && x % 7 == 0 ? '_'
                                                              : row[x]);
            }
            json_array_append_new(at(request, "template"), json_string(row));
        }
        require_sound(request, keep_json(answer_to(request)));
    }
}

TEST(a_default_count_gives_way_to_the_template)
{
    json_t *map =
        sound_map("{'generator': 'map', 'seed': 1, 'tiles': {'imp': {}, 'pond': {'patch': 2}}, "
                  "'template': ['??????\?', '?i?i?i?', '??????\?', '?pp?pp?', '??????\?']}");
    ck_assert_int_eq(size_at(map, "level.objects"), 3);
}

static const char *const GAMES[] = {"battle-royale", "capture-the-flag",
                                    "farm",          "four-corners",
                                    "horror",        "pocket-maze",
                                    "stealth",       "strategy-for-three",
                                    "three-keys",    "tower-defence",
                                    "three-lanes",   "mineral-lines",
                                    "tactics",       "vaults"};

/* LW_TEST_PERCENT=1000 makes this 100 seeds. */
TEST_EACH(an_example_game_gets_its_level, LW_COUNT(GAMES))
{
    json_t *request =
        parse(read_file(text("%s/config/requests/maps/%s.json", LW_SOURCE_DIR, GAMES[_i]), NULL));
    for (int seed = 1; seed <= sweep(10); seed++) {
        json_object_set_new(request, "seed", json_integer(seed));
        json_t *answer = answer_to(request);
        require_sound(request, answer);
        json_decref(answer);
    }
}

TEST_EACH(a_small_level_of_any_style_can_have_a_long_route, LW_COUNT(STYLES))
{
    for (int seed = 1; seed <= sweep(10); seed++)
        sound_map(text("{'generator': 'map', 'seed': %d, 'style': '%s', 'width': 14, 'height': 14, "
                       "'border': false, 'tiles': "
                       "{'in': {'role': 'start'}, 'out': {'role': 'goal', 'rules': [{'to': 'in', "
                       "'min': %d, 'max': %d}]}}}",
                       seed, STYLES[_i], seed % 2 ? 70 : 40, seed % 2 ? 77 : 42));
}

TEST(four_players_with_no_symmetry_are_as_near_each_resource)
{
    static const char *const RESOURCES[] = {"gold", "health", "weapon"};
    for (int seed = 1; seed <= sweep(30); seed++) {
        json_t *map =
            sound_map(text("{'generator': 'map', 'preset': 'free-for-all', 'seed': %d}", seed));
        for (int i = 0; i < LW_COUNT(RESOURCES); i++) {
            int steps[8];
            ck_assert_int_eq(plain_nearest_from_starts(map, RESOURCES[i], steps), 4);
            for (int pair = 0; pair < 16; pair++)
                ck_assert_int_le(steps[pair / 4] - steps[pair % 4], 2);
        }
    }
}

/* Spoils a sound level in one way after another. */
TEST(the_checker_finds_what_is_wrong)
{
    static const char *const SPOILERS[][3] = {
        {"request.tiles.boss.rules.0", "max", "1"},
        {"request.tiles.rat.rules.0", "min", "90"},
        {"request.tiles.shop.count", "min", "2"},
        {"request.tiles.hero", "rules", "[{'in': ['nowhere']}]"},
        {"request.tiles.red_key", "rules", "[{'behind': 'red_door'}]"},
        {"request.tiles.red_door", "opened_by", "'blue_key'"},
        {"request.tiles.rat", "rules", "[{'per_room': {'min': 3}}]"},
        {"request.tiles.hero", "opened_by", "'red_key'"},
        {"request.tiles.boss", "rules", "[{'progress': {'max': 0.1}}]"},
        {"request", "passage_width", "2"},
        {"request", "symmetry", "'mirror'"},
        {"request.open", "min", "0.9"},
        {"level.rooms.0", "cells", "1000"},
        {"level", "doorways", "[]"},
        {"level", "route", "[]"},
        {"level", "objects", "[]"},
    };
    json_t *sound = sound_map("{'generator': 'map', 'preset': 'crypt', 'seed': 1, 'tiles': "
                              "{'boss': {'rules': [{'to': 'stairs', 'min': 2, 'max': 3}]}}}");
    for (int i = 0; i < LW_COUNT(SPOILERS); i++) {
        json_t *spoilt = keep_json(json_deep_copy(sound));
        json_object_set(at(spoilt, SPOILERS[i][0]), SPOILERS[i][1],
                        at(parse(quoted("[%s]", SPOILERS[i][2])), "0"));
        REQUIRE(map_fault(spoilt), "%s.%s went unnoticed", SPOILERS[i][0], SPOILERS[i][1]);
    }
}
