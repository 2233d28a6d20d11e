/* Grids in the forms that people and their tools write. */
#include "core/generators/table.h"
#include "proto/formats/formats.h"
#include "tests/support/levels.h"

#include <string.h>

#define CAVE "['######', '#P.#.#', '#....#', '#.!.E#', '######']"
#define LEDGE "['......', '.P....', '.##..E', '....##', '......']"

static json_t *verdict_for(const char *request)
{
    return evaluation_of(parse(quoted("%s", request)));
}

static void require_same(const json_t *answer, const json_t *expected)
{
    REQUIRE(!at(expected, "code"), "%s", text_at(expected, "detail"));
    REQUIRE(!at(answer, "code"), "%s", text_at(answer, "detail"));
    ck_assert(json_equal(answer, expected));
}

/* Each is CAVE, and may go on with a legend. */
static const char *const SPELLINGS[] = {
    "'######\\r\\n#P.#.#\\r\\n#....#\\r\\n#.!.E#\\r\\n######\\r\\n\\r\\n'",
    "'######\\r#P.#.#\\r#....#\\r#.!.E#\\r######\\u001a'",
    "'\\n    ######\\n    #P.#.#\\n    #....#\\n    #.!.E#\\n    ######\\n  '",
    "'######\\n    #P.#.#\\n    #....#\\n    #.!.E#\\n    ######'",
    "'######,#P.#.#,#....#,#.!.E#,######'",
    "'######, #P.#.#, #....#,#.!.E#, ######'",
    "'######,\\n#P.#.#,\\n#....#,\\n#.!.E#,\\n######'",
    "['######', '\\t#P.#.# ', '#....#', '#.!.E#', '######']",
    "['\\t######', '\\t#P.#.#  ', '\\t#....#', '\\t#.!.E#\\u00a0', '\\t######']",
    "['######', '#P.#.#', '     #....#', '#.!.E#', '######']",
    "['\\ufeff######\\n', '#P.#.#\\n', '#..\\u200b..#\\n', '#.!.E#\\n', '######']",
    "[[3,3,3,3,3,3], [3,0,2,3,2,3], [3,2,2,2,2,3], [3,2,4,2,1,3.0], [3,3,3,3,3,'3']]",
    "'3,3,3,3,3,3\\n3,0,2,3,2,3\\n3,2,2,2,2,3\\n3,2,4,2,1,3\\n3,3,3,3,3,3\\n'",
    "'\\n3, 3, 3, 3, 3, 3,\\n3,0,2,3,2,3,\\n3,2,2,2,2,3,\\n3,2,4,2,1,3,\\n3,3,3,3,3,3\\n,,,,,'",
    "'3.000e+00,3,3,3,3,3\\n3,0.0,2,3,2,3\\n3,2,2,2,2,3\\n3,2,4,2,1,3\\n3,3,3,3,3,9.0', 'legend': "
    "'9=#'",
    "'######\\n#P.#.#\\n#....#\\n#.!.E#\\n######\\n\\t\\t'",
    "'sep=;\\n3;3;3;3;3;3\\n3;0;2;3;2;3\\n3;2;2;2;2;3\\n3;2;4;2;1;3\\n3;3;3;3;3;\\\"3\\\"'",
    "'#\\t#\\t#\\t#\\t#\\t#\\n#\\tP\\t.\\t#\\t.\\t#\\n#\\t.\\t.\\t.\\t.\\t#\\n#\\t.\\t!\\t.\\tE\\t#"
    "\\n#\\t#\\t#\\t#\\t#\\t#'",
    "'[\\\"######\\\", \\\"#P.#.#\\\", \\\"#....#\\\", \\\"#.!.E#\\\", \\\"######\\\"]'",
    "['XXXXXX', 'X@ X X', 'X    X', 'X ^ >X', 'XXXXXX'],"
    "'legend': {'X': '#', '@': 'P', '>': 'E', ' ': '.', '^': '!'}",
    "['XXXXXX', 'X@ X X', 'X    X', 'X ! >X', 'XXXXXX'], 'legend': 'X=#, @=P,>=E, =.'",
    "['......', '.E#.#.', '.####.', '.#!#P.', '......'],"
    "'legend': {'.': '#', '#': '.', 'E': 'P', 'P': 'E'}",
    "['██████', '█🙂·█·█', '█····█', '█·☠️·E█', "
    "'██████'],"
    "'legend': {'█': '#', '·': '.', '🙂': 'P', '☠️': '!'}",
    "'######\\n#P,#,#\\n#,,,,#\\n#,!,E#\\n######', 'legend': {',': '.'}",
    "[[1,1,1,1,1,1], [1,10,-1,1,-1,1], [1,-1,-1,-1,-1,1], [1,-1,4,-1,11,1], [1,1,1,1,1,1]],"
    "'legend': {'1': '#', '-1': '.', '10': 'P', '11': 'E'}",
};

