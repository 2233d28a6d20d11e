/* A user's arena, which is usually one of ours that has been edited. */
#include "core/base/random.h"
#include "tests/oracle/arena_plain.h"
#include "tests/support/levels.h"

#include <string.h>

static json_t *evaluate(const char *options, json_t *level)
{
    json_t *request = parse(quoted("{'generator': 'arena' %s}", options));
    json_object_set(request, "level", level);
    return evaluation_of(request);
}

static json_t *level_of(const char *options)
{
    return at(level_for(text("{'generator': 'arena', 'seed': 1 %s}", options)), "level");
}

TEST(a_returned_arena_evaluates_to_its_own_scores)
{
    static const char *const OPTIONS[] = {
        "", ", 'preset': 'horde'", ", 'preset': 'warband', 'adapt': false",
        ", 'path': [[0,0],[3,2],[6,0]], 'props': {'car': {'size': [4,2,1.5]}}"};
    for (int seed = 0; seed < 20; seed++) {
        const char *options = OPTIONS[seed % LW_COUNT(OPTIONS)];
        json_t *document = level_for(text("{'generator': 'arena', 'seed': %d %s}", seed, options));
        json_t *verdict = evaluate(options, at(document, "level"));
        ck_assert(json_is_true(at(verdict, "playable")) && size_at(verdict, "violations") == 0);
        ck_assert_double_eq_tol(number_at(verdict, "fitness"), number_at(document, "fitness"),
                                1e-4);
    }
}

TEST(spawns_are_held_to_a_roster_only_if_the_request_gives_one)
{
    json_t *horde = level_of(", 'preset': 'horde'");
    ck_assert_int_eq(size_at(evaluate("", horde), "violations"), 0);
    ck_assert_str_eq(
        text_at(evaluate(", 'enemies': [{'type': 'grunt'}]", horde), "violations.0.field"),
        "enemies");
    json_t *giants = evaluate(", 'enemies': [{'type': 'suicide', 'count': 30, 'size': 8}]", horde);
    ck_assert(json_is_false(at(giants, "playable")) && number_at(giants, "fitness") == 0);
}

static void add_prop(json_t *level, int cell, double x, double y, double degrees, double length)
{
    json_array_append_new(at(level, "props"),
                          json_pack("{si ss s[ff] sf s[ffi]}", "cell", cell, "kind", "wall",
                                    "position", x, y, "rotation", degrees, "size", length, 0.4, 2));
}

/* Three cells of 10 x 10 m in a row, and a grunt, whose radius is 0.5 m. */
static json_t *corridor(void)
{
    json_t *level = parse(
        quoted("{'macro': 'corridor', 'shape': 'custom', 'size': [30, 10], 'cell_size': 10, "
               "'wall_height': 5, 'quotas': {}, 'main_path': [0, 1, 2], 'props': [], 'cells': [], "
               "'spawns': [{'type': 'grunt', 'cell': 1, 'position': [18, 5], 'radius': 0.5}]}"));
    for (int id = 0; id < 3; id++) {
        int x = 10 * id;
        json_array_append(at(level, "cells"),
                          parse(quoted("{'id': %d, 'center': [%d, 5], 'polygon': [[%d,0], [%d,0], "
                                       "[%d,10], [%d,10]], 'neighbors': [%s], 'zone': '%s'}",
                                       id, x + 5, x, x + 10, x + 10, x, id == 1 ? "0, 2" : "1",
                                       id == 0   ? "start"
                                       : id == 1 ? "battle"
                                                 : "end")));
    }
    return level;
}

/* A wall from the top, across the straight way, leaves a gap at the bottom. */
TEST_EACH(a_way_round_a_prop_is_found_if_the_walker_fits, 4)
{
    static const double GAPS[] = {3, 1.25, 0.99, 0};
    json_t *level = corridor();
    add_prop(level, 1, 12, (10 - GAPS[_i]) / 2, 90, 10 - GAPS[_i]);
    json_t *verdict = evaluate("", level);
    ck_assert(json_is_true(at(verdict, "playable")) == (GAPS[_i] > 1));
    ck_assert_pstr_eq(json_string_value(at(verdict, "violations.0.field")),
                      GAPS[_i] > 1 ? NULL : "route");
}

TEST(a_step_needs_a_ramp_of_its_height)
{
    json_t *level = corridor();
    json_object_set_new(at(level, "cells.2"), "height", json_integer(1));
    ck_assert(json_is_false(at(evaluate("", level), "playable")));
    json_array_append(
        at(level, "props"),
        parse(quoted(
            "{'cell': 2, 'kind': 'ramp', 'position': [20, 2], 'rotation': 0, 'size': [2, 2, 1]}")));
    ck_assert_int_eq(size_at(evaluate("", level), "violations"), 0);
    json_integer_set(at(level, "props.0.size.2"), 2);
    ck_assert(json_is_false(at(evaluate("", level), "playable")));
}

