/* What a dungeon's request may say, how a bad one is refused, and how a level is judged. */
#include "proto/levels/computation.h"
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"

#include <math.h>
#include <string.h>

#define DUNGEON "{'generator': 'dungeon', 'seed': 1, "
#define BLANK DUNGEON "'preset': 'blank', "
#define PAIR DUNGEON "'links': [['a', 'b']], "
#define BOX "'rows': ['#####', '#...#', '#...#', '#...#', '#####']"
#define HALLWAY "'rows': ['#####', '+...+', '#####']"
#define KEY_AND_GATE "'key': {}, 'gate': {'opened_by': 'key'}"

/* clang-format off */
static const refusal REFUSALS[] = {
    {DUNGEON "'links': [['a', 'b'], ['c', 'd'], ['d', 'e']]}", "contradiction", "links", "from a to c, d and e"},
    {PAIR "'rooms': {'attic': {}}}", "contradiction", "links", "to attic"},
    {DUNGEON "'links': [['x', 'a'], ['a', 'b'], ['a', 'c'], ['a', 'd'], ['a', 'e'], ['b', 'c'], ['b', 'd'], ['b', 'e'],"
     " ['c', 'd'], ['c', 'e'], ['d', 'y'], ['y', 'e']]}", "contradiction", "links", "between a, b, c, d and e cannot"},
    {DUNGEON "'links': [['a', 'x'], ['a', 'y'], ['a', 'z'], ['b', 'x'], ['b', 'y'], ['b', 'z'], ['c', 'x'], ['c', 'y'],"
     " ['c', 'z'], ['c', 'd']]}", "contradiction", "links", "between a, x, y, z, b and c cannot"},
    {DUNGEON "'links': [['a', 'a']]}", "contradiction", "links[0]", "a to itself"},
    {DUNGEON "'links': [['a', 'b'], ['b', 'a']]}", "contradiction", "links[1]", "as links[0] does"},
    {DUNGEON "'links': [{'from': 'a'}]}", "invalid_value", "links[0]", "from and to"},
    {DUNGEON "'rooms': {'a': {}}}", "invalid_value", "rooms", "a is the only room"},
    {PAIR "'mission': {'rooms': 9}}", "contradiction", "mission", "in place of"},
    {PAIR "'corridor': {'min': 5, 'max': 2}}", "contradiction", "corridor", "above"},

    {DUNGEON "'links': [['hub', 'a'], ['hub', 'b'], ['hub', 'c']], 'templates': [{" HALLWAY "}]}",
     "contradiction", "templates", "hub has 3 links"},
    {PAIR "'passage_width': 2, 'templates': [{'rows': ['#+##', '#..#', '#..#', '####']}]}",
     "contradiction", "templates", "0 doors 2 wide, which is too few for a and b"},
    {PAIR "'rooms': {'b': {'type': 'boss'}}, 'stock': false, 'templates': [{" BOX "}]}",
     "contradiction", "templates", "boss rooms, such as b."},
    {PAIR "'templates': [{" BOX ", 'max': 1}]}", "contradiction", "templates", "left for b"},
    {PAIR "'templates': [{" BOX ", 'min': 3}]}", "contradiction", "templates[0]", "only 2 plain rooms"},
    {PAIR "'templates': [{" BOX ", 'min': 2, 'max': 1}]}", "contradiction", "templates[0]", "above"},
    {PAIR "'templates': [{'type': 'boss'}]}", "invalid_value", "templates[0]", "needs rows"},
    {PAIR "'templates': [{'rows': ['###', '#..', '###']}]}", "invalid_value", "templates[0].rows", "outside at [2, 1]"},
    {PAIR "'templates': [{'rows': ['###', '###', '###']}]}", "invalid_value", "templates[0].rows", "no floor"},
    {PAIR "'templates': [{'rows': ['###', '#Z#', '###']}]}", "invalid_value", "templates[0].rows", "'Z' at [1, 1]"},
    {PAIR "'templates': [{'rows': ['#####', '#.#.#', '#####']}]}", "contradiction", "templates[0].rows", "[3, 1] that is cut off"},
    {PAIR "'tiles': {'o': {'blocks': true}}, 'templates': [{'rows': ['#####', '#oo.#', '#o..#', '#####']}]}",
     "contradiction", "templates[0].rows", "[1, 1] that is cut off"},
    {PAIR "'passage_width': 2, 'templates': [{'rows': ['#####', '#...#', '#..##', '#####']}]}",
     "contradiction", "templates[0].rows", "[3, 1] that a body 2 cells wide"},
    {PAIR "'tiles': {'o': {'count': 1}}, 'templates': [{'rows': ['####', '#o.#', '####']}]}",
     "contradiction", "tiles.o.count", "at least 2 of o"},
    {PAIR "'width': 4, 'templates': [{" BOX "}]}", "contradiction", "width", "No template for a fits"},
    {BLANK "'mission': {'rooms': 200}, 'width': 30, 'height': 40}", "contradiction", "width", "do not fit in 30 x 40"},

    {DUNGEON "'links': [{'from': 'a', 'to': 'b', 'lock': 'key'}], 'tiles': {'key': {}}}",
     "contradiction", "links[0]", "no lock"},
    {DUNGEON "'links': [['a', 'b'], ['b', 'c'], {'from': 'c', 'to': 'a', 'lock': 'gate'}], 'tiles': {" KEY_AND_GATE "}}",
     "contradiction", "links[2]", "another way leads from c to a"},
    {DUNGEON "'links': [{'from': 'a', 'to': 'b', 'lock': 'gate'}], 'tiles': {'gate': {'opened_by': 'key'},"
     " 'hero': {'role': 'start', 'rules': [{'in': 'a'}]}, 'key': {'rules': [{'in': 'b'}]}}}",
     "contradiction", "links[0]", "between a and b could never be opened"},
    {PAIR "'tiles': {'key': {'rules': [{'in': 'cellar'}]}}}", "invalid_value", "tiles.key.rules[0]", "cellar"},
    {PAIR "'preset': 'keep', 'tiles': {'urn': {'rules': [{'in': 'vault'}]}}}", "contradiction", "tiles.urn.rules[0]",
     "no room has that type"},
    {DUNGEON "'corridor': 0, 'tiles': {'trap': {'rules': [{'in': 'corridor'}]}}}", "contradiction", "tiles.trap.rules[0]",
     "corridor.max is 0"},
    {DUNGEON "'links': [['a', 'b'], ['b', 'c'], ['c', 'a']], 'tiles': {'urn': {'rules': [{'in': 'dead_end'}]}}}",
     "contradiction", "tiles.urn.rules[0]", "no room has just one link"},
    {DUNGEON "'tiles': {'lamp': {'count': 20, 'rules': [{'per_room': 2}]}}}", "contradiction", "tiles.lamp.rules[0]",
     "2 in each of 12 rooms"},
    {DUNGEON "'links': [['a', 'b'], ['b', 'c']], 'tiles': {'urn': {'count': 1, 'rules': [{'in': 'dead_end'}, {'per_room': 1}]}}}",
     "contradiction", "tiles.urn.rules[1]", "1 in each of 2 rooms"},
    {PAIR "'tiles': {'coin': {'count': 5000}}}", "contradiction", "tiles.coin.count", "5000 cells"},

    {BLANK "'mission': {'rooms': 6, 'loops': 5}}", "contradiction", "mission.rooms", "needs 8"},
    {BLANK "'mission': {'rooms': 6, 'types': {'shop': {'count': 7}}}}", "contradiction", "mission.rooms", "come to 7"},
    {DUNGEON "'mission': {'types': {'crypt': {'last': true}}}}", "contradiction", "mission.types", "boss and crypt"},
    {DUNGEON "'mission': {'locks': ['goblin']}}", "contradiction", "mission.locks", "no lock"},
    {BLANK "'templates': [{" HALLWAY "}]}", "contradiction", "templates", "suit no graph that the mission drew"},

    /* These take a search to find out. */
    {DUNGEON "'candidates': 1, 'links': [['x', 'a'], ['a', 'b'], ['b', 'c'], ['c', 'd'], ['d', 'b']], 'corridor': 0,"
     " 'templates': [{'rows': ['##+##', '#...#', '+...+', '#...#', '##+##']}]}",
     "unmet_constraint", "links[2]", "The loop of b, d and c would not fit"},
    {PAIR "'candidates': 1, 'corridor': 20, 'width': 12, 'height': 12, 'templates': [{" BOX "}]}",
     "unmet_constraint", "links[0]", "The link between a and b would not fit within 12 x 12"},
    {PAIR "'templates': [{" BOX "}], 'tiles': {'a': {}, 'b': {'rules': [{'to': 'a', 'min': 20}]}}, 'corridor': 3}",
     "unmet_constraint", "tiles.b.rules[0]", "at least 20"},
};
/* clang-format on */

