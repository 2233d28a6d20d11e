/* What a template's outer wall may have: doorways through its thickness, and ways out. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"

#include <string.h>

#define DUNGEON "{'generator': 'dungeon', 'seed': 1, 'candidates': 1, "
#define PAIR DUNGEON "'links': [['a', 'b']], "
#define STAR DUNGEON "'links': [['a', 'b'], ['a', 'c'], ['a', 'd'], ['a', 'e']], "
#define THICK_NORTH                                                                                \
    "'templates': [{'turn': false, 'rows': ['###+###', '###+###', '#.....#', '+.....+', "          \
    "'#.....#', '###+###']}]"

/* clang-format off */
static const refusal REFUSALS[] = {
    {STAR "'thick_doorways': false, " THICK_NORTH "}", "contradiction", "templates", "more than 3 doors"},
    {PAIR "'templates': [{'rows': ['#####', '#####', '##.##', '#####', '#####']}]}",
     "contradiction", "templates", "more than 0 doors"},
    /* The only line through this mark runs along the wall. */
    {PAIR "'templates': [{'rows': ['#####', '#+###', '##.##', '#####', '#####']}]}",
     "contradiction", "templates", "more than 0 doors"},
    /* A line along the thick wall has this mark too, but the one across it is shorter. */
    {DUNGEON "'links': [['a', 'b'], ['b', 'c']], 'templates': [{'rows':"
     " ['     ###', '######.#', '#+####.#', '######.#', '#......#', '########']}]}",
     "contradiction", "templates", "more than 1 doors"},

    /* A side, a corner and the end of a row are missing, and then a gap is too wide to be a door. */
    {PAIR "'templates': [{'rows': ['#####', '#...#', '#...#']}]}", "invalid_value", "templates[0].rows", "outside at [1, 2]"},
    {PAIR "'templates': [{'rows': ['####', '#..#', '#.._', '##__']}]}", "invalid_value", "templates[0].rows", "outside at [3, 2]"},
    {PAIR "'templates': [{'rows': ['#####', '#...#', '#...', '#...#', '#####']}]}",
     "invalid_value", "templates[0].rows", "outside at [3, 2]"},
    {PAIR "'templates': [{'rows': ['#########', '#.......#', '##.....##']}]}",
     "invalid_value", "templates[0].rows", "For a way out, draw _ or a tile"},
    {PAIR "'templates': [{'rows': ['#_#_#_#_#_#_#_#_#_#', '#.................#', '#_#_#_#_#_#_#_#_#_#']}]}",
     "invalid_value", "templates[0].rows", "18 ways out, and may have 16"},
    {PAIR "'templates': [{'rows': ['#####', '#...#', '#####', '##_##']}]}",
     "contradiction", "templates[0].rows", "[2, 3] that is cut off"},
    {PAIR "'passage_width': 2, 'templates': [{'rows': ['#####', '#...#', '#...#', '##_##']}]}",
     "contradiction", "templates[0].rows", "[2, 3] that a body 2 cells wide"},
    {PAIR "'tiles': {'key': {}, 'D': {'symbol': 'D', 'opened_by': 'key'}}, 'templates': [{'rows': ['#####', '#...#', '##D##']}]}",
     "contradiction", "templates[0].rows", "lock D in its outer wall at [2, 2]"},
    {PAIR "'tiles': {'w': {'blocks': true, 'patch': 4}}, 'templates': [{'rows': ['#####', '#...#', '#.w.#', '##w##']}]}",
     "contradiction", "templates[0].rows", "way out at [2, 3] that the player cannot come up to"},
};
/* clang-format on */