TEST_EACH(every_spelling_of_a_level_gets_one_verdict, LW_COUNT(SPELLINGS))
{
    require_same(verdict_for(text("{'level': %s}", SPELLINGS[_i])),
                 verdict_for("{'level': " CAVE "}"));
}

TEST_EACH(every_spelling_of_a_template_gives_one_document, LW_COUNT(SPELLINGS))
{
    require_same(answer_for(text("{'seed': 1, 'template': %s}", SPELLINGS[_i])),
                 answer_for("{'seed': 1, 'template': " CAVE "}"));
}

TEST(where_a_space_is_a_tile_no_space_is_an_indent_and_rows_may_end_early)
{
    const char *const FORMS[] = {"['', ' P', ' ##  E', '    ##', '']",
                                 "'\\n      \\n P\\n ##  E\\n    ##\\n \\n'",
                                 "',,,,,\\n,P\\n,#,#,,,E\\n,,,,#,#\\n,,,,,'"};
    for (int i = 0; i < LW_COUNT(FORMS); i++)
        require_same(
            verdict_for(
                text("{'generator': 'platformer', 'legend': {' ': '.'}, 'level': %s}", FORMS[i])),
            verdict_for("{'generator': 'platformer', 'level': " LEDGE "}"));
}

TEST(a_legend_leaves_the_other_parts_of_a_level_alone)
{
    json_t *level = at(level_for("{'seed': 1}"), "level");
    require_same(
        evaluation_of(keep_json(json_pack("{sO s{ss}}", "level", level, "legend", "0", "#"))),
        evaluation_of(keep_json(json_pack("{sO}", "level", level))));
}

static const refusal BAD_LEVELS[] = {
    {"'generator': 'platformer', 'level': ['P..E  ', '  ####']", "invalid_value", "level.rows",
     "space at [4, 0]"},
    {"'generator': 'platformer', 'level': 'P..E\\n    ####\\n    ####\\n    ####'", "invalid_value",
     "level.rows", "space at [0, 1]"},
    {"'generator': 'platformer', 'level': 'P..E   ,   ####'", "invalid_value", "level.rows",
     "space"},
    {"'generator': 'platformer', 'level': ['P..E', '    ', '####']", "invalid_value", "level.rows",
     "space at [0, 1]"},
    {"'generator': 'platformer', 'level': ['P.E  ', '#####']", "invalid_value", "level.rows",
     "space at [3, 0]"},
    {"'generator': 'puzzle', 'level': [' S..', '..E', '...']", "invalid_value", "level.rows",
     "space"},
    {"'generator': 'doors', 'level': ['6C', ' 39']", "invalid_value", "level.rows", "space"},
    {"'generator': 'doors', 'level': [[6, 12], [3, 16]]", "invalid_value", "level.rows",
     "numbers 0 to 15"},
    {"'generator': 'map', 'level': [' #####', ' #...#', '#...#', '#...#', '#####']",
     "invalid_value", "level.rows", "space"},
    {"'level': ['#####', '#P..#', '#.E#', '#...#', '#####']", "invalid_value", "level.rows",
     "row 2 has 4"},
    {"'levels': [" CAVE ", ['#####', '#P...#']]", "invalid_value", "levels[1].rows", "equal"},
    {"'level': ['##▓##']", "invalid_value", "level.rows", "'▓' (U+2593) at [2, 0]"},
    {"'level': ['##\\t##']", "invalid_value", "level.rows", "a tab"},
    {"'level': [[3, 3, 7]]", "invalid_value", "level.rows", "7 at [2, 0]. Use the numbers 0 to 6"},
    {"'level': '3,n/a,3\\n3,3,3'", "invalid_value", "level.rows", "'n/a' at [1, 0]"},
    {"'level': [[3, null]]", "invalid_value", "level.rows", "not null"},
    {"'level': [[3, 3], '##']", "invalid_value", "level.rows", "row 1 is \"##\""},
    {"'level': '3,,3\\n3,3,3'", "invalid_value", "level.rows", "empty cell at [1, 0]"},
    {"'level': ['#@###'], 'legend': {'@': 'Z'}", "invalid_value", "legend", "'@' into 'Z'"},
    {"'level': " CAVE ", 'legend': {'wall': 'X'}", "invalid_value", "legend", "one character"},
    {"'level': " CAVE ", 'legend': {'X': 'wall'}", "invalid_value", "legend", "one tile"},
    {"'level': " CAVE ", 'legend': ['X']", "invalid_value", "legend", "an object"},
};

TEST_EACH(a_grid_that_could_be_misread_is_refused_with_its_cause, LW_COUNT(BAD_LEVELS))
{
    const refusal *bad = &BAD_LEVELS[_i];
    require_problem(verdict_for(text("{%s}", bad->request)), bad->code, bad->field, bad->hint);
}

