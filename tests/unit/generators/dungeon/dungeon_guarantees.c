/* Dungeons against the plain checker. LW_TEST_PERCENT=1000 makes over 5,000 of them. */
#include "core/generators/dungeon/options/options.h"
#include "tests/oracle/dungeon_plain.h"
#include "tests/support/levels.h"
#include "tests/support/random/dungeons.h"

#include <string.h>

static const char *const PRESETS[] = {"keep", "warren", "catacombs", "blank"};

/* Checks so many levels of drawn requests, of which about one in `share` must give one. */
static void sweep_dungeons(json_t *(*draw)(lw_random *), int series, int wanted, int share)
{
    int asked = 0;
    lw_random random = lw_random_stream(text("%d", series), "dungeons");
    for (int made = 0; made < wanted; asked++) {
        json_t *request = draw(&random);
        json_t *answer = answer_to(request);
        const char *fault = at(answer, "level") ? dungeon_fault(answer) : NULL;
        REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
        REQUIRE(at(answer, "level") || strcmp(text_at(answer, "code"), "contradiction") == 0 ||
                    strcmp(text_at(answer, "code"), "unmet_constraint") == 0,
                "%s: %s", text_at(answer, "detail"), json_dumps(request, JSON_COMPACT));
        made += at(answer, "level") != NULL;
        json_decref(answer);
        json_decref(request);
    }
    REQUIRE(asked <= share * wanted + 8, "only %d of %d requests gave a dungeon", wanted, asked);
}

TEST_EACH(random_graphs_missions_and_templates_keep_every_guarantee, 8)
{
    sweep_dungeons(random_dungeon, _i, sweep(64), 2);
}

static json_t *dungeon_of_unlike_rooms(lw_random *random)
{
    json_t *request = random_dungeon(random);
    json_object_set_new(request, "linked_rooms_differ", json_true());
    return request;
}

TEST_EACH(linked_rooms_differ_in_random_dungeons, 2)
{
    sweep_dungeons(dungeon_of_unlike_rooms, _i, sweep(48), 3);
}

TEST_EACH(doorways_through_thick_walls_keep_every_guarantee, 2)
{
    sweep_dungeons(random_thick_dungeon, _i, sweep(64), 3);
}

TEST_EACH(nothing_is_built_against_the_ways_out_of_random_rooms, 2)
{
    sweep_dungeons(random_open_dungeon, _i, sweep(64), 3);
}

TEST_EACH(presets_keep_every_guarantee_at_every_passage_width, 4 * LW_COUNT(PRESETS))
{
    for (int seed = 0; seed < sweep(_i % 4 == 0 ? 6 : 1); seed++) {
        const char *request =
            text("{'generator': 'dungeon', 'preset': '%s', 'seed': %d, 'passage_width': %d}",
                 PRESETS[_i / 4], seed, 1 + _i % 4);
        const char *fault = dungeon_fault(level_for(request));
        REQUIRE(!fault, "%s: %s", fault, request);
    }
}

TEST(the_default_has_a_level_for_every_number_of_rooms_that_holds_its_locks)
{
    for (int rooms = 4; rooms <= 256;
         rooms = rooms < 15 ? rooms + 1 : rooms * 4 + 4 * (rooms == 15)) {
        const char *request =
            text("{'generator': 'dungeon', 'seed': 1, 'mission': {'rooms': %d}}", rooms);
        const char *fault = dungeon_fault(level_for(request));
        REQUIRE(!fault, "%s: %s", fault, request);
    }
}

TEST(every_stock_room_is_drawn_and_can_be_a_template_of_ones_own)
{
    const char *name = NULL;
    json_t *room = NULL;
    json_t *stock = keep_json(json_deep_copy(plain_stock()));
    ck_assert_uint_ge(json_object_size(stock), 60);
    json_object_foreach (stock, name, room) {
        json_t *request = parse(
            quoted("{'generator': 'dungeon', 'seed': 1, 'links': [['a', 'b']], 'candidates': 1}"));
        json_object_set_new(request, "templates", json_pack("[{sO}]", "rows", at(room, "rows")));
        json_t *answer = keep_json(answer_to(request));
        REQUIRE(at(answer, "level"), "%s: %s", name, text_at(answer, "detail"));
    }
    for (int seed = 0; json_object_size(stock) > 0; seed++) {
        name = json_object_iter_key(json_object_iter(stock));
        const char *type = text_at(json_object_get(stock, name), "type");
        REQUIRE(seed < 80, "%s is never drawn", name);
        json_t *rooms = at(
            level_for(text(
                "{'generator': 'dungeon', 'preset': 'blank', 'seed': %d, 'candidates': 1, "
                "'stock_edition': %d, 'mission': {'rooms': 24, 'types': {'%s': {'fill': true}}}}",
                seed, LW_LAST_STOCK_EDITION, type)),
            "level.rooms");
        for (int i = 0; i < 24; i++)
            json_object_del(stock, text_at(rooms, text("%d.template", i)));
    }
}

typedef struct tampering {
    const char *path; /* of an object */
    const char *key;
    const char *value;
    const char *fault;
} tampering;

static const tampering TAMPERINGS[] = {
    {"level.links.0", "to", "'c'", "does not join two linked rooms"},
    {"level.links.0", "lock", "'gate'", "not shut"},
    {"level.rooms.0.transform", "turn", "1", "turned or mirrored"},
    {"level.rooms.0", "type", "'boss'", "not one of its type"},
    {"request.templates.0", "max", "2", "too often"},
    {"request.templates.0", "rows", "['#####', '#...#', '#.#.#', '#...#', '#####']", "passage"},
    {"request.templates.0", "rows", "['+####', '#...#', '#...#', '#...#', '#####']",
     "none may open"},
    {"level", "ways_out", "[{'at': [0, 0], 'facing': 'west', 'room': 0}]", "listed that is none"},
    {"request.corridor", "max", "1", "wrong length"},
    {"request", "passage_width", "2", "wrong width"},
    {"request", "width", "4", "larger"},
    {"request", "floor", "0", "every floor has one"},
    {"request", "linked_rooms_differ", "true", "have one template"},
    {"request.tiles.key", "count", "{'min': 2}", "count"},
};

TEST_EACH(the_checker_finds_what_is_broken, LW_COUNT(TAMPERINGS))
{
    const tampering *change = &TAMPERINGS[_i];
    json_t *document = level_for(
        "{'generator': 'dungeon', 'seed': 1, 'corridor': 2, "
        "'links': [['a', 'b'], {'from': 'b', 'to': 'c', 'lock': 'gate'}], "
        "'templates': [{'rows': ['#####', '#...#', '#...#', '#...#', '#####'], 'turn': false}], "
        "'tiles': {'hero': {'role': 'start'}, 'key': {}, 'gate': {'opened_by': 'key'}}}");
    ck_assert_ptr_null(dungeon_fault(document));
    json_object_set(at(document, change->path), change->key,
                    at(parse(quoted("[%s]", change->value)), "0"));
    const char *fault = dungeon_fault(document);
    REQUIRE(fault, "the checker passed a changed %s", change->key);
    REQUIRE_TEXT(fault, change->fault);
}
