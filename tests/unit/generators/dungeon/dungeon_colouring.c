/* linked_rooms_differ: what it refuses, against a search of every assignment. */
#include "proto/requests/request.h"
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/dungeons.h"

#include <math.h>
#include <string.h>

#define DIFFER "{'generator': 'dungeon', 'linked_rooms_differ': true, 'candidates': 1, "
#define BOX "'rows': ['#######', '#.....#', '#.....#', '#.....#', '#.....#', '#######']"
#define STATUE "'rows': ['#####', '#...#', '#.S.#', '#...#', '#####']"

enum {
    MOST_ROOMS = 7,
    MOST_TEMPLATES = 4,
};

/* clang-format off */
static const refusal REFUSALS[] = {
    {DIFFER "'links': [['a', 'b']], 'templates': [{" BOX "}]}",
     "contradiction", "linked_rooms_differ", "left for b, which is linked to a. Add one for plain rooms"},
    {DIFFER "'links': [['x', 'a'], ['a', 'b'], ['b', 'c'], ['c', 'a']], 'templates': [{" BOX "}, {" BOX "}]}",
     "contradiction", "linked_rooms_differ", "no template is left"},
    {DIFFER "'links': [['a', 'b'], ['b', 'c'], ['c', 'd']], 'tiles': {'statue': {'symbol': 'S', 'count': 1}},"
     " 'templates': [{" BOX "}, {" STATUE "}]}", "contradiction", "linked_rooms_differ", "a kept tile's count"},
    {DIFFER "'preset': 'blank', 'templates': [{" BOX "}]}",
     "contradiction", "linked_rooms_differ", "suit no graph that the mission drew"},
};
/* clang-format on */

TEST_EACH(too_few_templates_are_refused_by_name, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

static int room_number(const json_t *link, size_t end)
{
    return json_string_value(json_array_get(link, end))[1] - '0';
}

/* Counts through every assignment, as a number with a digit for each room. */
static bool plain_can_differ(const json_t *links, int rooms, const lw_bounds *uses, int templates)
{
    for (int of_room[MOST_ROOMS + 1] = {0}; of_room[rooms] == 0;) {
        int counts[MOST_TEMPLATES] = {0};
        bool holds = true;
        for (int room = 0; room < rooms; room++)
            counts[of_room[room]]++;
        for (int i = 0; i < templates; i++)
            holds &= counts[i] >= uses[i].min && counts[i] <= uses[i].max;
        for (size_t i = 0; holds && i < json_array_size(links); i++)
            holds = of_room[room_number(json_array_get(links, i), 0)] !=
                    of_room[room_number(json_array_get(links, i), 1)];
        if (holds)
            return true;
        for (int room = 0; ++of_room[room] == templates && room < rooms; room++)
            of_room[room] = 0;
    }
    return false;
}

TEST(a_small_graph_is_refused_only_if_no_assignment_serves_it)
{
    lw_random random = {0};
    int verdicts[2] = {0};
    for (int round = 0; round < 400; round++) {
        int rooms = lw_random_between(&random, 2, MOST_ROOMS);
        int templates = lw_random_between(&random, 2, MOST_TEMPLATES);
        lw_bounds uses[MOST_TEMPLATES] = {{0}};
        json_t *request = parse(quoted(DIFFER "'seed': 1, 'templates': []}"));
        json_object_set_new(request, "links", random_links(&random, rooms, 60));
        for (int i = 0; i < templates; i++) {
            uses[i].min = lw_max(0, lw_random_between(&random, -3, 3));
            uses[i].max = uses[i].min + lw_random_below(&random, 5);
            json_array_append(
                at(request, "templates"),
                parse(quoted("{" BOX ", 'min': %d, 'max': %d}", uses[i].min, uses[i].max)));
        }
        lw_error error;
        lw_request *accepted = lw_request_parse(request, INFINITY, &error);
        bool can = plain_can_differ(at(request, "links"), rooms, uses, templates);
        REQUIRE(can == (accepted != NULL), "%s", json_dumps(request, JSON_COMPACT));
        verdicts[can]++;
        lw_request_free(accepted);
    }
    REQUIRE(verdicts[false] > 50 && verdicts[true] > 50, "nearly all were alike");
}

TEST(two_templates_take_turns_along_the_longest_path)
{
    json_t *request = parse(quoted(DIFFER "'seed': 1, 'templates': [{" BOX "}, {" BOX "}]}"));
    json_object_set_new(request, "links", grid_links(256, 1));
    json_t *answer = keep_json(answer_to(request));
    REQUIRE(at(answer, "level"), "%s", text_at(answer, "detail"));
    ck_assert_pstr_eq(dungeon_fault(answer), NULL);
}

TEST(either_of_two_templates_may_be_the_hub)
{
    int firsts = 0;
    for (int seed = 0; seed < 20; seed++) {
        json_t *dungeon = level_for(
            text(DIFFER "'seed': %d, 'links': [['hub', 'a'], ['hub', 'b'], ['hub', 'c']], "
                        "'templates': [{" BOX ", 'name': 'first'}, {" BOX "}]}",
                 seed));
        firsts += strcmp(text_at(dungeon, "level.rooms.0.template"), "first") == 0;
    }
    REQUIRE(firsts > 2 && firsts < 18, "the first was the hub %d times of 20", firsts);
}
