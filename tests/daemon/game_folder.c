/* --game: presets, reloading, caches, and files that are wrong. */
#include "tests/support/client.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXAMPLE LW_SOURCE_DIR "/config/game"
#define YARD                                                                                       \
    "'generator': 'map', 'width': 16, 'height': 12, 'search': {'generations': 2}, "                \
    "'tiles': {'hero': {'role': 'start'}, 'imp': {'count': 3, 'data': {'hp': 1, 'mp': 2}}}"

static const char *folder; /* of the test under way */

static void put(const char *path, const char *content)
{
    const char *written = quoted("%s", content);
    write_file(text("%s/%s", folder, path), written, strlen(written));
}

/* A copy of the example, with the preset `yard` too. */
static void make_folder(void)
{
    folder = text("%s/game", scratch_folder());
    ck_assert_int_eq(run_command(text("cp -R " EXAMPLE " %s", folder), NULL).status, 0);
    put("presets/yard.json", "{" YARD "}");
}

static server *start_with_game(void)
{
    make_folder();
    return start_server(text("--game %s", folder));
}

static int times_logged(const server *node, const char *needle)
{
    int count = 0;
    for (const char *at = log_of(node); (at = strstr(at, needle)); at++)
        count++;
    return count;
}

static void reload(const server *node)
{
    int before = times_logged(node, " the game folder");
    kill(node->pid, SIGHUP);
    EVENTUALLY(times_logged(node, " the game folder") > before);
}

TEST(a_preset_is_the_request_in_its_file_on_every_route)
{
    server *node = start_with_game();
    const char *level = expect(200, node, "POST /v1/levels", "{'seed': 7, " YARD "}")->body;
    ck_assert(strcmp(expect(200, node, "GET /v1/levels?preset=YARD&seed=7", NULL)->body, level) ==
              0);
    const char *arguments = text("generate --game %s --preset yard --seed 7", folder);
    ck_assert(strcmp(run_program(arguments, NULL).output, level) == 0);

    json_t *job = await_state(node, post_job(node, "{'preset': 'yard', 'seed': 7}"), "succeeded");
    ck_assert(json_equal(at(job, "result"), parse(level)));
    call *batch =
        expect(200, node, "POST /v1/batches", "{'requests': [{'preset': 'yard', 'seed': 7}]}");
    ck_assert(json_equal(at(parse(batch->body), "levels.0"), parse(level)));
    const char *rows =
        expect(200, node, "GET /v1/levels?preset=yard&seed=7&format=txt", NULL)->body;
    char *one_line = text("%s", rows);
    for (char *end = one_line; (end = strchr(end, '\n'));)
        *end = ',';
    call *verdict = expect(200, node, "POST /v1/evaluations",
                           text("{'preset': 'yard', 'level': '%s'}", one_line));
    ck_assert_int_eq(size_at(parse(verdict->body), "violations"), 0);
}

TEST(a_documents_request_replays_without_the_folder)
{
    outcome made = run_program("generate --game " EXAMPLE " --preset cellar --seed 1", NULL);
    const char *request = keep(json_dumps(at(parse(made.output), "request"), 0), free);
    ck_assert(strcmp(run_program("generate -", request).output, made.output) == 0);
}

TEST(fields_override_a_preset_as_they_do_a_built_in_one)
{
    server *node = start_with_game();
    json_t *made = parse(expect(200, node, "POST /v1/levels?tiles.imp.density=2",
                                "{'preset': 'yard', 'width': 20, 'height': null, "
                                "'tiles': {'imp': {'data': {'hp': 9}}, 'gem': {}}}")
                             ->body);
    ck_assert(int_at(made, "level.width") == 20 && int_at(made, "level.height") == 12);
    ck_assert_ptr_null(at(made, "request.tiles.imp.count"));
    ck_assert(json_equal(at(made, "level.tiles.imp.data"), parse("{\"hp\": 9}")));
    ck_assert_int_eq(size_at(made, "level.objects"), 1 + 5 + 1);
}

static const char *id_for(const server *node, const char *request)
{
    return text_at(parse(expect(200, node, "POST /v1/levels?seed=1", request)->body), "id");
}

#define OWN_CRYPT "'generator': 'map', 'preset': 'crypt', 'width': 30, 'tiles': {'imp': {}}"

