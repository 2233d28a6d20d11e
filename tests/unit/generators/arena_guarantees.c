#include "core/base/random.h"
#include "core/generators/arena/arena.h"
#include "tests/oracle/arena_plain.h"
#include "tests/support/levels.h"

#include <math.h>
#include <string.h>

static const char *const TYPES[] = {"grunt",    "elite",  "grenadier", "sniper",
                                    "suicide",  "swarm",  "berserker", "sacrificial",
                                    "summoner", "turret", "shielded",  "support"};
static const char *const MOVEMENTS[] = {"flanking", "passive", "slow_push",
                                        "cautious", "rushing", NULL};
static const char *const SHAPES[] = {"auto", "disc", "ring", "straight", "winding", "custom"};

#define ANY(list) (list)[lw_random_below(random, LW_COUNT(list))]

static json_t *random_roster(lw_random *random, int cells, double cell_size)
{
    json_t *roster = json_array();
    int squads = lw_random_between(random, 1, 5);
    for (int i = 0; i < squads; i++) {
        json_t *squad = json_pack("{ss}", "type", ANY(TYPES));
        json_object_set_new(squad, "count",
                            json_integer(lw_random_between(random, 1, cells / squads / 2)));
        json_object_set_new(squad, "movement", json_pack("s?", ANY(MOVEMENTS)));
        if (cell_size < 6 || lw_random_percent(random, 20))
            json_object_set_new(
                squad, "size",
                json_real(lw_random_between(random, 10, (int)(cell_size * 100 / 7)) / 100.0));
        json_array_append_new(roster, squad);
    }
    return roster;
}

/* Corners in order around a point, so that it never crosses itself. */
static json_t *random_outline(lw_random *random)
{
    json_t *outline = json_array();
    int corners = lw_random_between(random, 3, 14);
    double turn = (lw_random_percent(random, 50) ? 2 : -2) * acos(-1) / corners;
    for (int i = 0; i < corners; i++) {
        double reach = 0.3 + lw_random_unit(random);
        json_array_append_new(outline,
                              json_pack("[ff]", reach * cos(turn * i), reach * sin(turn * i)));
    }
    return outline;
}

static json_t *random_request(lw_random *random, int seed)
{
    int cells = lw_random_between(random, 30, seed % 200 == 0 ? 1000 : seed % 10 == 0 ? 150 : 50);
    double cell_size =
        lw_random_percent(random, 50) ? 8 : lw_random_between(random, 40, 200) / 10.0;
    const char *shape = ANY(SHAPES);
    json_t *request =
        json_pack("{ss si si sf ss si sb ss}", "generator", "arena", "seed", seed, "cells", cells,
                  "cell_size", cell_size, "shape", shape, "candidates", 2, "adapt", seed % 7 != 0,
                  "lattice", seed % 5 == 0 ? "square" : "hexagonal");
    json_object_set_new(request, "enemies", random_roster(random, cells, cell_size));
    json_object_set_new(request, "irregularity", json_real(lw_random_below(random, 5) / 4.0));
    json_object_set_new(request, "cover", json_real(lw_random_below(random, 5) / 4.0));
    if (strcmp(shape, "custom") == 0)
        json_object_set_new(request, "outline", random_outline(random));
    return request;
}

TEST(random_rosters_and_shapes_give_sound_levels)
{
    lw_random random = lw_random_stream("arenas", "test");
    for (int seed = 0; seed < sweep(2000); seed++) {
        json_t *request = random_request(&random, seed);
        json_t *answer = answer_to(request);
        const char *fault = at(answer, "level") ? arena_fault(answer) : text_at(answer, "detail");
        REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
        json_decref(answer);
        json_decref(request);
    }
}

/* A zigzag from left to right, or a bend round a point. */
static json_t *random_path(lw_random *random)
{
    json_t *path = json_array();
    int points = lw_random_between(random, 2, 8);
    bool bends = lw_random_percent(random, 40);
    for (int i = 0; i < points; i++) {
        double along = (double)i / (points - 1);
        double swing = lw_random_unit(random);
        double reach = 0.35 + 0.1 * swing;
        json_array_append_new(path, bends
                                        ? json_pack("[ff]", 0.5 + reach * cos(4 * along),
                                                    0.5 + reach * sin(4 * along))
                                        : json_pack("[ff]", 0.05 + 0.9 * along, 0.3 + 0.4 * swing));
    }
    return path;
}