static const struct {
    const char *object;
    const char *change;
    const char *hint;
} EDITS[] = {
    {"cells.1", "{'zone': 'choke'}", "whose quota is 0"},
    {"cells.1", "{'zone': 'blocked'}", "no way from the start"},
    {"cells.1", "{'zone': 'fortress'}", "where no enemy may spawn"},
    {"cells.2", "{'zone': 'battle'}", "the one end"},
    {"spawns.0", "{'position': [5, 5]}", "not in its cell"},
    {"spawns.0", "{'position': [15, 0.2]}", "touches a wall"},
    {NULL, "{'main_path': [0, 2]}", "cells 0 and 2"},
    {NULL, "{'path': [[0, 5], [15, 90]]}", "its point 1"},
    {NULL, "{'props': [{'cell': 1, 'position': [15, 5], 'size': [1, 1, 1]}]}", "being cell 1"},
    {NULL, "{'props': [{'cell': 1, 'position': [18, 5], 'size': [2, 2, 1]}]}", "inside a prop"},
    {NULL,
     "{'spawns': [{'cell': 1, 'position': [15, 5], 'radius': 1}, {'cell': 1, 'position': [16, 5], "
     "'radius': 1}]}",
     "overlaps another"},
};

static json_t *edited(const char *object, const char *change)
{
    json_t *level = corridor();
    json_object_update(object ? at(level, object) : level, parse(quoted("%s", change)));
    return level;
}

TEST_EACH(an_evaluation_names_each_broken_guarantee_of_an_arena, LW_COUNT(EDITS))
{
    REQUIRE_TEXT(
        text_at(evaluate("", edited(EDITS[_i].object, EDITS[_i].change)), "violations.0.detail"),
        EDITS[_i].hint);
}

TEST(a_level_that_makes_no_sense_is_refused_by_its_place)
{
    require_problem(evaluate("", edited("cells.1", "{'id': 2}")), "invalid_value", "level.cells[1]",
                    "its index");
    require_problem(evaluate("", edited("cells.1", "{'neighbors': [3]}")), "invalid_value",
                    "level.cells[1]", "does not exist");
    require_problem(evaluate("", edited("cells.0", "{'polygon': []}")), "invalid_value",
                    "level.cells[0]", "convex polygon");
    require_problem(evaluate("", edited("spawns.0", "{'cell': 3}")), "invalid_value",
                    "level.spawns[0]", "does not exist");
    require_problem(evaluate("", edited(NULL, "{'cells': []}")), "invalid_value",
                    "level.main_path[0]", "does not exist");
    require_problem(evaluate("", edited(NULL, "{'main_path': []}")), "invalid_value",
                    "level.main_path", "needs the cells");
    require_problem(evaluate(", 'enemies': [{}]", corridor()), "invalid_value", "enemies[0].type",
                    "needs a type");
}

TEST(a_heap_of_long_walls_is_too_much_work)
{
    json_t *level = corridor();
    for (int i = 0; i < 2000; i++)
        add_prop(level, 1, 15, 5, 30, 1000);
    require_problem(evaluate("", level), "too_much_work", "level", "heaped");
}

/* The checker tries only the straight ways, so it may call lost a cell that can be walked round to,
 * but never the reverse. */
TEST(what_the_checker_can_walk_to_is_never_called_lost)
{
    lw_random random = lw_random_stream("edits", "test");
    int rounds = sweep(100);
    int lost = 0;
    for (int seed = 0; seed < rounds; seed++) {
        json_t *document = level_for(
            text("{'generator': 'arena', 'seed': %d, 'cells': 40, 'candidates': 1}", seed));
        json_t *level = at(document, "level");
        int cell = lw_random_below(&random, 40);
        double x = number_at(level, text("cells.%d.center.0", cell)) + 2 * lw_random_unit(&random);
        add_prop(level, cell, x, number_at(level, text("cells.%d.center.1", cell)), 90, 2);
        const char *fault = arena_fault(document);
        const char *field = json_string_value(at(evaluate("", level), "violations.0.field"));
        bool called_lost = field && strcmp(field, "spawns") != 0;
        REQUIRE(!called_lost || (fault && strstr(fault, "reached")), "seed %d", seed);
        lost += called_lost;
    }
    REQUIRE(lost > 0 && lost < rounds, "%d of %d", lost, rounds);
}