TEST(a_slanted_template_is_refused_or_kept_but_never_straightened)
{
    const char *rows = "[' ######', ' #P???#', '#????# ', '#???E# ', '###### ']";
    require_problem(answer_for(text("{'template': %s}", rows)), "invalid_value", "template",
                    "space");
    json_t *kept = level_for(text("{'seed': 1, 'template': %s, 'legend': {' ': '#'}}", rows));
    ck_assert_str_eq(text_at(kept, "request.template.1"), "##P???#");
    ck_assert_str_eq(text_at(kept, "request.template.2"), "#????##");
}

TEST(a_door_map_is_read_from_its_digits_and_its_numbers)
{
    const char *const FORMS[] = {
        "['6AC', '3A9']",           "'6ac\\n3a9'",
        "{'rows': ['6AC', '3A9']}", "'6,10,12\\n3,10,9'",
        "['6,10,12', '3,10,9']",    "['┌─┐', '└─┘'], 'legend': '┌=6,─=A,┐=C,└=3,┘=9'"};
    for (int i = 0; i < LW_COUNT(FORMS); i++)
        require_same(verdict_for(text("{'generator': 'doors', 'level': %s}", FORMS[i])),
                     verdict_for("{'generator': 'doors', 'level': [[6, 10, 12], [3, 10, 9]]}"));
}

static void require_read_back(const json_t *document)
{
    json_t *request = keep_json(json_deep_copy(at(document, "request")));
    json_object_set(request, "level", at(document, "level.rows"));
    json_t *expected = evaluation_of(request);
    REQUIRE(json_is_true(at(expected, "playable")), "%s", text_at(document, "generator"));
    for (const char *const *format = (const char *const[]){"txt", "csv", NULL}; *format; format++) {
        size_t length = 0;
        const char *written = export_of(document, *format, &length);
        json_object_set_new(request, "level", json_stringn(written, length));
        require_same(evaluation_of(request), expected);
    }
}

TEST(what_is_written_as_txt_or_csv_is_read_back)
{
    lw_error error;
    int tried = 0;
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        if (!lw_format_suits(lw_format_named("csv", &error), *generator))
            continue;
        require_read_back(level_for(text("{'seed': 1, 'generator': '%s'}", (*generator)->name)));
        tried++;
    }
    ck_assert_int_ge(tried, 6);
}

TEST(symbols_that_look_like_csv_are_read_back)
{
    require_read_back(level_for(
        "{'seed': 1, 'generator': 'map', 'width': 12, 'height': 9, 'border': false, 'tiles': {"
        "'wall': {'symbol': '1'}, 'floor': {'symbol': ','}, 'hero': {'role': 'start', 'symbol': "
        "'['},"
        "'door': {'role': 'goal', 'symbol': ';'}, 'coin': {'count': 4, 'symbol': '0'}}}"));
}

TEST(the_numbers_of_a_map_template_are_those_of_tiles_that_come_later_in_the_request)
{
    static const char FORM[] = "{'seed': 1, 'generator': 'map', 'template': %s, 'tiles': {"
                               "'hero': {'role': 'start'}, 'exit': {'role': 'goal'}}}";
    require_same(
        answer_for(text(FORM, "'1,1,1,1,1\\n1,3,0,0,1\\n1,0,?,0,1\\n1,0,0,2,1\\n1,1,1,1,1'")),
        answer_for(text(FORM, "['#####', '#h..#', '#.?.#', '#..e#', '#####']")));
}

TEST(a_room_of_any_shape_keeps_its_outline_and_loses_its_indent)
{
    static const char FORM[] =
        "{'seed': 1, 'generator': 'dungeon', 'preset': 'blank', 'mission': {'rooms': 3},"
        "'templates': [{'rows': %s}]%s}";
    json_t *expected = answer_for(text(FORM, "['  #+#', '###.#', '+...+', '#...#', '##+##']", ""));
    ck_assert_str_eq(text_at(expected, "request.templates.0.rows.0"), "  #+#");
    require_same(
        answer_for(
            text(FORM, "'\\ufeff     #+# \\r\\n   ###.#\\n   +...+\\n   #...#\\n   ##+##\\n'", "")),
        expected);
    require_same(answer_for(text(FORM, "['~~█D█', '███ █', 'D   D', '█   █', '██D██']",
                                 ", 'legend': {'~': ' ', ' ': '.', '█': '#', 'D': '+'}")),
                 expected);
}

TEST(open_sky_over_a_room_is_no_opening)
{
    static const char FORM[] =
        "{'seed': 1, 'generator': 'platformer', 'preset': 'run', 'templates': [{'min': 2, %s"
        "'rows': '%s,..........,..........,..........,..........,..........,"
        "..........,..........,....#.....,##########'}]}";
    require_same(at(answer_for(text(FORM, "", "...##.....")), "level"),
                 at(level_for(text(FORM, "'openings': 'WE',", "...##.....")), "level"));
    require_problem(answer_for(text(FORM, "", "####..####")), "contradiction", "templates[0]",
                    "north");
}
