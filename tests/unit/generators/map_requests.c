/* How a game's tiles and rules are read, refused, named and judged. */
#include "proto/levels/computation.h"
#include "tests/support/levels.h"

#include <math.h>
#include <string.h>

#define MAP(members) "{'generator': 'map', 'seed': 1, " members "}"
#define TILES(tiles) MAP("'tiles': {" tiles "}")
#define HERO "'hero': {'role': 'start'}, "
#define GATE "'gate': {'opened_by': 'key'}, "

static const refusal REFUSALS[] = {
    {TILES("'imp': {'rules': [{'to': 'hreo', 'min': 2}]}, 'hero': {}"), "invalid_value",
     "tiles.imp.rules[0].to", "nearest is \"hero\""},
    {TILES("'gate': {'opened_by': 'key'}"), "invalid_value", "tiles.gate.opened_by",
     "not among tiles"},
    {TILES("'imp': {'color': 'red'}"), "unknown_field", "tiles.imp.color", "colour"},
    {TILES("'imp': {'colour': 'reddish'}"), "invalid_value", "tiles.imp.colour", "#rrggbb"},
    {TILES("'imp': {'symbol': '?'}"), "invalid_value", "tiles.imp.symbol", "one of the characters"},
    {TILES("'imp': {'symbol': '#'}"), "contradiction", "tiles.imp.symbol", "of wall"},
    {TILES("'a': {'symbol': 'x'}, 'b': {'symbol': 'x'}"), "contradiction", "tiles.b.symbol",
     "of a"},
    {TILES("'hay': {'symbol': 'h', 'blocks': true}, 'barn': {'shapes': [['####', '#hh#', '#h._', "
           "'####']]}"),
     "contradiction", "tiles.barn.shapes[0]", "hay at [1, 1]"},
    {MAP("'passage_width': 2, 'tiles': {'hut': {'shapes': [['####', '#..#', '#.._', '####']]}}"),
     "contradiction", "tiles.hut.shapes", "a body 2 cells wide"},
    {TILES("'': {}"), "invalid_value", "tiles", "1 to 48 bytes"},
    {TILES("'route': {}"), "invalid_value", "tiles.route", "Rename"},
    {TILES("'wall': {'count': 3}"), "invalid_value", "tiles.wall.count", "only a symbol"},
    {TILES("'imp': {'count': 2, 'density': 1}"), "contradiction", "tiles.imp.density",
     "one of the two"},
    {TILES("'imp': {'count': {'min': 3, 'max': 2}}"), "contradiction", "tiles.imp.count", "above"},
    {TILES("'imp': {'count': 2000}"), "contradiction", "tiles.imp.count", "at most 1380"},
    {TILES("'hero': {'role': 'start', 'count': 65}"), "contradiction", "tiles.hero.count",
     "may have 64"},
    {TILES("'hero': {'role': 'start', 'blocks': true}"), "contradiction", "tiles.hero.role",
     "stands on"},
    {TILES(HERO GATE "'key': {'blocks': true}"), "contradiction", "tiles.gate.opened_by",
     "stepped on"},
    {TILES(HERO GATE "'key': {'count': 0}"), "contradiction", "tiles.gate.opened_by",
     "never step on"},
    {TILES(HERO GATE "'key': {'rules': [{'behind': 'gate'}]}"), "contradiction",
     "tiles.key.rules[0]", "never be opened"},
    {TILES(HERO GATE "'key': {'rules': [{'behind': 'door'}]}, 'door': {'opened_by': 'card'}, "
                     "'card': {'rules': [{'behind': 'gate'}]}"),
     "contradiction", "tiles.card.rules[0]", "never be opened"},
    {TILES(HERO "'imp': {'rules': [{'behind': 'hero'}]}"), "contradiction", "tiles.imp.rules[0]",
     "no lock"},
    {TILES("'imp': {'rules': [{}]}"), "invalid_value", "tiles.imp.rules[0]", "exactly one"},
    {TILES("'imp': {'rules': [{'in': 'room', 'fair': 1}]}"), "invalid_value", "tiles.imp.rules[0]",
     "exactly one"},
    {TILES("'imp': {'rules': [{'to': 'wall'}]}"), "invalid_value", "tiles.imp.rules[0]",
     "a min or a max"},
    {TILES("'imp': {'rules': [{'to': 'wall', 'min': 5, 'max': 2}]}"), "contradiction",
     "tiles.imp.rules[0]", "above"},
    {TILES("'imp': {'rules': [{'in': 'attic'}]}"), "invalid_value", "tiles.imp.rules[0]", "attic"},
    {TILES("'imp': {'rules': [{'progress': {'min': 0.5}}]}"), "contradiction", "tiles.imp.rules[0]",
     "role start"},
    {TILES("'imp': {'rules': [{'to': 'imp', 'max': 3}]}"), "contradiction", "tiles.imp.rules[0]",
     "the count is 1"},
    {TILES("'imp': {'count': 500, 'rules': [{'to': 'imp', 'min': 9}]}"), "contradiction",
     "tiles.imp.rules[0]", "room for"},
    {TILES("'a': {'rules': [{'to': 'b', 'max': 3}]}, 'b': {'rules': [{'to': 'a', 'min': 4}]}"),
     "contradiction", "tiles.a.rules[0]", "tiles.b.rules[0]"},
    {TILES(HERO "'imp': {'rules': [{'to': 'hero', 'min': 5000}]}"), "contradiction",
     "tiles.imp.rules[0]", "longer walk"},
    {TILES("'imp': {'rules': [{'in': 'room', 'weight': 1, 'name': 'spread'}]}"), "contradiction",
     "tiles.imp.rules[0]", "another criterion"},
    {TILES(
         HERO
         "'out': {'role': 'goal'}, 'urn': {'blocks': true, 'rules': [{'to': 'route', 'max': 0}]}"),
     "contradiction", "tiles.urn.rules[0]", "blocks on the route"},
    {MAP("'preset': 'blank', 'template': ['#####', '#.#?#', '#?#.#', '#?#?#', '#####']"),
     "contradiction", "template", "no way from [1, 1] to [3, 2]"},
    {MAP("'symmetry': 'quarter-turn'"), "contradiction", "symmetry", "square"},
    {MAP("'symmetry': 'mirror', 'tiles': {'imp': {'count': 3}}"), "contradiction",
     "tiles.imp.count", "multiple of 2"},
    {MAP("'symmetry': 'half-turn', 'width': 9, 'height': 9, 'tiles': {'a': {}, 'b': {}}"),
     "contradiction", "tiles.b.count", "centre"},
    {MAP("'preset': 'wilds', 'symmetry': 'mirror'"), "contradiction", "chunk", "symmetry"},
    {MAP("'preset': 'blank', 'floor': 1"), "contradiction", "floor", "start and goal"},
    {MAP("'open': {'min': 0.99}"), "contradiction", "open", "0.8984"},
    {MAP("'preset': 'blank', 'width': 5, 'height': 9, 'passage_width': 4"), "contradiction",
     "passage_width", "does not fit"},
    {MAP("'template': ['????\?', '??Z?\?', '????\?', '????\?', '????\?']"), "invalid_value",
     "template", "'Z' at [2, 1]"},
    {MAP("'preset': 'blank', 'symmetry': 'mirror', 'template': ['????\?', '?#?_?', '????\?', "
         "'????\?', '????\?']"),
     "contradiction", "template", "symmetry"},
};