static json_t *random_props(lw_random *random, double cell_size)
{
    static const char *const ZONES[] = {NULL, NULL, "battle", "gallery", "sniper", "start"};
    json_t *props = json_object();
    for (int left = lw_random_between(random, 1, 4); left > 0; left--) {
        double length = lw_random_between(random, 10, (int)(cell_size * 69)) / 100.0;
        double width = lw_random_between(random, 10, (int)(cell_size * 34)) / 100.0;
        const char *zone = ANY(ZONES);
        json_object_set_new(props, text("prop %d", left),
                            json_pack("{s[ffi] ss?}", "size", length, width, left, "zones", zone));
    }
    return props;
}

TEST(drawn_paths_own_props_and_enclosure_give_sound_levels)
{
    lw_random random = lw_random_stream("designs", "test");
    for (int seed = 0; seed < sweep(750); seed++) {
        json_t *request = keep_json(random_request(&random, seed % 199 + 1));
        json_object_set_new(request, "cells", json_integer(int_at(request, "cells") + 30));
        if (seed % 3 != 0) {
            json_object_set_new(request, "shape", json_string("auto"));
            json_object_set_new(request, "path", random_path(&random));
            json_object_set(request, "outline",
                            parse(seed % 2 ? "null" : "[[0,0],[1,0],[1,1],[0,1]]"));
        }
        if (seed % 3 != 1) {
            json_object_set_new(request, "props",
                                random_props(&random, number_at(request, "cell_size")));
            json_object_set_new(request, "stock_props", json_boolean(seed % 4 != 0));
        }
        if (seed % 3 != 2)
            json_object_set_new(request, "enclosure",
                                json_real(lw_random_between(&random, 1, 4) / 4.0));
        json_t *answer = answer_to(request);
        const char *fault = at(answer, "level") ? arena_fault(answer) : text_at(answer, "detail");
        REQUIRE(!fault, "%s: %s", fault, json_dumps(request, JSON_COMPACT));
        json_decref(answer);
    }
}

static const char *const EXTREMES[] = {
    "'preset': 'skirmish'",
    "'preset': 'horde', 'cells': 30",
    "'preset': 'patrol', 'cells': 1000, 'candidates': 1",
    "'preset': 'warband', 'cell_size': 5.6, 'irregularity': 1, 'cover': 1",
    ("'enemies': [{'type': 'grunt', 'count': 100, 'size': 0.1, 'efficiency': 0}], "
     "'cell_size': 20, 'cover': 1"),
    "'outline': [[0,0],[4,4],[8,0],[8,9],[4,4.1],[0,9]]",
    "'outline': [[0,0],[30,0],[30,1],[0,1]], 'cells': 30",
    "'outline': [[0,0],[1e-9,0],[0,1e-9]]",
    "'path': [[0,0],[1e-9,0]], 'cells': 1000, 'candidates': 1",
    "'path': [[0,0],[9,0],[9,9],[0,9],[0,3],[6,3],[6,6],[3,6]], 'cells': 400, 'candidates': 1",
};

TEST_EACH(extremes_give_sound_levels, LW_COUNT(EXTREMES))
{
    for (int seed = 0; seed < 3; seed++) {
        json_t *document =
            level_for(text("{'generator': 'arena', 'seed': %d, %s}", seed, EXTREMES[_i]));
        const char *fault = arena_fault(document);
        REQUIRE(!fault, "seed %d: %s", seed, fault);
        ck_assert_mem_eq(export_of(document, "glb", NULL), "glTF", 4);
        REQUIRE_TEXT(export_of(document, "tmx", NULL), "\"fortress\"");
    }
}

static void require_fault(const json_t *document, const char *hint)
{
    const char *fault = arena_fault(document);
    REQUIRE_TEXT(fault ? fault : "no fault", hint);
}