TEST_EACH(a_bad_request_is_refused_by_name, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

/* clang-format off */
static const char *const GOOD_REQUESTS[] = {
    DUNGEON "'preset': 'keep', 'links': [['a', 'b'], ['b', 'c'], ['c', 'd'], ['b', 'e'], ['d', 'f'], ['c', 'g']]}",
    DUNGEON "'tiles': {'hero': {'role': 'start'}}}",
    DUNGEON "'preset': 'keep', 'tiles': {'hero': {'count': 4}}}",
    DUNGEON "'preset': 'keep', 'tiles': {'iron_gate': {'count': 0}}}",
    DUNGEON "'preset': 'keep', 'tiles': {'wall': {'symbol': '%'}, 'floor': {'symbol': ','}, 'iron_gate': {'symbol': '+'}}}",
    DUNGEON "'mission': {'types': {'shop': {'count': 1, 'dead_end': true}, 'kitchen': {}}}}",
    DUNGEON "'corridor': {'min': 8}}",
    DUNGEON "'preset': 'warren', 'corridor': {'max': 3}}",
    DUNGEON "'width': 56, 'height': 44}",
    DUNGEON "'height': 26}",
    BLANK "'mission': {'rooms': 2}}",
    BLANK "'mission': {'rooms': 30, 'loops': 14}}",
    BLANK "'mission': {'loops': 0}, 'templates': [{" HALLWAY "}]}",
    /* The corners of a diagonal wall may be left out. */
    BLANK "'templates': [{'rows': ['  ###', ' #...#', '#.....#', '#.....#', '#.....#', ' #...#', '  ###']}]}",
    /* Only a corridor that bends can join these. */
    PAIR "'rooms': {'b': {'type': 'b'}}, 'templates': [{'rows': ['#+#', '#.#', '###'], 'turn': false},"
         " {'type': 'b', 'rows': ['###', '+.#', '###'], 'turn': false}]}",
    /* One lock on both ways into a loop. */
    DUNGEON "'links': [{'from': 'a', 'to': 'b', 'lock': 'gate'}, ['b', 'c'], ['c', 'd'],"
            " {'from': 'a', 'to': 'd', 'lock': 'gate'}], 'tiles': {'hero': {'role': 'start'}, " KEY_AND_GATE "}}",
    /* A count holds back a template that would keep too many. */
    BLANK "'tiles': {'o': {'count': 2}}, 'templates': [{" BOX "}, {'rows': ['#####', '#.o.#', '#...#', '#####'], 'weight': 50}]}",
    DUNGEON "'links': [['a', 'b'], ['b', 'c']], 'templates': [{" BOX ", 'min': 1, 'max': 1}, {" HALLWAY ", 'min': 1, 'max': 1},"
            " {'rows': ['#+#', '#.#', '###'], 'min': 1, 'name': 'closet'}]}",
};
/* clang-format on */

TEST_EACH(an_ordinary_variant_gives_a_sound_level, LW_COUNT(GOOD_REQUESTS))
{
    const char *fault = dungeon_fault(level_for(GOOD_REQUESTS[_i]));
    REQUIRE(!fault, "%s: %s", fault, GOOD_REQUESTS[_i]);
}

TEST(looks_and_the_order_of_names_move_nothing)
{
    json_t *plain =
        level_for(PAIR "'rooms': {'a': {}, 'b': {'type': 'hall'}}, 'tiles': {'x': {}, 'y': {}}}");
    json_t *reordered =
        level_for(PAIR "'rooms': {'b': {'type': 'hall'}, 'a': {}}, 'tiles': {'y': {}, 'x': {}}}");
    json_t *restyled = level_for(
        PAIR "'rooms': {'b': {'type': 'hall'}}, 'tiles': {'y': {'symbol': '!', 'data': 1}, "
             "'x': {'colour': 'red'}, 'wall': {'symbol': 'W'}}}");
    ck_assert(json_equal(plain, reordered));
    ck_assert(json_equal(at(plain, "level.objects"), at(restyled, "level.objects")));
    ck_assert(json_equal(at(plain, "level.room_of"), at(restyled, "level.room_of")));
}

TEST(a_levels_request_and_its_links_can_be_sent_back)
{
    json_t *first = level_for(DUNGEON "'preset': 'keep'}");
    ck_assert(json_equal(first, keep_json(answer_to(at(first, "request")))));

    json_t *request = parse(quoted(DUNGEON "'preset': 'keep'}"));
    json_object_set(request, "links", at(first, "level.links"));
    json_t *second = keep_json(answer_to(request));
    ck_assert(json_equal(at(first, "level.links"), at(second, "level.links")));
    ck_assert_ptr_null(dungeon_fault(second));
}

static json_t *verdict_on(const json_t *document, json_t *level)
{
    json_t *request = keep_json(json_copy(at(document, "request")));
    json_object_set(request, "level", level);
    return evaluation_of(request);
}

TEST_EACH(a_level_is_judged_as_it_was_made_and_by_its_rows_alone, 3)
{
    json_t *document = level_for(text(DUNGEON "'passage_width': %d}", 1 + _i));
    json_t *whole = verdict_on(document, at(document, "level"));
    ck_assert(json_equal(at(whole, "criteria"), at(document, "criteria")));
    ck_assert_double_eq(number_at(whole, "fitness"), number_at(document, "fitness"));
    json_t *rows = verdict_on(document, at(document, "level.rows"));
    REQUIRE(json_is_true(at(rows, "playable")), "%s", text_at(rows, "violations.0.detail"));
    ck_assert_int_eq(size_at(rows, "violations"), 0);
    ck_assert_double_eq(number_at(rows, "criteria.compactness"),
                        number_at(document, "criteria.compactness"));
}

TEST(the_aisles_between_pillars_are_no_corridors)
{
    json_t *verdict = evaluation_of(
        parse(quoted(DUNGEON "'tiles': {'x': {'rules': [{'in': 'room'}]}}, 'level': "
                             "['###########', '#.........#', '#.#.#.#.#.#',"
                             " '#....x....#', '#.#.#.#.#.#', '#.........#', '###########']}")));
    ck_assert_int_eq(size_at(verdict, "violations"), 0);
    ck_assert_double_eq(number_at(verdict, "criteria.corridors"), 1);
}

TEST(an_evaluation_names_what_is_broken)
{
    json_t *document =
        level_for(PAIR "'tiles': {'hero': {'role': 'start', 'rules': [{'in': 'a'}]}, 'key': {}, "
                       "'gate': {'opened_by': 'key'}}}");
    json_t *locked_out = verdict_on(document, parse(quoted("['#######', '#h.g.k#', '#######']")));
    ck_assert(json_is_false(at(locked_out, "playable")));
    ck_assert_str_eq(text_at(locked_out, "violations.0.field"), "tiles.gate.opened_by");
    ck_assert_int_eq(size_at(locked_out, "violations"), 1);

    ck_assert_int_eq(size_at(verdict_on(document, at(document, "level.rows")), "violations"), 0);
    json_object_set_new(at(document, "level.rooms.0"), "name", json_string("c"));
    ck_assert_str_eq(text_at(verdict_on(document, at(document, "level")), "violations.0.field"),
                     "tiles.hero.rules[0]");
}

TEST(frames_show_the_rooms_grow_and_do_not_change_the_level)
{
    lw_error error;
    json_t *given = parse(quoted(DUNGEON "'preset': 'keep'}"));
    lw_request *request = lw_request_parse(given, INFINITY, &error);
    lw_computation computation = {.request = request};
    lw_buffer document = {0};
    int sizes = 0;
    int generations = 0;
    for (int most = 0;
         lw_computation_step(&computation, &document, NULL, &error) == LW_UNFINISHED;) {
        if (!computation.progress->generation_ended)
            continue;
        lw_arena arena = {0};
        lw_verdict verdict = {0};
        const lw_generator *generator = request->generator;
        const void *level = generator->best(computation.run, &arena, &verdict);
        const lw_list *links =
            lw_field_at(lw_field_named(generator->level_fields, "links", strlen("links")), level);
        ck_assert_int_eq(computation.progress->generation, generations++);
        sizes += links->count > most;
        most = lw_max(most, links->count);
        lw_arena_free(&arena);
    }
    ck_assert_int_ge(sizes, 8);
    ck_assert_int_le(computation.progress->generation, request->plan.generations);
    ck_assert(json_equal(keep_json(json_loadb(document.data, document.length, 0, NULL)),
                         keep_json(answer_to(given))));
    lw_buffer_free(&document);
    lw_computation_clear(&computation);
    lw_request_free(request);
}

TEST(several_starts_are_spread_on_one_side_of_the_locked_links)
{
    for (int seed = 0; seed < sweep(10); seed++) {
        json_t *dungeon = level_for(
            text("{'generator': 'dungeon', 'seed': %d, 'links': [['a', 'b'], ['b', 'c'], "
                 "{'from': 'b', 'to': 'lair', 'lock': 'gate'}], 'tiles': {" KEY_AND_GATE ", "
                 "'hero': {'role': 'start', 'count': 3, 'rules': [{'fair': 2}]}}}",
                 seed));
        ck_assert_pstr_eq(dungeon_fault(dungeon), NULL);
        unsigned rooms = 0;
        for (int i = 0; i < size_at(dungeon, "level.objects"); i++) {
            if (strcmp(text_at(dungeon, text("level.objects.%d.tile", i)), "hero") == 0)
                rooms |= 1U << int_at(dungeon, text("level.objects.%d.room", i));
        }
        ck_assert_int_gt(__builtin_popcount(rooms), 1);
    }
}

TEST(starts_that_locks_keep_apart_each_get_a_key)
{
    for (int seed = 0; seed < sweep(10); seed++) {
        json_t *dungeon = level_for(text(
            "{'generator': 'dungeon', 'seed': %d, 'links': [['hall', 'x'], ['hall', 'y'], "
            "{'from': 'a', 'to': 'hall', 'lock': 'gate'}, {'from': 'b', 'to': 'hall', 'lock': "
            "'gate'}], 'tiles': {'key': {'count': {'min': 1, 'max': 2}}, 'gate': {'opened_by': "
            "'key'}, 'hero': {'role': 'start', 'count': 2, 'rules': [{'in': ['a', 'b']}, "
            "{'per_room': 1}]}}}",
            seed));
        ck_assert_pstr_eq(dungeon_fault(dungeon), NULL);
    }
}

TEST(a_start_and_a_goal_with_no_rules_stay_in_the_entrance_and_the_boss_room)
{
    for (int seed = 0; seed < sweep(10); seed++) {
        json_t *dungeon = level_for(text(
            "{'generator': 'dungeon', 'seed': %d, 'links': [['a', 'b'], ['b', 'c'], ['c', 'd'], "
            "['d', 'e']], 'rooms': {'b': {'type': 'entrance'}, 'd': {'type': 'boss'}}, "
            "'tiles': {'entrance': {'role': 'start'}, 'boss': {'role': 'goal'}}}",
            seed));
        for (int i = 0; i < 2; i++) {
            int room = int_at(dungeon, text("level.objects.%d.room", i));
            ck_assert_pstr_eq(text_at(dungeon, text("level.rooms.%d.type", room)),
                              text_at(dungeon, text("level.objects.%d.tile", i)));
        }
    }
}

TEST(tight_bounds_get_smaller_stock_rooms)
{
    for (int seed = 0; seed < sweep(6); seed++) {
        json_t *dungeon = level_for(
            text("{'generator': 'dungeon', 'seed': %d, 'width': 48, 'height': 32}", seed));
        ck_assert_pstr_eq(dungeon_fault(dungeon), NULL);
    }
}

TEST(a_dungeon_with_more_lock_cells_than_can_be_judged_says_so)
{
    json_t *request = parse(
        quoted("{'generator': 'dungeon', 'seed': 1, 'candidates': 1, 'mission': {'rooms': 12}, "
               "'tiles': {'key': {}, 'door': {'symbol': 'D', 'opened_by': 'key'}}, 'templates': "
               "[{'rows': []}]}"));
    for (int y = 0; y < 48; y++) {
        char row[49] = {0};
        for (int x = 0; x < 48; x++)
            row[x] = (char)(x % 47 == 0 || y % 47 == 0 ? '#' : ".D"[(x + y) % 2]);
        json_array_append_new(at(request, "templates.0.rows"), json_string(row));
    }
    REQUIRE_TEXT(text_at(keep_json(answer_to(request)), "detail"),
                 "cells of locks, and may have 4096");
}

TEST(a_document_has_no_option_or_part_that_release_1_1_0_lacks_unless_it_is_asked_for)
{
    const char *lines = read_file(LW_SOURCE_DIR "/tests/vectors/requests-1.1.0.jsonl", NULL);
    json_t *old = NULL;
    while (!old || strcmp(text_at(old, "request.generator"), "dungeon") != 0) {
        old = keep_json(json_loads(lines, JSON_DISABLE_EOF_CHECK, NULL));
        lines += strcspn(lines, "\n") + 1;
    }
    json_t *document = keep_json(answer_to(at(old, "request")));
    ck_assert(json_equal(at(document, "request"), at(old, "request")));
    ck_assert_uint_eq(json_object_size(at(document, "level")), 10);
}
