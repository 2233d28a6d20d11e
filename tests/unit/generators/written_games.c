/* The games in tests/bench/games were written from the manual alone, as a new user would. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/oracle/map_plain.h"
#include "tests/support/levels.h"

#include <string.h>

enum {
    SEEDS = 5
};

static const char *const GAMES[] = {"capture-the-flag", "farm",       "golf",    "mine",
                                    "overworld",        "starship",   "stealth", "tanks",
                                    "temple",           "zombie-town"};

static json_t *sound_level(json_t *request, int seed)
{
    json_object_set_new(request, "seed", json_integer(seed));
    json_t *document = keep_json(answer_to(request));
    REQUIRE(json_object_get(document, "level"), "seed %d: %s", seed,
            json_string_value(json_object_get(document, "detail")));
    bool is_map = strcmp(json_string_value(json_object_get(request, "generator")), "map") == 0;
    const char *fault = is_map ? map_fault(document) : dungeon_fault(document);
    REQUIRE(!fault, "seed %d: %s", seed, fault);
    return json_object_get(document, "level");
}

static json_t *game_named(const char *name)
{
    size_t length;
    return parse(read_file(text(LW_SOURCE_DIR "/tests/bench/games/%s.json", name), &length));
}

TEST_EACH(a_game_written_from_the_manual_keeps_its_guarantees, LW_COUNT(GAMES))
{
    for (int seed = 1; seed <= SEEDS; seed++)
        sound_level(game_named(GAMES[_i]), seed);
}

TEST(a_tile_that_is_counted_for_another_is_not_left_behind_by_edits)
{
    for (int seed = 1; seed <= SEEDS; seed++) {
        json_t *objects = json_object_get(sound_level(game_named("farm"), seed), "objects");
        int scarecrows = 0;
        for (size_t i = 0; i < json_array_size(objects); i++) {
            const json_t *tile = json_object_get(json_array_get(objects, i), "tile");
            scarecrows += strcmp(json_string_value(tile), "scarecrow") == 0;
        }
        ck_assert_int_eq(scarecrows, 4);
    }
}

TEST(a_path_runs_through_thick_walls_and_beneath_a_locked_link)
{
    json_t *request = parse(quoted(
        "{'generator': 'dungeon', 'thick_doorways': true,"
        " 'links': [['a', 'b'], {'from': 'b', 'to': 'c', 'lock': 'door'}],"
        " 'templates': [{'rows': ['####+####', '#########', '##.....##', '+#.....#+', '##.....##',"
        " '#########', '####+####']}],"
        " 'tiles': {'hero': {'role': 'start', 'rules': [{'in': 'a'}]}, 'key': {},"
        " 'door': {'opened_by': 'key'}, 'throne': {'rules': [{'in': 'c'}]},"
        " 'carpet': {'path': {'joins': ['hero', 'throne']}},"
        " 'cat': {'count': 3, 'rules': [{'on': 'carpet'}]}}}"));
    for (int seed = 1; seed <= SEEDS; seed++)
        sound_level(request, seed);
}
