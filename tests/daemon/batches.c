#include "tests/support/client.h"
#include "tests/support/levels.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define NDJSON "Accept: application/x-ndjson"

#define FIXED "{'template': '#####,#P.E#,#...#,#...#,#####'}"

static json_t *levels_for(const server *node, const char *body)
{
    return at(parse(expect(200, node, "POST /v1/batches", body)->body), "levels");
}

static json_t *problem_for(const server *node, const char *body)
{
    return parse(expect(422, node, "POST /v1/batches", body)->body);
}

static json_t *lines_of(const char *body)
{
    json_t *lines = keep_json(json_array());
    ck_assert(body[strlen(body) - 1] == '\n');
    for (char *rest = text("%s", body); *rest;)
        json_array_append(lines, parse(strsep(&rest, "\n")));
    return lines;
}

static void require_replay(const json_t *document)
{
    ck_assert(json_equal(document, keep_json(answer_to(at(document, "request")))));
}

TEST(a_batch_is_stored_level_by_level_and_can_be_evaluated)
{
    server *node = start_server("");
    json_t *batch =
        parse(expect(200, node, "POST /v1/batches", "{'request': {'seed': 7}, 'count': 3}")->body);
    json_t *last = at(batch, "levels.2");
    const char *alone = run_program(text("generate --seed %s", text_at(last, "seed")), NULL).output;
    ck_assert(json_equal(last, parse(alone)));
    ck_assert_str_eq(expect(200, node, text("GET /v1/levels/%s", text_at(last, "id")), NULL)->body,
                     alone);

    /* Padded, so that it is read off the loop. */
    const char *body =
        text("{'level': %s%9000s}", (char *)keep(json_dumps(at(last, "level"), 0), free), "");
    ck_assert_double_eq(
        number_at(parse(expect(200, node, "POST /v1/evaluations", body)->body), "fitness"),
        number_at(last, "fitness"));
}

static double share_of_cells(const json_t *a, const json_t *b)
{
    int differing = 0;
    int all = 0;
    for (int y = 0; y < size_at(a, "level.rows"); y++) {
        const char *a_row = json_string_value(json_array_get(at(a, "level.rows"), (size_t)y));
        const char *b_row = json_string_value(json_array_get(at(b, "level.rows"), (size_t)y));
        for (int x = 0; a_row[x]; x++, all++)
            differing += a_row[x] != b_row[x];
    }
    return (double)differing / all;
}

static json_t *route_cells(const json_t *document)
{
    json_t *cells = keep_json(json_object());
    size_t i = 0;
    const json_t *step = NULL;
    json_array_foreach (at(document, "level.route"), i, step)
        json_object_set(cells, text("%d,%d", int_at(step, "0"), int_at(step, "1")), json_true());
    return cells;
}

static double share_of_route(const json_t *a, const json_t *b)
{
    json_t *both = route_cells(a);
    json_t *other = route_cells(b);
    int shorter = lw_min((int)json_object_size(both), (int)json_object_size(other));
    int sum = (int)(json_object_size(both) + json_object_size(other));
    json_object_update(both, other);
    return (double)(shorter - (sum - (int)json_object_size(both))) / shorter;
}

static double least_share(const json_t *levels, double (*share)(const json_t *, const json_t *))
{
    double least = 1;
    for (size_t i = 0; i < json_array_size(levels); i++) {
        for (size_t j = 0; j < i; j++) {
            double found = share(json_array_get(levels, i), json_array_get(levels, j));
            least = found < least ? found : least;
        }
    }
    return least;
}

TEST_EACH(any_two_levels_differ_as_much_as_was_asked, 4)
{
    bool by_route = _i % 2;
    double wanted = by_route ? 0.5 : 0.22;
    const char *levels = _i < 2 ? "'count': 8, 'request': {'seed': 'd'}"
                                : "'requests': [{'seed': 1}, {'seed': 1}, {'seed': 1}, {'seed': 2, "
                                  "'difficulty': 0.9}, {'seed': 2, 'difficulty': 0.9}]";
    server *node = start_server("");
    ck_assert(least_share(levels_for(node, text("{%s}", levels)),
                          by_route ? share_of_route : share_of_cells) < wanted);
    json_t *varied = levels_for(node, text("{%s, 'difference': {'by': '%s', 'min': %g}}", levels,
                                           by_route ? "route" : "cells", wanted));
    ck_assert_int_eq(size_at(varied, ""), _i < 2 ? 8 : 5);
    ck_assert(least_share(varied, by_route ? share_of_route : share_of_cells) >= wanted);
    for (int i = 0; i < size_at(varied, ""); i++)
        require_replay(json_array_get(varied, (size_t)i));
}

