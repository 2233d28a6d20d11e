#include "proto/base/text.h"
#include "proto/requests/query.h"
#include "proto/requests/request.h"
#include "tests/support/levels.h"

#include <dirent.h>
#include <math.h>
#include <string.h>

static const char *id_of_bytes(const char *bytes, size_t length)
{
    lw_error error;
    json_t *object = lw_json_read(bytes, length, &error);
    lw_request *request = object ? lw_request_parse(keep_json(object), INFINITY, &error) : NULL;
    REQUIRE(request, "%s: %s", bytes, error.detail);
    const char *id = text("%s", request->id.text);
    lw_request_free(request);
    return id;
}

static const char *id_of(const char *request)
{
    return id_of_bytes(quoted("%s", request), strlen(request));
}

static const char *const SAME[][2] = {
    {"{'seed': 42}", "{'seed': '42'}"},
    {"{'seed': 42}", "{'seed': 42.0}"},
    {"{'seed': 0}", "{'seed': -0.0}"},
    {"{'seed': -5}", "{'seed': '-5'}"},
    {"{'seed': 1, 'width': 20, 'height': 9}", "{'height': 9.0, 'width': ' 20 ', 'seed': 1}"},
    {"{'seed': 1}", "{'seed': 1, 'generator': 'Scene', 'preset': 'LABYRINTH', 'method': "
                    "'WASPAS_PNS', 'width': 16}"},
    {"{'seed': 1}", "{'seed': 1, 'generator': ' scene ', 'width': '16\\u00a0'}"},
    {"{'seed': 1}",
     "{'seed': 1, 'preset': null, 'weights': null, 'constraints': {'key': null, 'route': {}}}"},
    {"{'seed': 1}",
     "{'seed': 1, 'constraints': {'hazards': {'min': 5, 'max': 11}, 'border': 'true', 'key': 0}}"},
    {"{'seed': 1, 'width': 40}",
     "{'seed': 1, 'width': 40, 'constraints': {'hazards': {'min': 15}}}"},
    {"{'seed': 1, 'weights': {'balance': 0.3}}",
     "{'seed': 1, 'weights': {'balance': 0.30000000000000004}}"},
    {"{'seed': 1, 'template': ['#####', '#P.E#', '#...#', '#...#', '#####']}",
     "{'seed': 1, 'width': 5, 'template': '  #####\\r\\n  #P.E#\\r\\n#...#\\n#...#\\n#####\\n'}"},
};

TEST_EACH(spellings_of_one_request_share_an_id, LW_COUNT(SAME))
{
    ck_assert_str_eq(id_of(SAME[_i][0]), id_of(SAME[_i][1]));
}

TEST(different_requests_have_different_ids)
{
    static const char *const REQUESTS[] = {
        "{'seed': 1}",
        "{'seed': '01'}",
        "{'seed': '1\\nwidth=20'}",
        "{'seed': 1, 'width': 20}",
        "{'seed': 1, 'height': 20}",
        "{'seed': 1, 'preset': 'halls'}",
        "{'seed': 1, 'difficulty': 0}",
        "{'seed': 1, 'constraints': {'hazards': {'max': 5}}}",
        "{'seed': 1, 'constraints': {'hazards': {'min': 11}}}",
        "{'seed': 1, 'constraints': {'collectibles': {'max': 5}}}",
        "{}",
        "{}"};
    for (int i = 0; i < LW_COUNT(REQUESTS); i++) {
        for (int j = 0; j < i; j++)
            ck_assert_str_ne(id_of(REQUESTS[i]), id_of(REQUESTS[j]));
    }
}

/* b2sum -l 128 of the canonical form gives the same. */
TEST(an_id_is_the_hash_of_the_canonical_form)
{
    ck_assert_str_eq(
        id_of(
            "{'seed': 'a', 'constraints': {'key': true}, 'width': 24, 'weights': {'route': 0.1}}"),
        "ab76c21e5e4d8d0915b1a8168021d7b8");
}

