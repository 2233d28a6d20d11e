#include "tests/oracle/scene_plain.h"
#include "tests/support/client.h"

#include <signal.h>
#include <string.h>

#define REQUEST "{'seed': 'h\xc3\xa9llo 1', 'width': 24, 'search': {'generations': 50}}"
#define QUERY "seed=h%C3%A9llo+1&width=24&search.generations=50"

TEST(a_bare_get_gives_a_fresh_sound_level)
{
    server *node = start_server("");
    call *first = expect(200, node, "GET /v1/levels", NULL);
    ck_assert_ptr_null(scene_fault(parse(first->body)));
    ck_assert_str_eq(header_of(first, "Cache-Control"), "no-store");
    ck_assert_str_ne(first->body, expect(200, node, "POST /v1/levels", "")->body);
    ck_assert_uint_eq(expect(200, node, "GET /v1/levels/?format=txt", NULL)->length,
                      (size_t)16 * 17);
}

TEST(one_request_gives_the_same_bytes_every_way)
{
    server *node = start_server("--workers 1");
    call *first = expect(200, node, "POST /v1/levels", REQUEST);
    call *cached = expect(200, node, "GET /v1/levels?" QUERY, NULL);
    const char *id = text_at(parse(first->body), "id");
    ck_assert_str_eq(header_of(first, "X-Cache"), "miss");
    ck_assert_str_eq(header_of(cached, "X-Cache"), "hit");
    REQUIRE_TEXT(header_of(cached, "Cache-Control"), "public");
    ck_assert_str_eq(cached->body, first->body);
    ck_assert_str_eq(run_program("generate -", quoted(REQUEST)).output, first->body);
    stop_server(node, SIGINT);

    server *restarted = start_server_in(node->data_dir, "");
    ck_assert_str_eq(expect(200, restarted, text("GET /v1/levels/%s", id), NULL)->body,
                     first->body);
    ck_assert(metric(restarted, "levels_computed_total") == 0);

    server *other = start_server("--workers 4 --no-store --vector-path portable");
    ck_assert_str_eq(expect(200, other, "POST /v1/levels", REQUEST)->body, first->body);
}

TEST_EACH(every_format_is_the_same_by_request_by_id_and_from_generate, 6)
{
    static const char *const FORMATS[][2] = {{"txt", "text/plain; charset=utf-8"},
                                             {"svg", "image/svg+xml"},
                                             {"png", "image/png"},
                                             {"tmj", "application/json"},
                                             {"tmx", "application/xml"},
                                             {"csv", "text/csv; charset=utf-8"}};
    const char *format = FORMATS[_i][0];
    server *node = start_server("--cache-bytes 0");
    call *posted = expect(200, node, text("POST /v1/levels?format=%s", format), REQUEST);
    ck_assert_str_eq(header_of(posted, "Content-Type"), FORMATS[_i][1]);
    outcome generated = run_program(text("generate - --format %s", format), quoted(REQUEST));
    ck_assert(posted->length == generated.length &&
              memcmp(posted->body, generated.output, posted->length) == 0);

    const char *by_id =
        text("GET /v1/levels/%.32s?format=%s", header_of(posted, "ETag") + 1, format);
    call *stored = NULL;
    EVENTUALLY((stored = await(begin_call(node, by_id, NULL, NULL)))->status == 200);
    ck_assert(posted->length == stored->length &&
              memcmp(posted->body, stored->body, posted->length) == 0);
}

TEST(a_known_tag_gets_304_and_head_gets_no_body)
{
    server *node = start_server("");
    call *first = expect(200, node, "GET /v1/levels?seed=1", NULL);
    const char *line = text("GET /v1/levels/%s", text_at(parse(first->body), "id"));
    const char *known = text("If-None-Match: \"other\", W/%s", header_of(first, "ETag"));
    ck_assert_uint_eq(expect_with(304, node, line, NULL, known)->length, 0);
    expect_with(304, node, "GET /v1/levels?seed=1", NULL, known);
    expect_with(200, node, text("%s?format=txt", line), NULL, known);
    ck_assert_str_eq(header_of(expect(200, node, "HEAD /v1/levels?seed=1", NULL), "Content-Length"),
                     text("%zu", first->length));
}

TEST(a_hundred_identical_requests_compute_once)
{
    server *node = start_server("--cache-bytes 0 --no-store --workers 1");
    /* Ahead of them in their lane, so that all hundred are waiting before theirs begins. */
    const char *blockers[30];
    for (int i = 0; i < LW_COUNT(blockers); i++)
        blockers[i] = post_job(node, text("{'seed': %d, 'search': {'generations': 24000}}", i));
    call *calls[100];
    for (int i = 0; i < LW_COUNT(calls); i++)
        calls[i] = begin_call(node, "POST /v1/levels",
                              "{'seed': 'one', 'search': {'generations': 1600}}", NULL);
    EVENTUALLY(metric(node, "cache_hits_total{source='in_flight'}") == 99);
    for (int i = 0; i < LW_COUNT(blockers); i++)
        expect(200, node, text("DELETE /v1/jobs/%s", blockers[i]), NULL);

    int misses = 0;
    for (int i = 0; i < LW_COUNT(calls); i++) {
        ck_assert_int_eq(await(calls[i])->status, 200);
        ck_assert_str_eq(calls[i]->body, calls[0]->body);
        misses += strcmp(header_of(calls[i], "X-Cache"), "miss") == 0;
    }
    ck_assert_int_eq(misses, 1);
    ck_assert(metric(node, "cache_misses_total") == LW_COUNT(blockers) + 1);
}

TEST(the_cache_keeps_within_its_bytes_and_drops_the_least_recently_used)
{
    server *node = start_server("--cache-bytes 10KiB --no-store");
    for (int seed = 0; seed < 12; seed++) {
        expect(200, node, text("GET /v1/levels?seed=%d&search.generations=1", seed), NULL);
        ck_assert_str_eq(
            header_of(expect(200, node, "GET /v1/levels?seed=0&search.generations=1", NULL),
                      "X-Cache"),
            "hit");
    }
    ck_assert(metric(node, "cache_bytes") > 5000 && metric(node, "cache_bytes") <= 10240);
    ck_assert_str_eq(
        header_of(expect(200, node, "GET /v1/levels?seed=1&search.generations=1", NULL), "X-Cache"),
        "miss");
}

TEST(a_client_that_leaves_frees_its_worker)
{
    server *node = start_server("");
    call *leaving = begin_call(node, "POST /v1/levels", ENDLESS("a"), NULL);
    EVENTUALLY(metric(node, "workers_busy") == 1);
    hang_up(leaving);
    EVENTUALLY(metric(node, "workers_busy") == 0);
    ck_assert(metric(node, "http_requests_total{method='POST',route='/v1/levels',status='499'}") ==
              1);
}

TEST(generators_describe_their_options)
{
    server *node = start_server("");
    json_t *scene = at(parse(expect(200, node, "GET /v1/generators", NULL)->body), "generators.0");
    ck_assert_str_eq(text_at(scene, "presets.0.name"), "labyrinth");
    ck_assert_int_eq(int_at(scene, "options.properties.width.maximum"), 128);
    ck_assert_int_eq(
        int_at(scene, "options.properties.constraints.properties.hazards.properties.max.default"),
        11);
    ck_assert_str_eq(text_at(scene, "criteria.9.name"), "route");
    ck_assert_mem_eq(expect(200, node, text("GET %s", text_at(scene, "tileset.image")), NULL)->body,
                     "\x89PNG", 4);
}
