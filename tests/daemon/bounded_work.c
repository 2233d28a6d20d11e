/* No request holds the daemon: work is costed, can be abandoned, and an export's size is bounded.
 */
#include "tests/support/client.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define WITH_GAME "--game " LW_SOURCE_DIR "/config/game"

/* A map that is thick with objects, which have so many members of data each. */
static const char *crowded_map(int side, int members)
{
    const char *data = "'hp': 1";
    for (int i = 1; i < members; i++)
        data = text("%s, '%c%c': 0", data, 'A' + i / 26, 'a' + i % 26);
    return text("{'generator': 'map', 'seed': 1, 'width': %d, 'height': %d, 'style': 'field', "
                "'search': {'population': 2, 'generations': 0}, "
                "'tiles': {'t': {'density': 70, 'data': {%s}}}}",
                side, side, data);
}

/* The start of a line that gets this level by its id. */
static const char *store_level(const server *node, const char *request)
{
    return text("GET /v1/levels/%s",
                text_at(parse(expect(200, node, "POST /v1/levels", request)->body), "id"));
}

/* Levels in which a wall hides each cell of one half from each cell of the other. */
static const char *halved_levels(int side, int count)
{
    char *rows = scratch((size_t)side * ((size_t)side + 1));
    for (int y = 0; y < side; y++) {
        char *row = rows + (ptrdiff_t)y * (side + 1);
        memset(row, 'a', (size_t)side / 2);
        memset(row + side / 2, 'b', (size_t)side / 2);
        if (y == 0 || y == side - 1)
            memset(row, '#', (size_t)side);
        row[0] = row[side / 2] = row[side - 1] = '#';
        row[side] = y < side - 1 ? ',' : '\0';
    }
    const char *levels = text("'%s'", rows);
    for (int i = 1; i < count; i++)
        levels = text("%s, '%s'", levels, rows);
    return text("{'generator': 'map', 'levels': [%s], 'tiles': {'sand': {'symbol': 'b'}, "
                "'grass': {'symbol': 'a', 'rules': [{'hidden_from': 'sand'}]}}}",
                levels);
}

static void await_rest(const server *node)
{
    EVENTUALLY(metric(node, "workers_busy") == 0 && metric(node, "side_tasks") == 0 &&
               metric(node, "request_bytes") == 0);
}

static const char *const LARGE_FORMATS[] = {
    "tmx", "tmj", "glb", "svg", "tmx&tileset=stone", "tmj&tileset=stone",
};

TEST_EACH(an_export_is_served_up_to_the_last_of_request_bytes, LW_COUNT(LARGE_FORMATS))
{
    const char *line = text("POST /v1/levels?format=%s", LARGE_FORMATS[_i]);
    const char *request = crowded_map(128, 3);
    call *whole = expect(200, start_server(WITH_GAME " --request-bytes 1GiB"), line, request);

    server *roomy = start_server(text(WITH_GAME " --request-bytes %zu", whole->length));
    call *fitting = expect(200, roomy, line, request);
    ck_assert(fitting->length == whole->length &&
              memcmp(fitting->body, whole->body, whole->length) == 0);

    server *tight = start_server(text(WITH_GAME " --request-bytes %zu", whole->length - 1));
    call *refused = expect_problem(422, "too_much_work", tight, line, request, NULL);
    REQUIRE_TEXT(refused->body, text("would have %zu bytes", whole->length));
    REQUIRE_TEXT(refused->body, "raise the setting request-bytes");
    expect(200, tight, "POST /v1/levels?format=csv", request);
    await_rest(tight);
}

TEST(the_command_line_refuses_an_export_that_is_too_large)
{
    const char *request = quoted("%s", crowded_map(64, 100));
    outcome one = run_program("generate - --format tmx --request-bytes 1MiB", request);
    ck_assert(one.status == 1 && one.length == 0);
    REQUIRE_TEXT(one.errors, "raise the setting request-bytes");
    const char *many = text("generate - --format tmx --count 2 -o %s/", scratch_folder());
    ck_assert_int_eq(run_program(text("%s --request-bytes 1MiB", many), request).status, 1);
    ck_assert_int_eq(run_program(many, request).status, 0);
}

/* Its client reads nothing, so the first reply stays in memory. */
TEST(large_exports_of_a_stored_level_share_request_bytes)
{
    server *node = start_server("--request-bytes 80MiB --cache-bytes 8MiB");
    const char *level = store_level(node, crowded_map(112, 120));
    int stalled = raw_open(node, text("%s?format=tmx HTTP/1.1\r\nHost: localhost\r\n\r\n", level));
    EVENTUALLY(metric(node, "request_bytes") > 40 << 20);
    expect_problem(429, "queue_full", node, text("%s?format=tmj", level), NULL, NULL);
    expect(200, node, "GET /v1/levels?format=tmx", NULL);
    close(stalled);
    await_rest(node);
    expect(200, node, text("%s?format=tmj", level), NULL);
}

TEST(an_export_counts_against_max_work)
{
    server *node = start_server("--max-work 1e7");
    const char *line = "GET /v1/levels?width=64&height=64&search.generations=0";
    expect(200, node, text("%s&format=txt", line), NULL);
    call *refused =
        expect_problem(422, "too_much_work", node, text("%s&format=png", line), NULL, NULL);
    REQUIRE_TEXT(refused->body, "The export needs");
}

