#include "core/base/random.h"
#include "core/search/search.h"
#include "tests/oracle/puzzle_plain.h"
#include "tests/support/levels.h"

#include <math.h>
#include <string.h>

static void require_sound(const json_t *request)
{
    json_t *answer = answer_to(request);
    REQUIRE(at(answer, "level"), "%s: %s", json_dumps(request, 0), text_at(answer, "detail"));
    const char *fault = puzzle_fault(answer);
    REQUIRE(!fault, "%s: %s", fault, json_dumps(answer, JSON_COMPACT));
    json_decref(answer);
}

/* Doors whose tiles number at most `room`. */
static json_t *random_doors(lw_random *random, int room)
{
    json_t *doors = json_array();
    for (room -= 2; room >= 2 && json_array_size(doors) < 12;) {
        int price = lw_random_between(random, 1, lw_min(room - 1, 9));
        json_array_append_new(doors, json_integer(price));
        room -= price + 1;
    }
    return doors;
}

TEST(every_size_and_difficulty_gives_a_sound_puzzle)
{
    lw_random random = lw_random_stream("puzzles", "test");
    for (int seed = 0; seed < sweep(2000); seed++) {
        int most_side = seed % 10 == 0 ? 16 : 8;
        int width = lw_random_between(&random, 3, most_side);
        int height = lw_random_between(&random, 3, most_side);
        int room = lw_random_between(&random, 4, lw_min(width + height, seed % 20 == 0 ? 22 : 14));
        double difficulty = lw_random_unit(&random);
        json_t *request =
            json_pack("{ss si si si sf so s{si}}", "generator", "puzzle", "seed", seed, "width",
                      width, "height", height, "difficulty", difficulty, "doors",
                      random_doors(&random, room), "search", "generations", 60);
        require_sound(request);
        json_decref(request);
    }
}

TEST(keys_and_several_exits_give_sound_puzzles)
{
    lw_random random = lw_random_stream("keys", "test");
    for (int seed = 0; seed < sweep(500); seed++) {
        int width = lw_random_between(&random, 5, 8);
        int height = lw_random_between(&random, 5, 8);
        json_t *doors = random_doors(&random, lw_random_between(&random, 6, width + height));
        int keys = lw_random_between(&random, 0, lw_min((int)json_array_size(doors), 3));
        int exits = lw_random_between(&random, 1, 3);
        json_t *request = json_pack("{ss si si si so si si s{si}}", "generator", "puzzle", "seed",
                                    seed, "width", width, "height", height, "doors", doors, "keys",
                                    keys, "exits", exits, "search", "generations", 60);
        require_sound(request);
        json_decref(request);
    }
}

static const char *const ROOMY[] = {
    "'preset': 'classic'",
    "'preset': 'fiendish'",
    "'width': 7, 'height': 7, 'doors': [4, 4, 4]",
    "'width': 4, 'height': 4",
    "'exits': 3",
    "'doors': [2, 5, 3], 'keys': 1, 'exits': 2",
    "'doors': [2, 4, 1], 'method': 'cocoso-svns'",
};

TEST_EACH(default_budgets_give_sound_puzzles, LW_COUNT(ROOMY))
{
    for (int seed = 0; seed < sweep(10); seed++)
        require_sound(parse(quoted("{'generator': 'puzzle', 'seed': %d, %s}", seed, ROOMY[_i])));
}

TEST(every_algorithm_and_selection_keeps_the_guarantees)
{
    static const char *const CHOICES[] = {"algorithm", "selection"};
    for (int i = 0; i < LW_COUNT(CHOICES); i++) {
        const lw_field *field = lw_field_named(LW_SEARCH_FIELDS, CHOICES[i], strlen(CHOICES[i]));
        for (const char *const *name = field->choices; *name; name++) {
            for (int seed = 0; seed < sweep(20); seed++)
                require_sound(
                    parse(quoted("{'generator': 'puzzle', 'seed': %d, 'doors': [%s], "
                                 "'search': {'%s': '%s', 'generations': 60}}",
                                 seed, seed % 2 ? "3, 3" : "2, 4, 1", CHOICES[i], *name)));
        }
    }
}

