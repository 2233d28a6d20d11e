/* Dungeons as the floors of a tower. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/dungeons.h"

#include <string.h>

#define FLOOR "{'generator': 'dungeon', 'seed': 1, 'floor': 0, 'candidates': 1, "
#define PAIR FLOOR "'links': [['a', 'b']], "
#define ENDS "'tiles': {'hero': {'role': 'start'}, 'exit': {'role': 'goal'}}"
#define BOX "'templates': [{'rows': ['#####', '#...#', '#...#', '#...#', '#####']}]"

/* clang-format off */
static const refusal REFUSALS[] = {
    {FLOOR "'tiles': {'hero': {'role': 'start'}}}", "contradiction", "floor", "roles start and goal"},
    {FLOOR "'tiles': {'hero': {'role': 'start'}, 'pit': {'role': 'goal', 'patch': 4}}}", "contradiction", "floor", "pit, which must thus be a plain"},
    {PAIR ENDS ", 'templates': [{'rows': ['####', '#e.#', '####']}]}", "contradiction", "templates[0]", "exit, so templates[0] cannot keep"},
    {PAIR ENDS ", 'templates': [{'rows': ['####', '#__#', '####']}]}", "contradiction", "templates", "goal in a, but no template"},
    {PAIR "'tiles': {'hero': {'role': 'start', 'rules': [{'in': 'a'}]}, 'exit': {'role': 'goal', 'rules': [{'in': 'a'}]}}}",
     "contradiction", "floor", "allow no two such rooms"},
    {PAIR ENDS ", " BOX "}", "contradiction", "stairs_apart", "24 cells apart, but the rooms from a to b span at most 13"},
    {FLOOR "'width': 60, 'height': 50, 'stairs_apart': 58}", "contradiction", "stairs_apart", "do not fit in 60 x 50"},
    {"{'generator': 'dungeon', 'stairs_apart': 9}", "contradiction", "stairs_apart", "Give floor"},

    /* These take a search to find out. */
    {FLOOR "'mission': {'rooms': 4}, 'stairs_apart': 200}", "unmet_constraint", "stairs_apart", "stairs that are 200 cells apart"},
    {FLOOR "'tiles': {'hero': {'role': 'start', 'rules': [{'in': 'corridor'}]}, 'exit': {'role': 'goal'}}}",
     "unmet_constraint", "floor", "allow no two such rooms"},
};
/* clang-format on */

TEST_EACH(a_floor_that_cannot_be_is_refused_by_name, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

static json_t *floor_of(int seed, int floor, const char *options)
{
    const char *request =
        text("{'generator': 'dungeon', 'seed': %d, 'floor': %d, %s}", seed, floor, options);
    json_t *document = level_for(request);
    const char *fault = dungeon_fault(document);
    REQUIRE(!fault, "%s: %s", fault, request);
    return document;
}

static const char *const FRAMES[] = {
    "'candidates': 2",
    "'width': 100, 'height': 90, 'stairs_apart': 31",
    "'width': 90, 'height': 101",
    "'height': 80",
    "'width': 80, 'stairs_apart': 9",
};

static const char *const STOREYS[] = {
    "'preset': 'keep'",
    "'preset': 'warren'",
    ("'links': [['a', 'b'], ['b', 'c'], ['c', 'd'], ['d', 'a'], ['c', 'e']], " ENDS),
    "'mission': {'rooms': 30}, 'passage_width': 2",
    "'preset': 'keep', 'tiles': {'hero': {'count': 3}}",
};

TEST_EACH(a_floor_starts_on_the_goal_of_the_last_though_its_rooms_and_tiles_change,
          LW_COUNT(FRAMES))
{
    for (int seed = 0; seed < sweep(2); seed++) {
        int first = seed % 2 == 0 ? 0 : 1000000001 - LW_COUNT(STOREYS);
        json_t *below = NULL;
        for (int i = 0; i < LW_COUNT(STOREYS); i++) {
            json_t *above = floor_of(seed, first + i, text("%s, %s", FRAMES[_i], STOREYS[i]));
            REQUIRE(!below || floors_join(below, above), "seed %d, floor %d", seed, first + i);
            REQUIRE(!floors_join(above, above), "seed %d: a floor ends where it starts", seed);
            below = above;
        }
    }
}

TEST_EACH(floors_of_random_dungeons_keep_every_guarantee_and_join, 2)
{
    lw_random random = lw_random_stream(text("%d", _i), "floors");
    int wanted = sweep(24);
    int asked = 0;
    for (int made = 0; made < wanted; asked++) {
        REQUIRE(asked <= 6 * wanted + 8, "only %d of %d requests gave two floors", made, asked);
        json_t *request = _i == 0 ? random_dungeon(&random) : random_open_dungeon(&random);
        json_object_set_new(request, "stairs_apart",
                            json_integer(lw_random_between(&random, 8, 24)));
        json_t *floors[2];
        for (int i = 0; i < LW_COUNT(floors); i++) {
            json_object_set_new(request, "floor", json_integer(asked + i));
            floors[i] = answer_to(request);
            const char *fault = at(floors[i], "level") ? dungeon_fault(floors[i]) : NULL;
            REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
        }
        if (at(floors[0], "level") && at(floors[1], "level")) {
            REQUIRE(floors_join(floors[0], floors[1]), "%s", json_dumps(request, JSON_COMPACT));
            made++;
        }
        json_decref(floors[0]);
        json_decref(floors[1]);
        json_decref(request);
    }
}

TEST(floors_differ_and_are_judged_as_they_were_made)
{
    json_t *document = floor_of(1, 0, "'width': 70");
    ck_assert(
        !json_equal(at(document, "level.links"), at(floor_of(1, 2, "'width': 70"), "level.links")));

    json_t *request = keep_json(json_copy(at(document, "request")));
    json_object_set(request, "level", at(document, "level"));
    ck_assert(json_equal(at(evaluation_of(request), "criteria"), at(document, "criteria")));
}

TEST(stairs_are_in_the_rooms_that_their_rules_name_and_as_far_apart_as_was_asked)
{
    json_t *level =
        at(floor_of(1, 5,
                    "'links': [['a', 'b'], ['b', 'c'], ['c', 'd']], 'stairs_apart': 11, 'tiles': {"
                    "'c': {'role': 'start', 'rules': [{'in': 'c'}]}, 'b': {'role': 'goal', "
                    "'rules': [{'in': 'b'}]}}"),
           "level");
    for (int i = 0; i < 2; i++)
        ck_assert_str_eq(
            text_at(level, text("rooms.%d.name", int_at(level, text("objects.%d.room", i)))),
            text_at(level, text("objects.%d.tile", i)));
    ck_assert_int_eq(abs(int_at(level, "objects.0.at.0") - int_at(level, "objects.1.at.0")), 11);
}
