/* How shapes, groups, paths, ground and their rules are refused, and what a failure names. */
#include "tests/support/levels.h"

#define MAP(members) "{'generator': 'map', 'seed': 1, 'style': 'plain', " members "}"
#define TILES(tiles) MAP("'tiles': {" tiles "}")
#define MIRRORED(tiles) MAP("'symmetry': 'mirror', 'tiles': {" tiles "}")
#define HERO "'hero': {'role': 'start'}, "
#define LAKE "'lake': {'patch': 20, 'blocks': true}, "
#define ROAD "'road': {'symbol': ':', 'path': {'joins': ['west', 'east']}}"
#define HUT "'hut': {'shapes': [['###', '#.#', '#_#']]}"

static const refusal REFUSALS[] = {
    {TILES("'a': {'size': [49, 1]}"), "invalid_value", "tiles.a.size[0]", "48"},
    {TILES("'a': {'size': [47, 47]}"), "contradiction", "tiles.a.size", "does not fit"},
    {TILES("'a': {'size': [2, 2], 'shapes': [['aa']]}"), "contradiction", "tiles.a.size",
     "does not go with shapes"},
    {TILES("'a': {'size': [2, 2], 'patch': 4}"), "contradiction", "tiles.a.patch", "with size"},
    {TILES("'a': {'turn': false}"), "contradiction", "tiles.a.turn", "size or shapes"},
    {TILES("'a': {'faces': 'a'}"), "invalid_value", "tiles.a.faces", "another tile"},
    {TILES("'a': {'faces': 'raod'}, " ROAD), "invalid_value", "tiles.a.faces", "\"road\""},
    {TILES("'a': {'size': [2, 2], 'role': 'start'}"), "contradiction", "tiles.a.role",
     "Draw a start into a shape"},
    {TILES("'a': {'shapes': [['.Z']]}"), "invalid_value", "tiles.a.shapes[0]", "'Z' at [1, 0]"},
    {TILES("'a': {'shapes': [['.'], ['###', '#.#', '###']]}"), "contradiction", "tiles.a.shapes[1]",
     "no way in to [1, 1]"},
    {TILES("'a': {'shapes': [['.:']]}, " ROAD), "contradiction", "tiles.a.shapes[0]", "holds road"},
    {TILES("'a': {'shapes': [['.h']]}, " HUT), "contradiction", "tiles.a.shapes[0]",
     "shapes of its own"},
    {TILES("'a': {'count': 3, 'shapes': [['.b']]}, 'b': {'count': 2}"), "contradiction",
     "tiles.b.count", "more of b"},
    {MAP("'template': ['.....', '.....', '..:..', '.....', '.....'], 'tiles': {" ROAD "}"),
     "contradiction", "template", "holds road"},

    {TILES("'a': {'group': {'min': 3, 'max': 2}}"), "contradiction", "tiles.a.group", "above"},
    {TILES("'a': {'role': 'start', 'count': 9, 'group': 8}"), "contradiction", "tiles.a.count",
     "may have 64"},
    {TILES("'a': {}, 'b': {'image_of': 'a'}"), "contradiction", "tiles.b.image_of",
     "needs a map with a symmetry"},
    {MIRRORED("'a': {}, 'b': {'image_of': 'a'}, 'c': {'image_of': 'a'}"), "contradiction",
     "tiles.c.image_of", "than the symmetry has images"},
    {MIRRORED("'a': {}, 'b': {'image_of': 'b'}"), "contradiction", "tiles.b.image_of",
     "another tile"},
    {MIRRORED("'a': {}, 'b': {'image_of': 'a', 'count': 2}"), "contradiction", "tiles.b.count",
     "Set it there"},
    {MIRRORED("'b': {'image_of': 'road'}, " ROAD), "contradiction", "tiles.b.image_of",
     "their own images"},

    {TILES("'a': {'path': {'width': 2}}"), "contradiction", "tiles.a.path", "needs joins"},
    {TILES("'a': {'path': {'joins': ['west']}}"), "contradiction", "tiles.a.path.joins", "from 2"},
    {TILES("'a': {'path': {'joins': ['west', 'west']}}"), "contradiction", "tiles.a.path.joins",
     "twice"},
    {TILES("'a': {'path': {'joins': ['west', 'esat']}}"), "invalid_value", "tiles.a.path.joins[1]",
     "esat"},
    {TILES("'a': {'path': {'joins': ['west', 'b']}}, 'b': {'fill': true}"), "contradiction",
     "tiles.a.path.joins", "joins only"},
    {TILES("'a': {'count': 9, 'path': {'joins': ['west', 'east']}}"), "invalid_value",
     "tiles.a.count", "may be 8"},
    {MIRRORED("'a': {'path': {'joins': ['west', 'north']}}"), "contradiction", "tiles.a.path.joins",
     "to east as well"},
    {TILES("'a': {'patch': 9, 'bridge': 'b'}, 'b': {}"), "contradiction", "tiles.a.bridge",
     "that blocks"},
    {TILES("'a': {'patch': 9, 'blocks': true, 'bridge': 'b'}, 'b': {'blocks': true}"),
     "contradiction", "tiles.b.blocks", "walked on"},
    {TILES("'a': {'patch': 9, 'blocks': true, 'bridge': 'b'}, 'b': {'size': [2, 2]}"),
     "contradiction", "tiles.b.size", "what it crosses"},
    {TILES("'a': {'fill': true, 'count': 3}"), "contradiction", "tiles.a.fill", "Give only one"},

    {TILES("'a': {'rules': [{'on': 'b'}]}, 'b': {}"), "contradiction", "tiles.a.rules[0]",
     "floor or terrain"},
    {TILES(LAKE "'a': {'patch': 3, 'rules': [{'on': 'lake'}]}"), "contradiction",
     "tiles.a.rules[0]", "stand on nothing"},
    {TILES(LAKE "'a': {'rules': [{'on': ['lake', 'floor']}]}"), "contradiction", "tiles.a.rules[0]",
     "name no other"},
    {TILES(LAKE "'a': {'role': 'start', 'rules': [{'on': 'lake'}]}"), "contradiction",
     "tiles.a.rules[0]", "puts a start"},
    {TILES("'a': {'rules': [{'per': 'a', 'min': 1}]}"), "invalid_value", "tiles.a.rules[0]",
     "another tile"},
    {TILES(HERO "'a': {'rules': [{'guards': 'hero'}]}"), "contradiction", "tiles.a.rules[0]",
     "names a start"},
    {TILES(HERO "'a': {'blocks': true, 'rules': [{'guards': 'b'}]}, 'b': {}"), "contradiction",
     "tiles.a.rules[0]", "cannot block"},
    {TILES("'a': {'rules': [{'covers': 3, 'not': true}]}"), "invalid_value", "tiles.a.rules[0]",
     "not"},
};

