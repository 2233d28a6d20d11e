/* Shows that each check of shapes, groups, paths and ground can fail. */
#include "tests/oracle/dungeon_plain.h"
#include "tests/oracle/map_plain.h"
#include "tests/support/levels.h"

#include <string.h>

static const char VILLAGE[] =
    "{'generator': 'map', 'seed': 1, 'style': 'plain', 'width': 48, 'height': 30, 'tiles': {"
    "'hero': {'symbol': '@', 'role': 'start', 'group': 2, 'count': 2},"
    "'well': {'symbol': 'o', 'size': [2, 3], 'blocks': true},"
    "'bed': {'symbol': 'b'},"
    "'hut': {'count': 4, 'faces': 'well', 'shapes': [['#####', '#b..#', '#...#', '##_##']]},"
    "'river': {'symbol': '~', 'blocks': true, 'bridge': 'planks', 'path': {'joins': ['north', "
    "'south'], 'width': 2}},"
    "'planks': {'symbol': '='},"
    "'road': {'symbol': ':', 'path': {'joins': ['west', 'hut', 'east']}},"
    "'woods': {'symbol': 'T', 'count': 2, 'patch': {'min': 20, 'max': 40}},"
    "'grass': {'symbol': ',', 'fill': true, 'rules': [{'to': 'north', 'max': 5}]},"
    "'wolf': {'symbol': 'w', 'count': 2, 'group': 3, 'rules': [{'on': 'woods'}]}}}";

static const char LANES[] =
    "{'generator': 'map', 'seed': 1, 'style': 'plain', 'width': 48, 'height': 30, 'symmetry': "
    "'mirror', 'tiles': {'red': {'symbol': 'r', 'role': 'start'}, 'blue': {'symbol': 'b', 'role': "
    "'start', 'image_of': 'red'}, 'lane': {'symbol': ':', 'count': 2, 'path': {'joins': ['west', "
    "'east']}}}}";

/* Sets a member, or with no value takes it away. */
typedef struct edit {
    const char *game;
    const char *path;
    const char *member;
    const char *value;
    const char *fault;
} edit;

static const edit EDITS[] = {
    {VILLAGE, "request.tiles.well", "size", "[2, 2]", "wrong size"},
    {VILLAGE, "request.tiles.hut", "shapes", "[['#####', '#...#', '#b..#', '##_##']]", "drawn"},
    {VILLAGE, "request.tiles.hut", "faces", "'hero'", "faces the wrong way"},
    {VILLAGE, "request.tiles.hut", "turn", "false", "turned or mirrored"},
    {VILLAGE, "request.tiles.hut.count", "max", "3", "count of hut"},
    {VILLAGE, "request.tiles.wolf.group", "max", "2", "count of wolf"},
    {VILLAGE, "request.tiles.wolf", "rules", "[]", "no rule for it"},
    {VILLAGE, "request.tiles.wolf", "rules", "[{'on': ['woods']}, {'on': ['woods'], 'not': true}]",
     "wolf breaks"},
    {VILLAGE, "request.tiles.river.path", "width", "3", "path"},
    {VILLAGE, "request.tiles.river.path", "length", "{'max': 20}", "wrong length"},
    {VILLAGE, "request.tiles.river", "bridge", NULL, "its ground cannot"},
    {VILLAGE, "request.tiles.road.path", "joins", "['west', 'bed']", "does not touch"},
    {VILLAGE, "request.tiles.road.path", "joins", "['west', 'east']", "branches"},
    {VILLAGE, "request.tiles.grass.rules.0", "max", "6", "left a cell free"},
    {VILLAGE, "request.tiles.grass.rules.0", "max", "4", "grass breaks"},
    {VILLAGE, "request.tiles.bed", "rules", "[{'per': 'hut', 'min': 2}]", "bed breaks"},
    {VILLAGE, "request.tiles.well", "rules", "[{'covers': 9}]", "well breaks"},
    {VILLAGE, "request.tiles.well", "rules", "[{'to': 'edge', 'min': 15}]", "well breaks"},
    {VILLAGE, "request.tiles.well", "rules", "[{'fair': 99}, {'beside': 'hut'}]", "does not know"},
    {VILLAGE, "request.tiles.well", "rules", "[{'in': ['room'], 'not': true}]", "well breaks"},
    {VILLAGE, "request.tiles.wolf", "rules", "[{'on': ['woods']}, {'guards': 'bed'}]", "guards"},
    {VILLAGE, "request.tiles.wolf", "rules", "[{'on': ['woods']}, {'fair': 0}]", "fair"},
    {VILLAGE, "request.tiles.hut", "rules", "[{'guards': 'bed', 'not': true}]", "hut breaks"},
    {VILLAGE, "request.tiles.hut", "rules", "[{'to': 'hut', 'min': 60}]", "hut breaks"},
    {VILLAGE, "request.tiles.bed", "rules", "[{'hidden_from': 'bed', 'not': true}]", "bed breaks"},
    {VILLAGE, "request.tiles.woods", "rules", "[{'to': 'woods', 'max': 1, 'from': 'nearest'}]",
     "woods breaks"},
    {VILLAGE, "level.tiles.road", "width", "2", "did not come back"},
    {VILLAGE, "level.tiles.road", "patch", "false", "did not come back"},
    {VILLAGE, "level.tiles.river", "bridge", NULL, "did not come back"},
    {VILLAGE, "level.tiles.hut", "shapes", "[['#']]", "did not come back"},
    {VILLAGE, "level", "paths", NULL, "on no path"},
    {VILLAGE, "level", "ground", NULL, "bridge stands on"},
    {VILLAGE, "level", "objects", "[]", "in no shape"},
    {VILLAGE, "level.paths.0", "cells", "[[9, 9], [9, 11]]", "not one line"},
    {LANES, "request.tiles.lane.path", "apart", "30", "too near"},
    {LANES, "request.tiles.blue", "image_of", NULL, "symmetry"},
    {LANES, "level.paths.1", "path", "5", "no path"},
};