TEST_EACH(a_wall_that_cannot_serve_is_refused_by_name, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

static json_t *sound_level(const char *request)
{
    json_t *document = level_for(request);
    const char *fault = dungeon_fault(document);
    REQUIRE(!fault, "%s: %s", fault, request);
    return document;
}

TEST(a_thick_wall_opens_where_a_room_would_lack_doors)
{
    sound_level(STAR THICK_NORTH "}");
}

TEST(a_thick_wall_opens_where_the_rooms_would_not_fit)
{
#define CLOSETS                                                                                    \
    PAIR "'corridor': 0, 'templates': [{'turn': false, 'rows': ['#+#', '#+#', '#.#', '#+#']}]"
    sound_level(CLOSETS "}");
    require_problem(answer_for(CLOSETS ", 'thick_doorways': false}"), "unmet_constraint",
                    "links[0]", "would not fit");
}

TEST_EACH(a_mark_at_any_depth_opens_the_whole_wall_and_a_lock_takes_one_row, 3)
{
    char marks[] = "###";
    marks[_i] = '+';
    json_t *document = sound_level(text(
        DUNGEON "'corridor': 0, 'links': [{'from': 'a', 'to': 'b', 'lock': 'gate'}], "
                "'tiles': {'hero': {'role': 'start'}, 'key': {}, 'gate': {'opened_by': 'key'}},"
                "'templates': [{'rows': ['#######', '%s...#', '#######']}]}",
        marks));
    ck_assert_int_eq(int_at(document, "level.rooms.0.cells"), 3 + 2);
    ck_assert_int_eq(int_at(document, "level.rooms.1.cells"), 3 + 3);
}

TEST(a_thick_wall_that_is_not_needed_opens_only_when_asked)
{
    int opened = 0;
    for (int seed = 0; seed < 10; seed++) {
        const char *start = text("{'generator': 'dungeon', 'preset': 'blank', 'seed': %d, "
                                 "'mission': {'loops': 0}, 'candidates': 1, " THICK_NORTH,
                                 seed);
        json_t *shut = level_for(text("%s, 'thick_doorways': false}", start));
        ck_assert(json_equal(at(level_for(text("%s}", start)), "level"), at(shut, "level")));
        json_t *open = sound_level(text("%s, 'thick_doorways': true}", start));
        json_object_set_new(at(open, "request"), "thick_doorways", json_false());
        const char *fault = dungeon_fault(open);
        opened += fault && strstr(fault, "thick wall");
    }
    ck_assert_int_gt(opened, 5);
}

#define PORCH(last_rows)                                                                           \
    "'rooms': {'a': {'type': 'porch'}}, 'templates': [{'type': 'porch', 'rows': ['###+###', "      \
    "'#.....#', '#..@..#', " last_rows "]}]"
#define HERO "'hero': {'symbol': '@', 'role': 'start'}"

/* clang-format off */
static const char *const WITH_WAYS_OUT[] = {
    PAIR PORCH("'###E###'") ", 'tiles': {" HERO ", 'way': {'symbol': 'E', 'blocks': true}}}",
    PAIR PORCH("'###E###'") ", 'tiles': {" HERO ", 'way': {'symbol': 'E', 'role': 'goal'}}}",
    PAIR PORCH("'###.###'") ", 'tiles': {" HERO ", 'coin': {'density': 25}}}",
    PAIR PORCH("'#_____#'") ", 'tiles': {" HERO "}}",
    PAIR PORCH("'#.....#', '##www##'") ", 'tiles': {" HERO ", 'w': {'blocks': true, 'patch': 3}, 'crate': {'blocks': true, 'count': 6}}}",
    /* A locked way out. */
    PAIR PORCH("'###D###', '###E###'") ", 'tiles': {" HERO ", 'key': {}, 'D': {'symbol': 'D', 'opened_by': 'key'}, 'E': {'symbol': 'E', 'role': 'goal'}}}",
    /* The ways out take the only row that the walls leave. */
    PAIR "'width': 5, 'height': 3, 'templates': [{'rows': ['#_#', '#.#', '###']}]}",
};
/* clang-format on */

TEST_EACH(a_tile_or_an_opening_in_an_outer_wall_is_a_way_out, LW_COUNT(WITH_WAYS_OUT))
{
    json_t *document = sound_level(WITH_WAYS_OUT[_i]);
    ck_assert_int_gt(size_at(document, "level.ways_out"), 0);

    json_t *request = keep_json(json_copy(at(document, "request")));
    json_object_set(request, "level", at(document, "level"));
    ck_assert(json_equal(at(evaluation_of(request), "criteria"), at(document, "criteria")));
}

TEST(the_checker_finds_a_room_before_a_way_out)
{
    json_t *document =
        sound_level(PAIR "'corridor': 1, 'templates': [{'turn': false, 'mirror': false, 'rows': "
                         "['#####', '+...+', '#...#', '#...#', '#####']}]}");
    /* The left room gets an opening in the wall that faces the right one. */
    int left = int_at(document, "level.rooms.0.transform.at.0") == 0 ? 0 : 1;
    json_array_append(at(document, "request.templates"),
                      parse(quoted("{'rows': ['#####', '+...+', '#...#', '#..._', '#####']}")));
    json_object_set_new(at(document, text("level.rooms.%d", left)), "template",
                        json_string("templates[1]"));
    char *row = text("%s", text_at(document, "level.rows.3"));
    row[4] = '.';
    json_array_set_new(at(document, "level.rows"), 3, json_string(row));
    json_array_set_new(at(document, "level.room_of.3"), 4, json_integer(left));
    ck_assert_pstr_eq(dungeon_fault(document), "something is built against a way out");
}

TEST(the_way_out_of_an_entrance_nearly_always_sees_the_edge_of_the_level)
{
    const int seeds = 30;
    int views = 0;
    for (int seed = 0; seed < seeds; seed++) {
        json_t *level =
            at(sound_level(
                   text("{'generator': 'dungeon', 'seed': %d, 'templates': [{'type': 'entrance', "
                        "'turn': false, 'rows': ['###+###', '+.....+', '#.....#', '###_###']}]}",
                        seed)),
               "level");
        int y = int_at(level, "ways_out.0.at.1") + 1;
        while (y < int_at(level, "height") &&
               text_at(level, text("rows.%d", y))[int_at(level, "ways_out.0.at.0")] == '#')
            y++;
        views += y == int_at(level, "height");
    }
    ck_assert_int_ge(views, seeds - 1);
}