TEST(every_example_request_gives_a_document_that_replays_itself)
{
    DIR *folder = opendir(LW_SOURCE_DIR "/config/requests");
    REQUIRE(folder, "no examples");
    int count = 0;
    for (const struct dirent *entry = NULL; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        json_t *first =
            level_for(read_file(text(LW_SOURCE_DIR "/config/requests/%s", entry->d_name), NULL));
        REQUIRE(json_equal(first, keep_json(answer_to(at(first, "request")))), "%s does not replay",
                entry->d_name);
        count++;
    }
    closedir(folder);
    ck_assert_int_ge(count, 4);
}

TEST(a_drawn_seed_comes_back_and_replays)
{
    json_t *first = level_for("");
    ck_assert(json_equal(first, level_for(text("{'seed': '%s'}", text_at(first, "seed")))));
}

TEST_EACH(any_unicode_encoding_reads_alike, 8)
{
    static const uint16_t UNITS[] = u"\ufeff{\r\n\"seed\": \"h\u00e9llo\"\r\n}\r\n";
    bool marked = _i & 1;
    bool big_endian = _i & 2;
    size_t width = _i & 4 ? 4 : 2;
    char bytes[sizeof UNITS * 2] = {0};
    size_t length = 0;
    for (const uint16_t *unit = UNITS + !marked; *unit; unit++, length += width) {
        bytes[length + (big_endian ? width - 1 : 0)] = (char)(*unit & 0xff);
        bytes[length + (big_endian ? width - 2 : 1)] = (char)(*unit >> 8);
    }
    ck_assert_str_eq(id_of_bytes(bytes, length), id_of("\xef\xbb\xbf{'seed': 'h\xc3\xa9llo'}"));
}

static const refusal REFUSALS[] = {
    {"{'seed': 1", "unreadable", "", "line 1, column"},
    {"{'seed': 1,}", "unreadable", "", "no comma before"},
    {"[1]", "unreadable", "", "not an object"},
    {"{'width': 9, 'width': 9}", "unreadable", "width", "Give each field once"},
    {"{'seed': 99999999999999999999}", "unreadable", "", "in quotes"},
    {"{'seed': 'h\xe9llo'}", "unreadable", "", "UTF-8"},
    {"{'widht': 9}", "unknown_field", "widht", "nearest is width"},
    {"{'population': 9}", "unknown_field", "population", "nearest is search.population"},
    {"{'weights': {'symetry': 1}}", "unknown_field", "weights.symetry",
     "nearest is weights.symmetry"},
    {"{'search.population': 9}", "unknown_field", "search.population", "no dots"},
    {"{'generator': 'arena', 'search': {}}", "unknown_field", "search", "options of its own"},
    {"{'rooms': {'rows': 2}}", "unknown_field", "rooms", "set generator to platformer or dungeon."},
    {"{'generator': 'doors', 'constraints': {'hazards': {}}}", "unknown_field",
     "constraints.hazards", "set generator to scene."},
    {"{'jump_height': 2}", "unknown_field", "jump_height", "platformer has physics.jump_height"},
    {"{'weights': {'fun': 2}}", "unknown_field", "weights.fun", "there are symmetry, balance"},
    {"{'format': 'png'}", "unknown_field", "format", "?format="},
    {"{'width': 129}", "invalid_value", "width", "from 5 to 128, not 129"},
    {"{'width': 9.5}", "invalid_value", "width", "whole number"},
    {"{'width': 'wide'}", "invalid_value", "width", "not \"wide\""},
    {"{'width': true}", "invalid_value", "width", "not true"},
    {"{'difficulty': 'nan'}", "invalid_value", "difficulty", "from 0 to 1"},
    {"{'weights': {'route': -1}}", "invalid_value", "weights.route", "from 0 to"},
    {"{'constraints': {'key': 2}}", "invalid_value", "constraints.key", "true or false"},
    {"{'constraints': {'hazards': 4}}", "invalid_value", "constraints.hazards", "{\"min\""},
    {"{'method': 'topsis'}", "invalid_value", "method", "one of waspas-svns, "},
    {"{'preset': 'maze'}", "invalid_value", "preset", "one of labyrinth, "},
    {"{'preset': 'tower'}", "invalid_value", "preset", "generator platformer has that one"},
    {"{'generator': 7}", "invalid_value", "generator", "one of scene"},
    {"{'seed': ''}", "invalid_value", "seed", "1 to 256 bytes"},
    {"{'seed': 1.5}", "invalid_value", "seed", "in quotes"},
    {"{'template': ['#####', '####']}", "invalid_value", "template", "row 1 has 4"},
    {"{'template': ['#####', '######']}", "invalid_value", "template", "Make them equal"},
    {"{'template': ['#####']}", "invalid_value", "template", "5 to 128 rows, not 1"},
    {"{'template': [5]}", "invalid_value", "template", "each a string"},
    {"{'preset': 'paper-waspas', 'weights': {'symmetry': 0, 'balance': 0, 'distance': 0, 'safety': "
     "0}}",
     "invalid_value", "weights", "Every weight is 0"},
    {"{'width': 128, 'height': 128, 'search': {'generations': 9000000}}", "too_much_work",
     "search.generations", "max-work"},
};