static const struct {
    const char *rows;
    const char *solution;
    const char *fault;
    int keys;
    int more_exits;
} BROKEN[] = {
    {"'S+.', '.1E', '...'", "RD", "does not win", 0, 0},
    {"'S+.', '.1E', '...'", "RDRR", "goes on", 0, 0},
    {"'S+.', '.1E', '...'", "RDR", "difficulty", 0, 0},
    {"'S+.', '.1E', '+..'", "RDR", "leaves a point", 0, 0},
    {"'S+.', '.1E', '..S'", "RDR", "one start", 0, 0},
    {"'S+.', '.E.', '..1'", "RD", "leaves out a door", 0, 0},
    {"'S+1', '..+', '..E'", "RRDD", "one move for each", 0, 0},
    {"'S++', '.E2', '...'", "RRDL", "not those asked for", 0, 0},
    {"'S..', '+1E', '...'", "DRR", "difficulty", 0, 0},
    {"'+S.', '...', '1E.'", "LDR", "gets round", 0, 0},
    {"'SK.', '.1E', '...'", "RDR", "number of keys", 0, 0},
    {"'S+.', '.1E', 'K..'", "RDR", "every key", 1, 0},
    {"'S+.', '.1E', '...'", "RDR", "as many exits", 0, 1},
    {"'S+.', '.1E', '..E'", "RDR", "one of the exits", 0, 1},
};

TEST_EACH(the_plain_solver_notices_a_broken_puzzle, LW_COUNT(BROKEN))
{
    const char *fault = puzzle_fault(parse(quoted(
        "{'request': {'width': 3, 'height': 3, 'doors': [1], 'keys': %d, 'exits': %d}, 'level': "
        "{'width': 3, 'height': 3, 'rows': [%s], 'solution': '%s', 'difficulty': 1}}",
        BROKEN[_i].keys, 1 + BROKEN[_i].more_exits, BROKEN[_i].rows, BROKEN[_i].solution)));
    REQUIRE(fault, "no fault was found");
    REQUIRE_TEXT(fault, BROKEN[_i].fault);
}

static const refusal REFUSALS[] = {
    {"{'generator': 'puzzle', 'keys': 3}", "contradiction", "keys", "only 2"},
    {"{'generator': 'puzzle', 'doors': [9, 9, 9]}", "contradiction", "doors", "need 32 cells"},
    {"{'generator': 'puzzle', 'width': 16, 'height': 16, 'doors': [9, 9, 9, 9, 9, 9, 9]}",
     "invalid_value", "doors", "at most 63"},
    {"{'generator': 'puzzle', 'seed': 1, 'width': 3, 'height': 3, 'doors': [2, 3]}",
     "unmet_constraint", "doors", "of the 9 tiles"},
    {"{'generator': 'puzzle', 'doors': [3, 10]}", "invalid_value", "doors[1]", "9"},
    {"{'generator': 'puzzle', 'doors': []}", "invalid_value", "doors", "1 to 12"},
    {"{'generator': 'puzzle', 'search': {'population': 1000, 'generations': 10000000}}",
     "too_much_work", "search.generations", "work"},
};