static json_t *copy_of(const json_t *document)
{
    return keep_json(json_deep_copy(document));
}

TEST(the_checker_notices_broken_levels)
{
    const json_t *sound = level_for("{'generator': 'arena', 'seed': 1}");
    int start = int_at(sound, "level.main_path.0");

    json_t *broken = copy_of(sound);
    json_real_set(at(broken, "level.cells.0.polygon.0.0"),
                  number_at(sound, "level.cells.0.polygon.0.0") + 0.001);
    require_fault(broken, "gap");

    broken = copy_of(sound);
    json_integer_set(at(broken, "level.quotas.sniper"), 1);
    require_fault(broken, "quota");

    broken = copy_of(sound);
    while (strcmp(text_at(broken, "level.props.0.kind"), "ramp") == 0)
        json_array_remove(at(broken, "level.props"), 0);
    require_fault(broken, "reached");

    broken = copy_of(sound);
    json_array_append_new(at(broken, "level.props"),
                          json_pack("{si ss sO si s[iii]}", "cell", start, "kind", "crate",
                                    "position", at(sound, text("level.cells.%d.center", start)),
                                    "rotation", 0, "size", 2, 2, 1));
    require_fault(broken, "reached");

    broken = copy_of(sound);
    json_array_remove(at(broken, "level.spawns"), 0);
    require_fault(broken, "no spawn");

    broken = copy_of(sound);
    json_integer_set(at(broken, "level.spawns.0.cell"), start);
    require_fault(broken, "forbidden");
}

TEST(the_checker_notices_a_wrong_path_or_prop)
{
    const json_t *sound = level_for("{'generator': 'arena', 'seed': 1, 'path': "
                                    "[[0,0],[4,3],[8,0]], 'props': {'car': {'size': [4,2,1]}}}");
    ck_assert_pstr_eq(arena_fault(sound), NULL);

    json_t *broken = copy_of(sound);
    json_real_set(at(broken, "request.path.1.1"), -3);
    require_fault(broken, "not the one that was drawn");
    json_real_set(at(broken, "level.path.1.1"),
                  2 * number_at(sound, "level.path.0.1") - number_at(sound, "level.path.1.1"));
    require_fault(broken, "strays");

    broken = copy_of(sound);
    json_real_set(at(broken, "request.props.car.size.0"), 3);
    require_fault(broken, "not the request's");

    broken = copy_of(sound);
    json_object_set(at(broken, "request.props.car"), "zones", parse("[\"end\"]"));
    require_fault(broken, "its zones");

    broken = copy_of(sound);
    json_object_set(at(broken, "request"), "stock_props", json_false());
    require_fault(broken, "not wanted");

    broken = copy_of(sound);
    json_array_extend(at(broken, "level.props"), at(sound, "level.props"));
    require_fault(broken, "overlap");
}

#define ARENA(options) "{'generator': 'arena', " options "}"

static const refusal REFUSALS[] = {
    {ARENA("'path': [[0,0],[1,1],[1,0],[0,1]]"), "invalid_value", "path", "crosses"},
    {ARENA("'path': [[0,0],[0,0]]"), "invalid_value", "path", "the same"},
    {ARENA("'path': [[0,0],[9,0],[9,1],[0,0.1]]"), "contradiction", "path", "Move them apart"},
    {ARENA("'path': [[0,0],[9,9]], 'outline': [[0,0],[1,0],[0,1]]"), "contradiction", "path",
     "leaves the outline"},
    {ARENA("'path': [[0,0],[9,9]], 'shape': 'disc'"), "contradiction", "shape", "Leave out shape"},
    {ARENA("'props': {'car': {}}"), "invalid_value", "props.car.size", "needs a size"},
    {ARENA("'props': {'bus': {'size': [12,2.5,3]}}"), "contradiction", "props.bus.size",
     "5.6 by 2.8 m"},
    {ARENA("'props': {'car': {'size': [1,1,1], 'zones': 'blocked'}}"), "invalid_value",
     "props.car.zones", "solid"},
    {ARENA("'enemies': []"), "invalid_value", "enemies", "1 to 32 items, not 0"},
    {ARENA("'enemies': [{'type': 'dragon'}]"), "invalid_value", "enemies[0].type", "one of grunt"},
    {ARENA("'enemies': [{'type': 'grunt'}, {'type': 'turret', 'size': 2}]"), "contradiction",
     "enemies[1].size", "too large for cells of 8 m. Lower its size to 1.14, or raise cell_size"},
    {ARENA("'enemies': [{'count': 3}]"), "invalid_value", "enemies[0].type", "needs a type"},
    {ARENA("'enemies': [{'type': 'grunt', 'count': 101}]"), "contradiction", "enemies", "too many"},
    {ARENA("'outline': [[0,0],[1,1],[1,0],[0,1]]"), "invalid_value", "outline", "crosses"},
    {ARENA("'outline': [[0,0],[1,0],[1,0],[0,1]]"), "invalid_value", "outline", "each corner once"},
    {ARENA("'outline': [[0,0],[1,1],[2,2]]"), "invalid_value", "outline", "too thin"},
    {ARENA("'shape': 'custom'"), "contradiction", "shape", "needs an outline"},
    {ARENA("'shape': 'ring', 'outline': [[0,0],[1,0],[0,1]]"), "contradiction", "shape",
     "Leave out"},
};