static json_t *sound_map(const char *game)
{
    json_t *map = level_for(game);
    const char *fault = map_fault(map);
    REQUIRE(!fault, "%s", fault);
    return map;
}

static void require_fault(const char *fault, const char *expected)
{
    REQUIRE(fault, "\"%s\" went unnoticed", expected);
    REQUIRE_TEXT(fault, expected);
}

TEST_EACH(the_checker_finds_a_changed_field, LW_COUNT(EDITS))
{
    const edit *change = &EDITS[_i];
    json_t *map = sound_map(change->game);
    if (change->value)
        json_object_set(at(map, change->path), change->member,
                        at(parse(quoted("[%s]", change->value)), "0"));
    else
        json_object_del(at(map, change->path), change->member);
    require_fault(map_fault(map), change->fault);
}

static json_t *first_object(const json_t *document, const char *tile)
{
    int index = 0;
    while (strcmp(text_at(document, text("level.objects.%d.tile", index)), tile) != 0)
        index++;
    return at(document, text("level.objects.%d", index));
}

TEST_EACH(the_checker_finds_a_wrong_entry, 3)
{
    static const char *const ENTRIES[][2] = {{"wolf", "group"}, {"hut", "room"}, {"bed", "room"}};
    json_t *map = sound_map(VILLAGE);
    json_object_set_new(first_object(map, ENTRIES[_i][0]), ENTRIES[_i][1], json_integer(99));
    require_fault(map_fault(map), text("an object of %s", ENTRIES[_i][0]));
}

static void paint(json_t *document, const char *layer, const json_t *spot, char symbol)
{
    json_t *row = at(document, text("level.%s.%d", layer, int_at(spot, "1")));
    char *letters = text("%s", json_string_value(row));
    letters[int_at(spot, "0")] = symbol;
    json_string_set(row, letters);
}

TEST_EACH(the_checker_finds_a_changed_cell, 4)
{
    static const struct {
        const char *tile;
        char top;
        char ground;
        const char *fault;
    } CELLS[] = {{"planks", '~', '~', "leads nowhere"},
                 {"wolf", 'T', '.', "ground differs"},
                 {"wolf", 'w', '~', "its ground cannot"},
                 {"wolf", 'w', 'b', "no terrain"}};
    json_t *map = sound_map(VILLAGE);
    const json_t *spot = at(first_object(map, CELLS[_i].tile), "at");
    paint(map, "rows", spot, CELLS[_i].top);
    paint(map, "ground", spot, CELLS[_i].ground);
    require_fault(map_fault(map), CELLS[_i].fault);
}

TEST(the_checker_finds_what_a_dungeon_s_fill_has_left)
{
    json_t *dungeon = level_for("{'generator': 'dungeon', 'seed': 1, 'tiles': {'moss': {'fill': "
                                "true, 'rules': [{'to': 'wall', 'max': 1}]}}}");
    ck_assert_ptr_null(dungeon_fault(dungeon));
    json_object_set_new(at(dungeon, "request.tiles.moss.rules.0"), "max", json_integer(2));
    require_fault(dungeon_fault(dungeon), "left a cell free");
}