TEST(noise_maps_can_differ_in_two_fifths_of_their_cells)
{
    int count = sweep(40);
    json_t *maps =
        levels_for(start_server(""),
                   text("{'count': %d, 'difference': {'min': 0.4}, 'request': {'generator': 'map', "
                        "'preset': 'blank', "
                        "'style': 'noise', 'width': 14, 'height': 14, 'border': false, 'seed': 1}}",
                        count));
    ck_assert_int_eq(size_at(maps, ""), count);
    ck_assert(least_share(maps, share_of_cells) >= 0.4);
}

TEST(each_level_may_have_its_own_request)
{
    static const char *const REQUESTS[] = {"{'seed': 1, 'width': 40, 'height': 24}",
                                           "{'generator': 'survival', 'seed': 'w'}",
                                           "{'seed': 2, 'difficulty': 0.2}"};
    json_t *levels =
        levels_for(start_server(""), text("{'requests': [%s, %s, %s, %s, {}]}", REQUESTS[0],
                                          REQUESTS[1], REQUESTS[2], REQUESTS[1]));
    ck_assert_int_eq(size_at(levels, ""), 5);
    for (int i = 0; i < 4; i++)
        ck_assert(
            json_equal(json_array_get(levels, (size_t)i), level_for(REQUESTS[i < 3 ? i : 1])));
    require_replay(at(levels, "4"));
}

TEST(a_bad_batch_names_the_place_at_fault)
{
    static const refusal REFUSALS[] = {
        {"{'requests': [{}, {'width': 1}]}", "invalid_value", "requests[1].width", "from 5"},
        {"{'requests': [{}, 7]}", "invalid_value", "requests[1]", "an object"},
        {"{'requests': []}", "invalid_value", "requests", "1 to 200"},
        {"{'requests': {}}", "invalid_value", "requests", "a list"},
        {"{'requests': [{}], 'request': {}}", "contradiction", "requests", "either"},
        {"{'requests': [{}], 'count': 2}", "contradiction", "count", "Leave count out"},
        {"{'requests': [" ENDLESS("a") ", " ENDLESS("b") "]}", "too_much_work", "requests",
         "first 1"},
        {"{'requests': [{}, {'seed': 1, 'width': 5, 'height': 5, 'constraints': {'route': {'min': "
         "8}}}]}",
         "unmet_constraint", "requests[1].constraints.route", "requests[1]: "},
        {"{'difference': {'by': 'route'}}", "invalid_value", "difference.min", "needs min"},
        {"{'difference': {'min': 40}}", "invalid_value", "difference.min", "0 to 1"},
        {"{'difference': {'by': 'rooms', 'min': 0.1}}", "invalid_value", "difference.by",
         "cells, route"},
        {"{'request': {'generator': 'track'}, 'difference': {'min': 0.1}}", "invalid_value",
         "difference.by", "track"},
        {"{'request': {'generator': 'survival'}, 'difference': {'by': 'route', 'min': 0.1}}",
         "invalid_value", "difference.by", "no route"},
        {"{'difference': {'min': 0.95}}", "unmet_constraint", "difference.min", "only 1 of 10"},
    };
    server *node = start_server("");
    for (const refusal *each = REFUSALS; each < REFUSALS + LW_COUNT(REFUSALS); each++)
        require_problem(problem_for(node, each->request), each->code, each->field, each->hint);
}

/* Each passes seeds over, or has levels of very different cost, so they finish out of order. */
TEST(any_number_of_workers_gives_the_same_bytes_whole_or_streamed)
{
    static const char *const BODIES[] = {
        "{'count': 12, 'request': {'seed': 'b', 'width': 5, 'height': 6}}",
        "{'count': 10, 'request': {'seed': 'c'}, 'difference': {'by': 'route', 'min': 0.5}}",
        ("{'count': 3, 'request': {'seed': 'm', 'generator': 'map', 'width': 32, 'height': 24}, "
         "'difference': {'by': 'route', "
         "'min': 0.8}}"),
        ("{'requests': [{'seed': 1, 'width': 40, 'height': 30}, {'seed': 1}, {'seed': 1}, {'seed': "
         "1, 'width': 6}, {'seed': 1}], 'difference': {'min': 0.22}}"),
    };
    server *one = start_server("--workers 1 --no-store");
    server *many = start_server("--workers 5 --no-store");
    for (int i = 0; i < LW_COUNT(BODIES); i++) {
        call *alone = expect(200, one, "POST /v1/batches", BODIES[i]);
        ck_assert(strcmp(expect(200, many, "POST /v1/batches", BODIES[i])->body, alone->body) == 0);
        ck_assert_str_eq(header_of(alone, "Content-Length"), text("%zu", alone->length));
        call *streamed = expect_with(200, many, "POST /v1/batches", BODIES[i], NDJSON);
        ck_assert_str_eq(header_of(streamed, "Content-Type"), "application/x-ndjson");
        ck_assert(json_equal(lines_of(streamed->body), at(parse(alone->body), "levels")));
        call *packed =
            expect_with(200, many, "POST /v1/batches", BODIES[i], NDJSON "\nAccept-Encoding: gzip");
        ck_assert(strcmp(unpacked(packed), streamed->body) == 0);
    }
}