TEST(a_preset_wins_over_the_built_in_one_of_its_name_and_may_build_on_it)
{
    const char *line = "GET /v1/levels?generator=map&preset=crypt&seed=1";
    server *node = start_with_game();
    const char *own = id_for(node, "{" OWN_CRYPT "}");
    call *built_in = expect(200, node, line, NULL);
    ck_assert_str_eq(header_of(built_in, "Cache-Control"), "public, max-age=86400");
    ck_assert_ptr_null(strstr(expect(200, node, "GET /v1/generators", NULL)->body, "built-in/"));

    put("presets/Crypt.json", "{" OWN_CRYPT "}");
    reload(node);
    for (int i = 0; i < 2; i++) {
        call *made = expect(200, node, line, NULL);
        ck_assert_str_eq(text_at(parse(made->body), "id"), own);
        ck_assert_str_eq(header_of(made, "Cache-Control"), "public, no-cache");
    }
    ck_assert_str_eq(id_for(node, "{'preset': 'crypt'}"), own);
    json_t *job = await_state(node, post_job(node, "{'preset': 'crypt', 'seed': 1}"), "succeeded");
    ck_assert_str_eq(text_at(job, "result.id"), own);
    outcome made = run_program(text("generate --game %s --preset crypt --seed 1", folder), NULL);
    ck_assert_str_eq(text_at(parse(made.output), "id"), own);

    call *hidden =
        expect(200, node, "GET /v1/levels?generator=map&preset=built-in/crypt&seed=1", NULL);
    ck_assert(strcmp(hidden->body, built_in->body) == 0);
    REQUIRE_TEXT(expect(200, node, "GET /v1/generators", NULL)->body,
                 quoted("'name':'built-in/crypt'"));
    REQUIRE_TEXT(expect(200, node, "GET /openapi.json", NULL)->body, "built-in/crypt");
    REQUIRE_TEXT(
        run_program(text("generate --game %s --generator map --help", folder), NULL).output,
        "built-in/crypt");
}

TEST(a_request_that_does_not_ask_for_the_games_preset_keeps_its_level)
{
    static const char *const REQUESTS[] = {
        "{}",
        "{'generator': 'map', 'tiles': {'gem': {}}}",
        "{'generator': 'dungeon', 'preset': 'blank'}",
        "{'generator': 'map', 'preset': 'built-in/crypt'}",
    };
    server *node = start_with_game();
    json_t *before[LW_COUNT(REQUESTS)];
    for (int i = 0; i < LW_COUNT(REQUESTS); i++)
        before[i] = parse(expect(200, node, "POST /v1/levels?seed=1", REQUESTS[i])->body);
    put(text("presets/%s.json", text_at(before[0], "request.preset")), "{'preset': 'rooms'}");
    put("presets/blank.json", "{" YARD "}");
    put("presets/crypt.json", "{" OWN_CRYPT "}");
    reload(node);
    ck_assert_str_eq(id_for(node, "{'preset': 'blank'}"), id_for(node, "{'preset': 'yard'}"));
    for (int i = 0; i < LW_COUNT(REQUESTS); i++) {
        const char *resolved = keep(json_dumps(at(before[i], "request"), 0), free);
        ck_assert_str_eq(id_for(node, REQUESTS[i]), text_at(before[i], "id"));
        ck_assert_str_eq(id_for(node, resolved), text_at(before[i], "id"));
    }
}

/* Each line has the id and the request of a document of that release. If this fails after an option
 * was added, make the option `optional`, and unset by default. */
TEST(a_request_from_an_older_document_replays_though_the_game_took_its_presets_name)
{
    server *node = start_with_game();
    char *lines = text("%s", read_file(LW_SOURCE_DIR "/tests/vectors/requests-1.1.0.jsonl", NULL));
    json_t *listed = parse(expect(200, node, "GET /v1/generators", NULL)->body);
    for (int i = 0; *lines; i++) {
        json_t *document = keep_json(json_loads(strsep(&lines, "\n"), 0, NULL));
        /* The game's preset starts from another built-in one, so it would give another id. */
        put(text("presets/%s.json", text_at(document, "request.preset")),
            text("{'generator': '%s', 'preset': '%s'}", text_at(document, "request.generator"),
                 text_at(listed, text("generators.%d.presets.1.name", i))));
        reload(node);
        const char *request = keep(json_dumps(at(document, "request"), 0), free);
        ck_assert_str_eq(id_for(node, request), text_at(document, "id"));
    }
}