TEST_EACH(bad_requests_are_refused, LW_COUNT(REFUSALS))
{
    require_refusal(&REFUSALS[_i]);
}

TEST(a_documents_request_gives_the_same_document)
{
    json_t *document = level_for(ARENA("'seed': 5, 'enemies': [{'type': 'turret', 'damage': 2}]"));
    ck_assert(json_equal(document, keep_json(answer_to(at(document, "request")))));
}

TEST(a_prop_s_name_stays_text_in_every_format)
{
    json_t *document = level_for(ARENA("'seed': 1, 'props': {'<b>&\\\" é': {'size': [1,1,1]}}"));
    REQUIRE_TEXT(export_of(document, "svg", NULL), "&#60;b&#62;&#38;&#34; é");
    REQUIRE_TEXT(export_of(document, "tmx", NULL), "&#60;b&#62;&#38;&#34; é");
    ck_assert(!strstr(export_of(document, "svg", NULL), "<b>") &&
              !strstr(export_of(document, "tmx", NULL), "<b>"));
    REQUIRE_TEXT(export_of(document, "glb", NULL) + 20, "<b>&\\\" é");
    ck_assert_mem_eq(export_of(document, "png", NULL), "\x89PNG", 4);
}

static int count_named(const lw_picture *picture, const char *name)
{
    int count = 0;
    for (int i = 0; i < picture->shape_count; i++)
        count += picture->shapes[i].name && strcmp(picture->shapes[i].name, name) == 0;
    return count;
}

TEST(each_stage_adds_to_the_picture)
{
    const lw_generator *generator = &LW_SHOOTER_GENERATOR;
    void *settings = scratch(generator->settings_size);
    memset(settings, 0, generator->settings_size);
    lw_preset_apply(generator, generator->presets, settings);
    generator->derive(settings, settings);
    void *run = keep(generator->create(&(lw_run_def){.settings = settings, .seed = "1"}),
                     generator->destroy);

    int generation = -1;
    double fitness = 0;
    for (bool finished = false; !finished;) {
        const lw_progress *progress = generator->step(run);
        finished = progress->finished;
        if (!progress->generation_ended)
            continue;
        lw_arena arena = {0};
        lw_verdict verdict = {0};
        lw_picture picture;
        ck_assert(generator->draw(generator->best(run, &arena, &verdict), &arena, &picture));
        ck_assert_int_eq(progress->generation, ++generation);
        ck_assert(progress->best_fitness >= fitness && progress->best_fitness == verdict.fitness);
        fitness = verdict.fitness;
        ck_assert_int_eq(count_named(&picture, "start") > 0, generation >= 1);
        ck_assert_int_eq(count_named(&picture, "barrier") > 0, generation >= 2);
        ck_assert_int_eq(count_named(&picture, "spawn_sniper") > 0, generation >= 3);
        lw_arena_free(&arena);
    }
    ck_assert_int_eq(generation, generator->plan(settings).generations);
}