TEST_EACH(a_bad_request_names_the_field_and_the_remedy, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

TEST(a_field_that_is_like_none_gets_no_suggestion)
{
    static const char *const NAMES[] = {"monsters", "rooms", "size", "x", "theme", "enemies"};
    for (int i = 0; i < LW_COUNT(NAMES); i++) {
        const char *detail = text_at(answer_for(text("{'%s': 3}", NAMES[i])), "detail");
        REQUIRE(!strstr(detail, "nearest"), "%s", detail);
    }
}

TEST(a_seed_may_be_256_bytes_and_no_more)
{
    ck_assert_uint_eq(strlen(text_at(level_for(text("{'seed': '%0256d'}", 7)), "seed")), 256);
    require_problem(answer_for(text("{'seed': '%0257d'}", 7)), "invalid_value", "seed", "not 257");
}

static bool add_parameter(json_t *object, const char *name, const char *value, lw_error *error)
{
    return lw_query_add(object, name, strlen(name), value, strlen(value), error);
}

TEST(a_query_string_builds_the_same_object)
{
    lw_error error;
    json_t *object = parse("{}");
    ck_assert(add_parameter(object, "a.b.c", "1", &error) &&
              add_parameter(object, "a.d", "", &error) && add_parameter(object, "e", "x", &error));
    ck_assert(json_equal(object, parse(quoted("{'a': {'b': {'c': '1'}, 'd': null}, 'e': 'x'}"))));
    ck_assert(!add_parameter(object, "e", "y", &error) &&
              !add_parameter(object, "e.f", "y", &error) &&
              !add_parameter(object, "a", "y", &error));
    ck_assert(!add_parameter(object, "g", "\xff", &error) &&
              !lw_query_add(object, "h", 1, "a\0b", 3, &error));
}

TEST(a_batch_has_distinct_levels_that_replay_alone)
{
    /* So small a level has few forms, and seeds do repeat them. */
    json_t *batch = batch_for("{'count': 12, 'request': {'seed': 'b', 'width': 5, 'height': 6}}");
    ck_assert_int_eq(size_at(batch, "levels"), 12);
    ck_assert_str_ne(text_at(batch, "levels.11.seed"), "b-12");
    for (int i = 0; i < 12; i++) {
        json_t *level = at(batch, text("levels.%d", i));
        ck_assert(json_equal(level, level_for(text("{'seed': '%s', 'width': 5, 'height': 6}",
                                                   text_at(level, "seed")))));
        for (int j = 0; j < i; j++)
            ck_assert(
                !json_equal(at(level, "level.rows"), at(batch, text("levels.%d.level.rows", j))));
    }
}

TEST(a_batch_that_cannot_be_filled_says_so)
{
    require_problem(
        batch_for("{'count': 2, 'request': {'template': '#####,#P.E#,#...#,#...#,#####'}}"),
        "unmet_constraint", "count", "only 1 different");
    require_problem(batch_for("{'count': 0}"), "invalid_value", "count", "from 1 to 200");
    require_problem(batch_for("{'request': {'width': 1}}"), "invalid_value", "request.width",
                    "from 5");
    ck_assert_int_eq(
        size_at(batch_for(text("{'count': 2, 'request': {'seed': '%0256d'}}", 1)), "levels"), 2);
}