/* Reading the folder cannot be cancelled, and this one has a thousand presets of 4 MB. */
TEST(a_daemon_stops_without_a_worker_that_will_not)
{
    make_folder();
    server *node = start_server(text("--game %s --stop-timeout 0", folder));
    put("presets/0.json", text("{%*s}", 4000000, ""));
    for (int i = 1; i < 1000; i++)
        ck_assert_int_eq(symlink("0.json", text("%s/presets/%d.json", folder, i)), 0);
    kill(node->pid, SIGHUP);
    EVENTUALLY(metric(node, "side_tasks") == 1);
    stop_server(node, SIGTERM);
    REQUIRE_TEXT(log_of(node), "stopped without waiting for a worker");
}

TEST(a_request_that_misuses_the_folder_is_told_how)
{
    static const char *const CASES[][3] = {
        {"preset=yards", NULL, "The game folder adds cellar, grotto, yard."},
        {"preset=yard&generator=scene", NULL, "The preset yard is for map"},
        {"generator=map", "{'template': {'file': 'rooms/pantry.txt'}}", "a list of rows"},
        {"preset=cellar", "{'templates': [{'file': 'rooms/pantry.txt'}]}",
         "no field templates[0].file"},
        {"format=png&tileset=../tilesets/stone", NULL, "tileset must be one of stone"},
        {"format=svg&tileset=stone", NULL, "tmj, tmx, png or tiles"},
        {"format=png", "{'tileset': 'stone'}", "?tileset=NAME"},
        {"format=png&terrain.wall=water", NULL, "?tileset=NAME"},
        {"format=png&tileset=stone&terrain=water", NULL, "as in terrain.wall=Brick"},
        {"format=png&tileset=stone&terrain.wall=lava", NULL, "has floor, wall, water"},
        {"format=png&tileset=stone&terrain.wal=water", NULL, "It has floor, wall, hazard"},
        {"format=png&tileset=stone&terrain.wall=floor", NULL, "no passage would show"},
        {"format=png&tileset=stone&terrain.floor=water", NULL, "between wall and water"},
        {"format=tmx&tileset=stone&generator=track", NULL, "this kind of level has none"},
        {"format=tmx&tileset=stone&generator=doors", NULL, "this kind of level has none"},
    };
    server *node = start_with_game();
    for (int i = 0; i < LW_COUNT(CASES); i++)
        REQUIRE_TEXT(expect(422, node, text("POST /v1/levels?%s", CASES[i][0]), CASES[i][1])->body,
                     CASES[i][2]);
    expect(404, node, "GET /v1/game/tilesets/stone.tsx", NULL);
    expect(404, node, "GET /v1/game/tilesets/..%2Fpresets%2Fyard.png", NULL);
    expect(404, node, "GET /v1/levels/none?format=png&tileset=stone", NULL);
}

TEST(caches_see_an_edited_preset_and_a_bad_edit_changes_nothing)
{
    const char *line = "GET /v1/levels?preset=yard&seed=1";
    server *node = start_with_game();
    expect(200, node, line, NULL);
    call *before = expect(200, node, line, NULL);
    const char *known = text("If-None-Match: %s", header_of(before, "ETag"));
    ck_assert_str_eq(header_of(before, "Cache-Control"), "public, no-cache");
    ck_assert_str_eq(header_of(expect(200, node, "GET /v1/levels?seed=1", NULL), "Cache-Control"),
                     "public, max-age=86400");
    reload(node);
    expect_with(304, node, line, NULL, known);

    put("presets/new.json", "{}");
    put("presets/yard.json", "{'generator': 'map',\n 'width': }");
    reload(node);
    REQUIRE_TEXT(log_of(node), "presets/yard.json: The JSON breaks at line 2");
    expect_with(304, node, line, NULL, known);
    ck_assert_int_eq(size_at(parse(expect(200, node, "GET /v1/game", NULL)->body), "presets"), 3);

    put("presets/yard.json", "{" YARD ", 'style': 'field'}");
    reload(node);
    call *after = expect_with(200, node, line, NULL, known);
    ck_assert_str_ne(text_at(parse(after->body), "id"), text_at(parse(before->body), "id"));
    ck_assert_int_eq(size_at(parse(expect(200, node, "GET /v1/game", NULL)->body), "presets"), 4);
    REQUIRE_TEXT(expect(200, node, "GET /openapi.json", NULL)->body, "\"enum\":[\"new\"]");

    unlink(text("%s/presets/yard.json", folder));
    reload(node);
    expect(422, node, line, NULL);
}