TEST_EACH(an_impossible_use_of_shapes_is_refused_by_its_path, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

/* Each asks for more than there is, and its answer must say which rule or reach is in the way. */
static const refusal FAILURES[] = {
    {MAP("'tiles': {'well': {}, 'house': {'count': 4, 'patch': 25, 'blocks': true, 'rules': "
         "[{'to': 'well', 'max': 10}]}}"),
     "unmet_constraint", "tiles.house.rules[0]", "size"},
    {MAP("'tiles': {" HERO "'pond': {'patch': 60, 'blocks': true, 'rules': [{'to': 'hero', "
         "'max': 3}]}}"),
     "unmet_constraint", "tiles.pond.rules[0]", "nearest"},
    {MAP("'width': 12, 'height': 12, 'tiles': {'well': {}, 'house': {'count': 6, 'size': [3, 3], "
         "'blocks': true, 'rules': [{'to': 'well', 'max': 1}]}}"),
     "unmet_constraint", "tiles.house.rules[0]", "well"},
    {"{'generator': 'map', 'seed': 1, 'template': ['#######', '#P....#', '#.#.#.#', '#.....#', "
     "'#######'], 'tiles': {'player': {'symbol': 'P', 'role': 'start'}, 'crate': {'count': 10, "
     "'blocks': true}}}",
     "unmet_constraint", "tiles.crate.count", "reach"},
    {"{'generator': 'map', 'seed': 1, 'symmetry': 'half-turn', 'tiles': {'red': {'role': 'start'}, "
     "'blue': {'role': 'start'}}}",
     "contradiction", "tiles.blue.count", "image_of"},
};

TEST_EACH(a_failure_names_the_rule_or_the_reach_that_caused_it, LW_COUNT(FAILURES))
{
    require_refusal(&FAILURES[_i]);
}

TEST(a_drawing_is_not_read_among_more_tiles_than_a_game_may_have)
{
    const char *others = "";
    for (int i = 1; i < 48; i++)
        others = text("%s't%d': {}, ", others, i);
    require_problem(answer_for(text(MAP("'preset': 'crypt', 'tiles': {%s" HUT "}"), others)),
                    "invalid_value", "tiles", "at most 48 names");
}

TEST(a_tile_named_as_a_side_wins_over_the_side)
{
    for (int seed = 0; seed < 10; seed++) {
        json_t *objects = at(level_for(text("{'generator': 'map', 'seed': %d, 'style': 'plain', "
                                            "'tiles': {'north': {'rules': [{'to': 'south', "
                                            "'max': 2}]}, 'spy': {'rules': [{'to': 'north', "
                                            "'max': 2}]}}}",
                                            seed)),
                             "level.objects");
        for (size_t i = 0; i < json_array_size(objects); i++)
            ck_assert_int_gt(int_at(json_array_get(objects, i), "at.1"), 24);
        ck_assert_uint_eq(json_array_size(objects), 2);
    }
}

/* A member of a level, left out or given another value. */
static const struct {
    const char *member;
    const char *value;
    const char *field;
    const char *hint;
} BAD_LEVELS[] = {
    {"ground", NULL, "level.ground", "needed to judge cart"},
    {"ground", "['.....', '.....', '.....', '.....', '.....']", "level.ground", "is 5 x 5"},
    {"objects", NULL, "level.objects", "needed to judge hut"},
    {"objects", "[{'tile': 'hut', 'at': [2, 2], 'shape': 1}]", "level.objects[0]", "has not"},
    {"objects", "[{'tile': 'hut', 'at': [46, 2]}]", "level.objects[0]", "reaches outside"},
    {"objects", "[{'tile': 'hut', 'at': [2, 2]}, {'tile': 'hut', 'at': [3, 3]}]",
     "level.objects[1]", "overlaps"},
    {"paths", NULL, "level.paths", "needed to judge road"},
    {"paths", "[{'tile': 'hut', 'cells': [[1, 1]]}]", "level.paths[0]", "no path"},
    {"paths", "[{'tile': 'road', 'cells': [[1, 1], [3, 1]]}]", "level.paths[0]", "one step"},
    {"paths", "[{'tile': 'road', 'cells': [[99, 1]]}]", "level.paths[0]", "reaches outside"},
};

TEST_EACH(a_level_that_cannot_be_judged_is_refused_by_its_path, LW_COUNT(BAD_LEVELS))
{
    json_t *document = level_for(TILES(ROAD ", " HUT ", 'cart': {'rules': [{'on': 'road'}]}"));
    json_t *request = at(document, "request");
    json_t *level = at(document, "level");
    json_object_set(request, "level", level);
    ck_assert_int_eq(size_at(evaluation_of(request), "violations"), 0);

    if (BAD_LEVELS[_i].value)
        json_object_set(level, BAD_LEVELS[_i].member, parse(quoted("%s", BAD_LEVELS[_i].value)));
    else
        json_object_del(level, BAD_LEVELS[_i].member);
    require_problem(evaluation_of(request), "invalid_value", BAD_LEVELS[_i].field,
                    BAD_LEVELS[_i].hint);
}