TEST(a_batch_takes_every_idle_worker_and_frees_them_when_its_client_leaves)
{
    server *node = start_server("--workers 3 --max-work 1e15");
    call *batch = begin_call(node, "POST /v1/batches", "{'request': " ENDLESS("a") "}", NULL);
    EVENTUALLY(metric(node, "workers_busy") == 3);
    ck_assert(metric(node, "queue_depth") == 0);
    expect(200, node, "GET /v1/levels", NULL);
    hang_up(batch);
    EVENTUALLY(metric(node, "workers_busy") == 0);
}

TEST(a_batch_gives_a_worker_back_to_other_work)
{
    server *node = start_server("--max-work 1e15 --max-batch 10000 --deadline 1h --no-store");
    call *batch =
        begin_call(node, "POST /v1/batches",
                   "{'count': 10000, 'request': {'search': {'generations': 3000}}}", NULL);
    EVENTUALLY(metric(node, "workers_busy") == 2);
    await_state(node, post_job(node, ENDLESS("a")), "running");
    ck_assert(!batch->done);
    hang_up(batch);
}

TEST_EACH(a_stream_has_each_level_at_once_and_ends_with_any_failure, 3)
{
    static const char *const CODES[] = {"deadline_exceeded", "shutting_down", "unmet_constraint"};
    server *node = start_server(_i == 0 ? "--deadline 2s" : "--deadline 1h --stop-timeout 0");
    const char *body =
        _i < 2 ? "{'requests': [{'seed': 'first', 'search': {'generations': 9}}, " ENDLESS("a") "]}"
               : "{'request': " FIXED "}";
    call *stream = await_text(begin_call(node, "POST /v1/batches", body, NDJSON), "\n");
    if (_i == 1)
        stop_server(node, SIGTERM);
    json_t *lines = lines_of(await(stream)->body);
    ck_assert(stream->status == 200 && stream->complete && size_at(lines, "") == 2);
    require_replay(at(lines, "0"));
    ck_assert_str_eq(text_at(lines, "1.error.code"), CODES[_i]);
}

TEST(a_late_batch_is_given_advice_that_works)
{
    server *node = start_server("--deadline 100ms");
    const char *body = "{'count': 1, 'request': " ENDLESS("a") "}";
    const char *advice =
        expect_problem(504, "deadline_exceeded", node, "POST /v1/batches", body, NULL)->body;
    ck_assert(strstr(advice, "application/x-ndjson") && !strstr(advice, "jobs"));
    expect_problem(504, "deadline_exceeded", node, "POST /v1/batches", body, NDJSON);
}

TEST_EACH(a_batch_waits_for_a_client_that_does_not_read, 2)
{
    enum {
        COUNT = 10000
    };
    server *node = start_server("--max-batch 10000 --no-store --cache-bytes 0 --client-timeout 1h "
                                "--deadline 1h --request-bytes 16MiB");
    const char *body = quoted("{'count': %d, 'request': {" BULKY "}}", COUNT);
    raw_open(node,
             text("POST /v1/batches HTTP/1.1\r\nHost: localhost\r\n%sContent-Length: %zu\r\n\r\n%s",
                  _i ? NDJSON "\r\n" : "", strlen(body), body));
    EVENTUALLY(metric(node, "cache_misses_total") > 0 && metric(node, "workers_busy") == 0);
    ck_assert(metric(node, "cache_misses_total") < COUNT / 10.0);
    ck_assert(metric(node, "request_bytes") < (_i ? 2 : 3) << 20);
    stop_server(node, SIGKILL);
}

TEST(a_batch_too_large_to_hold_is_sent_as_it_is_made)
{
    server *node = start_server("--request-bytes 16MiB --no-store");
    const char *wide = "{'seed': 1, " BULKY "}, ";
    call *whole = expect(200, node, "POST /v1/batches", BULK(40));
    ck_assert(whole->length > 1 << 20);
    ck_assert_str_eq(header_of(whole, "Transfer-Encoding"), "chunked");
    ck_assert_int_eq(size_at(parse(whole->body), "levels"), 40);
    EVENTUALLY(metric(node, "request_bytes") == 0);

    /* A failure can no longer have its status, and must not pass for a short batch. */
    char *many = scratch(40 * strlen(wide) + 1);
    for (char *end = many; end < many + 40 * strlen(wide);)
        end = stpcpy(end, wide);
    call *cut = await(begin_call(node, "POST /v1/batches",
                                 text("{'requests': [%s{'seed': 1, 'width': 5, 'height': 5, "
                                      "'constraints': {'route': {'min': 8}}}]}",
                                      many),
                                 NULL));
    ck_assert(cut->status == 200 && !cut->complete);
    REQUIRE_TEXT(cut->body + cut->length - 1000, "unmet_constraint");
    ck_assert_ptr_null(json_loads(cut->body, 0, NULL));
}