TEST(caches_see_an_edited_tileset_and_art_changes_no_level)
{
    server *node = start_with_game();
    const char *id = text_at(parse(expect(200, node, "GET /v1/levels?seed=1", NULL)->body), "id");
    const char *line = text("GET /v1/levels/%s?format=tmj&tileset=stone", id);
    call *before = expect(200, node, line, NULL);
    ck_assert_str_eq(header_of(before, "Cache-Control"), "public, no-cache");
    REQUIRE_TEXT(before->body, id);
    const char *by_seed = "GET /v1/levels?seed=1&format=tmj&tileset=stone";
    for (int i = 0; i < 2; i++)
        ck_assert(strcmp(expect(200, node, by_seed, NULL)->body, before->body) == 0);
    call *pool = expect(200, node, text("%s&terrain.wall=water", by_seed), NULL);
    ck_assert(strcmp(pool->body, before->body) != 0);
    outcome printed =
        run_program("generate --game " EXAMPLE " --seed 1 --format tmj --tileset stone "
                    "--terrain wall=water,floor=floor",
                    NULL);
    ck_assert(strcmp(printed.output, pool->body) == 0);

    const char *edit = text("sed -i s/0.04/0.5/ %s/tilesets/stone.tsx", folder);
    ck_assert_int_eq(run_command(edit, NULL).status, 0);
    reload(node);
    const char *known = text("If-None-Match: %s", header_of(before, "ETag"));
    expect_with(200, node, by_seed, NULL, known);
    expect_with(200, node, line, NULL, known);
}

static const char *free_rows(size_t side)
{
    char *rows = memset(scratch(side * (side + 1)), '?', side * (side + 1));
    for (size_t y = 1; y <= side; y++)
        rows[y * (side + 1) - 1] = y < side ? ',' : '\0';
    return rows;
}

TEST(requests_under_way_outlast_the_folder_that_they_began_with)
{
    make_folder();
    put("presets/bulky.json",
        text("{'template': '%s'}", free_rows(70))); /* so parsed off the loop */
    server *node = start_server(text("--game %s", folder));
    call *calls[16];
    for (int i = 0; i < LW_COUNT(calls); i++) {
        calls[i] = begin_call(
            node, text("GET /v1/levels?preset=grotto&seed=%d&format=png&tileset=stone", i), NULL,
            NULL);
        kill(node->pid, SIGHUP);
        expect(200, node, "GET /v1/game", NULL);
    }
    for (int i = 0; i < LW_COUNT(calls); i++)
        ck_assert_int_eq(await(calls[i])->status, 200);
}

TEST(a_games_art_needs_a_key)
{
    server *node = start_server("--api-keys k --game " EXAMPLE);
    expect(401, node, "GET /v1/game", NULL);
    expect(401, node, "GET /v1/game/tilesets/stone.png", NULL);
    node->authorization = "Authorization: Bearer k";
    size_t length = 0;
    const char *file = read_file(EXAMPLE "/tilesets/stone.png", &length);
    call *image = expect(200, node, "GET /v1/game/tilesets/stone.png", NULL);
    ck_assert(image->length == length && memcmp(image->body, file, length) == 0);
}

#define MAP(layer)                                                                                 \
    "<map orientation='orthogonal' tilewidth='8' tileheight='8'>\n"                                \
    "<tileset firstgid='1'><tile id='0' type='wall'/><tile id='1' type='barel'/></tileset>\n"      \
    "<layer name='a' " layer "</data></layer></map>"
#define TILESET(rest)                                                                              \
    "<tileset tilewidth='16' tileheight='16'><image source='stone.png'/>" rest "</tileset>"