TEST_EACH(a_request_that_cannot_be_met_is_told_why, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

static json_t *evaluate(const char *options, const char *rows)
{
    return evaluation_of(parse(quoted("{'generator': 'puzzle', %s 'level': [%s]}", options, rows)));
}

TEST(a_made_puzzle_evaluates_to_its_own_scores)
{
    for (int seed = 0; seed < 10; seed++) {
        json_t *document = level_for(text("{'generator': 'puzzle', 'seed': %d}", seed));
        json_t *verdict = evaluation_of(
            keep_json(json_pack("{ss sO}", "generator", "puzzle", "level", at(document, "level"))));
        ck_assert_int_eq(size_at(verdict, "violations"), 0);
        ck_assert(json_equal(at(verdict, "criteria"), at(document, "criteria")));
        ck_assert(json_equal(at(verdict, "fitness"), at(document, "fitness")));
    }
}

static json_t *random_rows(lw_random *random)
{
    static const char TILES[] = ".......+++++1123";
    char cells[16];
    for (int cell = 0; cell < LW_COUNT(cells); cell++)
        cells[cell] = TILES[lw_random_below(random, LW_COUNT(TILES) - 1)];
    int start = lw_random_below(random, 16);
    for (int keys = lw_random_below(random, 3); keys > 0; keys--)
        cells[lw_random_below(random, 16)] = 'K';
    cells[start] = 'S';
    cells[(start + lw_random_between(random, 1, 15)) % 16] = 'E';
    return parse(
        quoted("['%.4s', '%.4s', '%.4s', '%.4s']", cells, cells + 4, cells + 8, cells + 12));
}

TEST(evaluation_agrees_with_the_plain_solver_on_random_boards)
{
    lw_random random = lw_random_stream("boards", "test");
    for (int i = 0; i < sweep(1000); i++) {
        json_t *rows = random_rows(&random);
        plain_plays plays = plain_puzzle_plays(rows);
        json_t *verdict =
            evaluation_of(keep_json(json_pack("{ss sO}", "generator", "puzzle", "level", rows)));
        double uniqueness = plays.wins > 0 ? 1 / fmin((double)plays.wins, 255) : 0;
        REQUIRE(json_is_true(at(verdict, "playable")) == (plays.wins > 0) &&
                    size_at(verdict, "violations") == (plays.wins == 0 || plays.shortcuts > 0) &&
                    fabs(number_at(verdict, "criteria.uniqueness") - uniqueness) < 1e-8,
                "%s: %s", json_dumps(rows, 0), json_dumps(verdict, 0));
    }
}

static const struct {
    const char *options;
    const char *rows;
    bool playable;
    const char *field;
} FAULTY[] = {
    {"", "'.+.', '.1E', '...'", false, "start"},
    {"", "'S+E', '.1E', '...'", false, "exit"},
    {"", "'S+.', '.2E', '...'", false, "solution"},
    {"", "'+S.', '...', '1E.'", true, "doors"},
    {"'doors': [2],", "'S+.', '.1E', '...'", true, "doors"},
    {"'exits': 2,", "'S+.', '.1E', '..E'", true, "exits"},
};

TEST_EACH(evaluation_names_the_broken_guarantee, LW_COUNT(FAULTY))
{
    json_t *verdict = evaluate(FAULTY[_i].options, FAULTY[_i].rows);
    ck_assert(json_is_true(at(verdict, "playable")) == FAULTY[_i].playable);
    ck_assert_str_eq(text_at(verdict, "violations.0.field"), FAULTY[_i].field);
}

TEST(evaluation_gives_up_on_a_board_with_too_many_plays)
{
    const char *full = "'+++++++', '+++++++', '+++++++'";
    require_problem(evaluate("", text("%s, '+++S++E', %s", full, full)), "too_much_work",
                    "level.rows", "131072 states");
    require_problem(evaluate("", text("%s, '+++S++E', %s, %s", full, full, full)), "too_much_work",
                    "level.rows", "70 tiles");
    require_problem(evaluate("", "'SKK', 'KK1', '..E'"), "invalid_value", "level.rows", "4 keys");
}

TEST(a_puzzle_exports_to_tiled_with_an_object_for_each_tile)
{
    json_t *document = level_for("{'generator': 'puzzle', 'seed': 1}");
    json_t *map = parse(export_of(document, "tmj", NULL));
    ck_assert_int_eq(size_at(map, "layers.0.data"), 30);
    const char *objects = export_of(document, "tmx", NULL);
    int points = 0;
    for (const char *rest = strstr(objects, "<objectgroup"); (rest = strstr(rest, "<object "));) {
        const char *name = strstr(rest++, "\"point\"");
        points += name && name < strchr(rest, '>');
    }
    ck_assert_int_eq(points, 6);
}
