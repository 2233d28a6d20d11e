/* gzip, and the headers by which caches tell one form of a reply from another. */
#include "proto/base/id.h"
#include "tests/support/client.h"

#include <signal.h>
#include <string.h>

#define GZIP "Accept-Encoding: deflate, gzip, br"

TEST_EACH(text_formats_are_packed_for_a_client_that_takes_gzip, 4)
{
    const char *line = text("GET /v1/levels?generator=arena&seed=1&format=%s",
                            (const char *[]){"json", "svg", "tmj", "tmx"}[_i]);
    server *node = start_server("");
    call *packed = expect_with(200, node, line, NULL, GZIP);
    call *plain = expect(200, node, line, NULL);
    ck_assert(strcmp(unpacked(packed), plain->body) == 0);
    ck_assert_uint_lt(packed->length, plain->length / 3);
    ck_assert_str_eq(header_of(plain, "Content-Encoding"), "");
    ck_assert_str_eq(header_of(packed, "Content-Type"), header_of(plain, "Content-Type"));
    ck_assert_str_eq(header_of(packed, "Vary"), "Accept-Encoding");
    ck_assert_str_eq(header_of(plain, "Vary"), "Accept-Encoding");
    ck_assert_str_eq(header_of(packed, "X-Cache"), "miss");

    const char *known = text("If-None-Match: %s", header_of(packed, "ETag"));
    call *unchanged = expect_with(304, node, line, NULL, text(GZIP "\n%s", known));
    ck_assert_str_eq(header_of(unchanged, "Vary"), "Accept-Encoding");
    ck_assert_str_eq(header_of(unchanged, "ETag"), header_of(packed, "ETag"));
    expect_with(200, node, line, NULL, known);
}

TEST(other_json_is_packed_too_and_pictures_are_not)
{
    static const char *const LINES[][2] = {
        {"GET /openapi.json"},
        {"GET /v1/generators"},
        {"POST /v1/batches", "{'request': {'seed': 1}, 'count': 3}"},
        {"POST /v1/evaluations",
         "{'levels': ['#####,#P.E#,#...#,#...#,#####', '#####,#P..#,#...#,#..E#,#####', "
         "'#####,#P..#,#.#.#,#..E#,#####']}"}};
    server *node = start_server("--cors-origins https://game.example");
    for (int i = 0; i < LW_COUNT(LINES); i++)
        ck_assert(strcmp(unpacked(expect_with(200, node, LINES[i][0], LINES[i][1], GZIP)),
                         expect(200, node, LINES[i][0], LINES[i][1])->body) == 0);
    json_t *job = await_state(node, post_job(node, "{}"), "succeeded");
    call *packed = expect_with(200, node, text("GET /v1/jobs/%s", text_at(job, "id")), NULL, GZIP);
    ck_assert(json_equal(parse(unpacked(packed)), job));
    ck_assert_str_eq(header_of(packed, "Vary"), "Origin, Accept-Encoding");

    call *picture = expect_with(200, node, "GET /v1/levels?format=png", NULL, GZIP);
    ck_assert_mem_eq(picture->body, "\x89PNG", 4);
    ck_assert_str_eq(header_of(picture, "Vary"), "Origin");
}

TEST(the_weights_of_accept_encoding_are_heeded)
{
    static const char *const CASES[][2] = {{"GZip", "gzip"},
                                           {"*", "gzip"},
                                           {"br;q=1.0, gzip ; q=0.5", "gzip"},
                                           {"gzip, br;q=0", "gzip"},
                                           {"gzip;q=0", ""},
                                           {"gzip;q=0.0, *", ""},
                                           {"identity, gzip;q=0.5", ""},
                                           {"gzipped, br", ""},
                                           {"identity", ""}};
    server *node = start_server("");
    for (int i = 0; i < LW_COUNT(CASES); i++) {
        call *made = expect_with(200, node, "GET /v1/levels?seed=1", NULL,
                                 text("Accept-Encoding: %s", CASES[i][0]));
        REQUIRE(strcmp(header_of(made, "Content-Encoding"), CASES[i][1]) == 0, "%s", CASES[i][0]);
    }
}

TEST(a_reply_is_packed_once_however_many_ask_and_however_full_the_queue)
{
    server *node = start_server("--workers 1 --queue 0");
    const char *line = "GET /v1/levels?generator=arena&seed=1";
    expect(200, node, line, NULL);
    await_state(node, post_job(node, ENDLESS("a")), "running");
    call *calls[30];
    for (int i = 0; i < LW_COUNT(calls); i++)
        calls[i] = begin_call(node, line, NULL, GZIP);
    for (int i = 0; i < LW_COUNT(calls); i++)
        ck_assert_str_eq(header_of(await(calls[i]), "Content-Encoding"), "gzip");
    expect_with(200, node, line, NULL, GZIP);
    ck_assert(metric(node, "replies_compressed_total") == 1);
}

/* A store that another release wrote has other bytes under the same id. */
TEST(a_tag_changes_when_the_bytes_do)
{
    server *node = start_server("");
    call *first = expect(200, node, "GET /v1/levels?seed=1", NULL);
    stop_server(node, SIGTERM);
    const char *known = text("If-None-Match: %s", header_of(first, "ETag"));
    node = start_server_in(node->data_dir, "");
    expect_with(304, node, "GET /v1/levels?seed=1", NULL, known);
    stop_server(node, SIGTERM);

    const char *grown = text("{\"added\":true,%s", first->body + 1);
    run_sql(node->data_dir, text("UPDATE levels SET document = CAST('%s' AS BLOB), checksum = '%s'",
                                 grown, lw_id_of(grown, strlen(grown)).text));
    node = start_server_in(node->data_dir, "");
    ck_assert_str_eq(expect_with(200, node, "GET /v1/levels?seed=1", NULL, known)->body, grown);
}