/* Both pictures are as large, but the wide road is painted over itself thousands of times. */
TEST(a_picture_costs_what_is_painted_on_it)
{
    server *node = start_server("--max-work 2e8");
    const char *line = "GET /v1/levels?generator=track&style=paper&segments=64&seed=1&"
                       "search.population=2&search.generations=0&format=png";
    expect(200, node, text("%s&width=2", line), NULL);
    REQUIRE_TEXT(expect(422, node, text("%s&width=700", line), NULL)->body, "The export needs");
}

TEST(an_evaluation_counts_the_work_of_all_its_levels_against_max_work)
{
    const char *line = "POST /v1/evaluations";
    call *alone = expect_problem(422, "too_much_work", start_server("--max-work 1"), line,
                                 halved_levels(64, 1), NULL);
    const char *figure = strstr(alone->body, "needs ");
    REQUIRE(figure, "%s", alone->body);
    server *node =
        start_server(text("--max-work %.0f", 2.5 * strtod(figure + strlen("needs "), NULL)));
    expect(200, node, line, halved_levels(64, 2));
    REQUIRE_TEXT(expect_problem(422, "too_much_work", node, line, halved_levels(64, 3), NULL)->body,
                 "Only the first 2 of these levels");
}

static const char *const SLOW_FORMATS[] = {"png", "png&tileset=stone", "tmx", "tmj", "glb"};

/* The level is made by a daemon with no such deadline. */
TEST_EACH(an_export_has_a_deadline_and_nothing_of_it_is_kept, LW_COUNT(SLOW_FORMATS))
{
    server *maker = start_server("");
    const char *line =
        text("%s?format=%s", store_level(maker, crowded_map(256, 1)), SLOW_FORMATS[_i]);
    stop_server(maker, SIGTERM);
    server *node = start_server_in(maker->data_dir, WITH_GAME " --deadline 20ms");
    for (int i = 0; i < 3; i++) {
        expect_problem(504, "deadline_exceeded", node, line, NULL, NULL);
        await_rest(node);
    }
}

TEST(an_export_that_one_client_abandons_is_whole_for_the_next)
{
    server *node = start_server("--cache-bytes 0");
    const char *line = text("%s?format=tmx", store_level(node, crowded_map(256, 1)));
    /* With no cache, the level is found only once the store has written it. */
    call *whole = NULL;
    EVENTUALLY((whole = await(begin_call(node, line, NULL, NULL)))->status == 200);
    await_rest(node);
    call *leaving = begin_call(node, line, NULL, NULL);
    EVENTUALLY(metric(node, "side_tasks") == 1 || leaving->status != 0);
    hang_up(leaving);
    ck_assert(strcmp(expect(200, node, line, NULL)->body, whole->body) == 0);
    await_rest(node);
}

TEST(an_evaluation_has_a_deadline)
{
    server *node = start_server("--deadline 20ms --max-work 1e18");
    expect_problem(504, "deadline_exceeded", node, "POST /v1/evaluations", halved_levels(256, 12),
                   NULL);
    await_rest(node);
}

/* The budget is all but endless, and so is each generation. */
#define SLOW_MAP                                                                                   \
    "{'generator': 'map', 'seed': 1, 'width': 256, 'height': 256, 'style': 'field', "              \
    "'search': {'population': 200, 'generations': 100000}, 'tiles': {"                             \
    "'tree': {'density': 30, 'rules': [{'to': 'well', 'max': 500}]}, "                             \
    "'well': {'rules': [{'to': 'tree', 'max': 500}, {'to': 'wall', 'min': 60}]}}}"

TEST_EACH(a_run_that_is_abandoned_leaves_no_level_behind, 3)
{
    static const char *const CALLS[][2] = {
        {"POST /v1/levels", SLOW_MAP},
        {"POST /v1/batches", "{'count': 4, 'request': " SLOW_MAP "}"},
    };
    server *node = start_server("--workers 1 --max-work 1e18 --deadline 1h --job-deadline 1h");
    const char *job = _i < LW_COUNT(CALLS) ? NULL : post_job(node, SLOW_MAP);
    call *waiting =
        job ? watch(node, job, NULL) : begin_call(node, CALLS[_i][0], CALLS[_i][1], NULL);
    EVENTUALLY(metric(node, "workers_busy") == 1);
    expect(200, node, "GET /v1/levels?seed=1&format=png", NULL);
    if (job) {
        expect(200, node, text("DELETE /v1/jobs/%s", job), NULL);
        await_text(waiting, "event: cancelled");
    }
    hang_up(waiting);
    await_rest(node);
    ck_assert(metric(node, "levels_computed_total") == 1);
}

TEST(the_stop_timeout_holds_in_the_middle_of_a_step)
{
    server *node = start_server("--stop-timeout 0 --max-work 1e18 --deadline 1h");
    call *waiting = begin_call(node, "POST /v1/levels", SLOW_MAP, NULL);
    EVENTUALLY(metric(node, "workers_busy") == 1);
    stop_server(node, SIGTERM);
    ck_assert_int_eq(await(waiting)->status, 503);
}
