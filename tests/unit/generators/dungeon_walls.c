/* What a template's outer wall may have: doorways through its thickness. */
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