/* No cell suits the well, and each tree floods the level to look for one. */
TEST(a_search_that_outgrows_its_plan_ends_at_max_work)
{
    const json_t *object = parse(quoted("{'generator': 'map', 'seed': 1, 'width': 64, 'height': "
                                        "64, 'style': 'field', 'tiles': {'tree': "
                                        "{'density': 30, 'rules': [{'to': 'well', 'min': 2, 'max': "
                                        "90}]}, 'well': {'rules': [{'to': 'tree', "
                                        "'max': 90}, {'to': 'wall', 'min': 60}]}}}"));
    lw_error error;
    lw_request *request = lw_request_parse(object, INFINITY, &error);
    double planned = request->plan.work;
    lw_request_free(request);
    lw_computation computation = {.request = request = lw_request_parse(object, planned, &error)};
    lw_buffer document = {0};
    while (lw_computation_step(&computation, &document, NULL, &error) == LW_UNFINISHED)
        continue;
    ck_assert_int_eq(error.code, LW_TOO_MUCH_WORK);
    ck_assert_double_lt((double)computation.progress->work, 1.01 * planned);
    lw_computation_clear(&computation);
    lw_request_free(request);
}

TEST_EACH(an_impossible_game_is_refused_by_its_path, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

TEST(a_failed_search_names_the_rule_that_was_hardest_to_meet)
{
    json_t *answer =
        answer_for(MAP("'width': 12, 'height': 12, 'tiles': {" HERO
                       "'imp': {'rules': [{'in': 'room'}, {'to': 'hero', 'min': 90}]}}"));
    require_problem(answer, "unmet_constraint", "tiles.imp.rules[1]", "must be at least 90");
    ck_assert_double_gt(number_at(answer, "nearest"), 20);
}

TEST(a_tile_s_data_is_bounded)
{
    require_problem(answer_for(text(TILES("'imp': {'data': '%01023d'}"), 0)), "invalid_value",
                    "tiles.imp.data", "1025 bytes");
}

static const char *id_of(const char *request)
{
    return text_at(level_for(request), "id");
}

TEST(the_order_of_names_and_the_spelling_of_a_value_change_no_id)
{
    const char *id = id_of(
        TILES("'a': {'count': 2, 'data': {'x': 1, 'y': [2]}}, 'b': {'rules': [{'in': 'room'}]}"));
    ck_assert_str_eq(id, id_of(MAP("'preset': 'blank', 'tiles': {'b': {'rules': [{'in': "
                                   "['room']}], 'count': 1, 'blocks': false, "
                                   "'symbol': 'b'}, 'c': null, 'a': {'data': {'y': [2], 'x': 1}, "
                                   "'count': {'max': 2, 'min': 2}}}")));
    ck_assert_str_ne(
        id,
        id_of(TILES(
            "'a': {'count': 2, 'data': {'x': 2, 'y': [2]}}, 'b': {'rules': [{'in': 'room'}]}")));
}

TEST(a_document_s_request_gives_the_same_document)
{
    json_t *first = level_for(MAP("'preset': 'crypt', 'tiles': {'rat': {'count': 3}, 'shop': "
                                  "{'blocks': false, 'rules': []}}"));
    REQUIRE(json_equal(first, keep_json(answer_to(at(first, "request")))), "it does not replay");
}

static int count_of(const json_t *document, const char *tile)
{
    int count = 0;
    for (int i = 0; i < size_at(document, "level.objects"); i++)
        count += strcmp(text_at(document, text("level.objects.%d.tile", i)), tile) == 0;
    return count;
}

TEST(tiles_change_a_preset_name_by_name_and_start_from_blank_without_one)
{
    json_t *changed = level_for(MAP(
        "'preset': 'crypt', 'tiles': {'rat': {'count': 20}, 'stairs': {'count': 0}, 'imp': {}}"));
    ck_assert_int_eq(count_of(changed, "rat"), 20);
    ck_assert_int_eq(count_of(changed, "imp"), 1);
    ck_assert_int_eq(count_of(changed, "stairs"), 0);
    ck_assert_int_eq(count_of(changed, "boss"), 1);
    ck_assert_int_eq(size_at(changed, "level.route"), 0);
    ck_assert_ptr_null(at(changed, "criteria.deep_stairs"));
    ck_assert_int_eq(int_at(changed, "level.tiles.rat.data.hp"), 2);

    json_t *own = level_for(TILES("'imp': {}"));
    ck_assert_str_eq(text_at(own, "request.preset"), "blank");
    ck_assert_int_eq(size_at(own, "level.objects"), 1);
}

TEST(a_tile_s_looks_and_data_move_nothing)
{
    json_t *plain = level_for(MAP("'preset': 'crypt'"));
    json_t *dressed =
        level_for(MAP("'preset': 'crypt', 'tiles': {'wall': {'symbol': 'W', 'colour': '#123'}, "
                      "'floor': {'symbol': ','}, "
                      "'rat': {'symbol': '#', 'colour': 'Blue', 'data': ['<b>', 1.5, null]}}"));
    REQUIRE(json_equal(at(plain, "level.objects"), at(dressed, "level.objects")) &&
                json_equal(at(plain, "level.room_of"), at(dressed, "level.room_of")),
            "something moved");
    ck_assert_int_eq(text_at(dressed, "level.rows.0")[0], 'W');
    ck_assert_str_eq(text_at(dressed, "level.tiles.wall.colour"), "#112233");
    ck_assert_str_eq(text_at(dressed, "level.tiles.rat.data.0"), "<b>");
}

TEST(a_template_reads_the_same_whatever_the_symbols_of_wall_and_floor)
{
#define ROWS "'template': ['#######', '#..?.?#', '#.#?#.#', '#_..?.#', '#######'], "
    json_t *plain = level_for(MAP(ROWS "'tiles': {'imp': {'count': 3}}"));
    json_t *dressed = level_for(MAP(
        ROWS "'tiles': {'imp': {'count': 3}, 'wall': {'symbol': 'W'}, 'floor': {'symbol': '-'}}"));
    REQUIRE(json_equal(at(plain, "level.objects"), at(dressed, "level.objects")) &&
                json_equal(at(plain, "level.room_of"), at(dressed, "level.room_of")),
            "something moved");
    ck_assert_str_eq(text_at(dressed, "level.rows.0"), "WWWWWWW");
    ck_assert(json_is_true(at(dressed, "request.border")));
}

TEST(a_lock_that_finds_no_place_is_told_what_it_needs)
{
    require_problem(answer_for(MAP("'template': ['#####', '#...#', '#...#', '#...#', '#####'], "
                                   "'tiles': {" HERO GATE "'key': {}}")),
                    "unmet_constraint", "tiles.gate.count", "the only way to somewhere");
}

TEST(a_weighted_rule_is_a_criterion_under_its_name_or_its_path)
{
    json_t *criteria = at(level_for(TILES("'imp': {'rules': [{'in': 'room', 'weight': 1, 'name': "
                                          "'housed'}, {'to': 'wall', 'min': 200, 'weight': 1}]}")),
                          "criteria");
    ck_assert_double_eq(number_at(criteria, "housed"), 1);
    double far = json_number_value(json_object_get(criteria, "tiles.imp.rules[1]"));
    REQUIRE(far > 0 && far < 0.1, "%g", far);
}

TEST(a_level_may_have_every_tile_and_weighted_rule_that_is_allowed)
{
    json_t *request = parse(quoted(MAP("'tiles': {}, 'search': {'generations': 1}")));
    for (int i = 0; i < 48; i++)
        json_object_set(at(request, "tiles"), text("%d", i),
                        parse(quoted("{'rules': [{'in': 'room', 'weight': 1}%s]}",
                                     i < 16 ? ", {'to': 'wall', 'max': 1, 'weight': 2}" : "")));
    json_t *map = keep_json(answer_to(request));
    ck_assert_int_eq(size_at(map, "level.objects"), 48);
    ck_assert_uint_eq(json_object_size(at(map, "criteria")), 13 + 64);
    json_object_set_new(at(request, "tiles"), "more", json_object());
    require_problem(keep_json(answer_to(request)), "invalid_value", "tiles", "at most 48");
}

#define GAME                                                                                       \
    "'generator': 'map', 'tiles': {'hero': {'symbol': '@', 'role': 'start'}, 'key': {}, 'gate': "  \
    "{'symbol': 'D', 'opened_by': 'key'}, "                                                        \
    "'out': {'symbol': '>', 'role': 'goal', 'rules': [{'behind': 'gate'}]}, 'urn': {'blocks': "    \
    "true, 'count': {'max': 2}, "                                                                  \
    "'rules': [{'hidden_from': 'hero'}]}}"

static const struct {
    const char *rows;
    bool playable;
    const char *field; /* of the first violation */
} VERDICTS[] = {
    {"'#######', '#@k#u.#', '#..D.>#', '#..#..#', '#######'", true, NULL},
    {"'#######', '#@k#..#', '#.uD.>#', '#..#..#', '#######'", false, "connected"},
    {"'#######', '#@.#k.#', '#..D.>#', '#..#..#', '#######'", false, "tiles.gate.opened_by"},
    {"'#######', '#@k...#', '#..D.>#', '#..#..#', '#######'", true, "tiles.gate.opened_by"},
    {"'#######', '#@k#..#', '#..D..#', '#>.#..#', '#######'", true, "tiles.out.rules[0]"},
    {"'#######', '#@k#..#', '#..D.>#', '#u.#..#', '#######'", true, "tiles.urn.rules[0]"},
    {"'#######', '#.k#..#', '#..D.>#', '#..#..#', '#######'", false, "tiles.hero.count"},
    {"'#######', '#@k#...', '#..D.>#', '#..#..#', '#######'", true, "border"},
    {"'#######', '#######', '#######', '#######', '#######'", false, "tiles.gate.count"},
};

TEST_EACH(a_user_s_rows_are_judged_by_their_tiles, LW_COUNT(VERDICTS))
{
    json_t *verdict = evaluation_of(parse(quoted("{" GAME ", 'level': [%s]}", VERDICTS[_i].rows)));
    ck_assert_int_eq(json_is_true(at(verdict, "playable")), VERDICTS[_i].playable);
    ck_assert_int_eq(number_at(verdict, "fitness") > 0, VERDICTS[_i].playable);
    if (VERDICTS[_i].field)
        ck_assert_str_eq(text_at(verdict, "violations.0.field"), VERDICTS[_i].field);
    else
        ck_assert_int_eq(size_at(verdict, "violations"), 0);
}

TEST(rows_with_a_symbol_that_is_no_tile_s_are_refused)
{
    require_problem(evaluation_of(parse(quoted(
                        "{" GAME ", 'level': ['#####', '#@Z.#', '#...#', '#...#', '#####']}"))),
                    "invalid_value", "level.rows", "'Z' at [2, 1]");
}

/* Two rooms with a gap between them, a corridor that forks, a cave, and a hall with pillars. */
TEST(regions_are_those_that_a_person_would_point_at)
{
    json_t *map = level_for(MAP("'preset': 'blank', 'template': ["
                                "'#########################',"
                                "'#...#....########....####',"
                                "'#........#######.......##',"
                                "'#...#....######.........#',"
                                "'#######.#######........##',"
                                "'#######................##',"
                                "'#######.#########....####',"
                                "'#######.#################',"
                                "'#.........###############',"
                                "'#.#.#.#.#.###############',"
                                "'#.........###############',"
                                "'#########################']"));
    static const int ROOMS[][4] = {{1, 1, 3, 3}, {5, 1, 4, 3}, {17, 2, 5, 4}, {1, 8, 9, 3}};
    int rooms = 0;
    for (int i = 0; i < size_at(map, "level.rooms"); i++)
        rooms += strcmp(text_at(map, text("level.rooms.%d.kind", i)), "room") == 0;
    ck_assert_int_eq(rooms, LW_COUNT(ROOMS));
    for (int i = 0; i < LW_COUNT(ROOMS); i++) {
        const int *room = ROOMS[i];
        int id = int_at(map, text("level.room_of.%d.%d", room[1], room[0]));
        ck_assert_int_eq(id, int_at(map, text("level.room_of.%d.%d", room[1] + room[3] - 1,
                                              room[0] + room[2] - 1)));
        ck_assert_str_eq(text_at(map, text("level.rooms.%d.kind", id)), "room");
    }
    ck_assert_str_eq(text_at(map, text("level.rooms.%d.kind", int_at(map, "level.room_of.5.11"))),
                     "corridor");
}