static const char *const BAD_FILES[][3] = {
    {"presets/yard.json", "\n", "The file is empty"},
    {"presets/yard.json", "{'seed': 1}", "A preset has no seed"},
    {"presets/yard.json", "{'widht': 9}", "There is no field widht"},
    {"presets/yard.json", "{'template': {'file': '../secret.txt'}}", "outside the game folder"},
    {"presets/yard.json", "{'template': {'file': '/etc/passwd'}}", "outside the game folder"},
    {"presets/yard.json", "{'template': {'file': 'rooms/none.txt'}}", "none.txt: Cannot read it"},
    {"presets/yard.json", "{'template': {'file': 'rooms'}}", "not an ordinary file"},
    {"presets/YARD.json", "{}", "Another file has the same name"},
    {"rooms/pantry.txt", "####\n#\xff.#\n####", "Save it as UTF-8"},
    {"rooms/pantry.txt", "##\n##", "rows must have 3 to 48"},
    {"rooms/lair.tmx", "<map>\n<layer></map>", "line 2, column 10: mismatched tag"},
    {"rooms/lair.tmx", "<!DOCTYPE map [<!ENTITY a 'b'>]><map/>", "must declare nothing"},
    {"rooms/lair.tmx", "<tileset/>", "not a map"},
    {"rooms/lair.tmx", MAP("width='wide'><data>"), "line 3, column 1: width must be a number"},
    {"rooms/lair.tmx", MAP("width='2' height='2'><data encoding='csv'>1,1,1"), "has 3 tiles"},
    {"rooms/lair.tmx", MAP("width='2' height='1'><data encoding='csv'>1,2"),
     "layer \"a\": The cell [1, 0] has the class \"barel\""},
    {"rooms/lair.tmx", MAP("width='2' height='1'><data encoding='csv'>1,3"),
     "[1, 0] has no tile with a class"},
    {"rooms/lair.tmx", MAP("width='1' height='1'><data encoding='base64'>!"), "not Base64"},
    {"rooms/lair.tmx", MAP("width='1' height='1'><data encoding='base64' compression='zlib'>AAAA"),
     "does not unpack"},
    {"rooms/lair.tmx", MAP("width='99999' height='99999'><data encoding='csv'>1"), "Crop the map"},
    {"tilesets/bad.tsx", "<tileset><image source='../../x.png'/></tileset>",
     "outside the game folder"},
    {"tilesets/bad.tsx", "<tileset><image source='stone.tsx'/></tileset>", "must be a PNG"},
    {"tilesets/bad.tsx", "<tileset><image source='stone.png'/></tileset>", "tilewidth must be"},
    {"tilesets/bad.tsx", TILESET("<wangset><wangtile tileid='999'/></wangset>"),
     "wangsets[0]: tileid must be"},
    {"tilesets/bad.tsx", TILESET("<wangset><wangtile wangid='1,0,0,0,0,0,0,0'/></wangset>"),
     "eight numbers from 0 to 0"},
    {"tilesets/stone.tsj", "{}", "not a tileset"},
};

static void require_refused(const char *game, const char *path, const char *hint)
{
    static const char *const COMMANDS[] = {"check-config", "generate", "serve --port 0 --no-store"};
    for (int i = 0; i < LW_COUNT(COMMANDS); i++) {
        outcome ran = run_program(text("%s --game %s", COMMANDS[i], game), NULL);
        ck_assert_int_eq(ran.status, 2);
        REQUIRE_TEXT(ran.errors, hint);
        ck_assert_ptr_nonnull(strcasestr(ran.errors, path));
    }
}

TEST_EACH(a_bad_file_is_named_with_its_place, LW_COUNT(BAD_FILES))
{
    make_folder();
    put(BAD_FILES[_i][0], BAD_FILES[_i][1]);
    require_refused(folder, BAD_FILES[_i][0], BAD_FILES[_i][2]);
}

TEST(only_ordinary_files_of_the_folder_are_read)
{
    make_folder();
    const char *extra = text("%s/presets/extra.json", folder);
    put("presets/._yard.json", "an archiver's");
    put("presets/notes.md", "a person's");
    ck_assert(symlink("yard.json", extra) == 0);
    ck_assert_int_eq(run_program(text("check-config --game %s", folder), NULL).status, 0);

    ck_assert(unlink(extra) == 0 &&
              symlink(write_file(text("%s-next-door.json", folder), "{}", 2), extra) == 0);
    require_refused(folder, "presets/extra.json", "leaves the game folder");
    ck_assert(unlink(extra) == 0 && mkfifo(extra, 0600) == 0);
    require_refused(folder, "presets/extra.json", "not an ordinary file");
    ck_assert(unlink(extra) == 0);
    put("presets/extra.json", "{}");
    ck_assert(truncate(extra, 1 << 30) == 0);
    require_refused(folder, "presets/extra.json", "the limit is 4194304");
    require_refused(text("%s/presets", folder), "presets", "no game folder");
}
