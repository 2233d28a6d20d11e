/* Errors, and clients that misbehave. */
#include "tests/support/client.h"

#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define NO_SUCH_ID "0123456789abcdef0123456789abcdef"

static const struct {
    long status;
    const char *code, *line, *body, *hint;
} ERRORS[] = {
    {400, "unreadable", "POST /v1/levels", "{'seed':", "line 1"},
    {400, "unreadable", "GET /v1/levels?seed=1&seed=2", NULL, "more than once"},
    {400, "unreadable", "GET /v1/levels?seed=%ff", NULL, "UTF-8"},
    {400, "unreadable", "GET /v1/levels?seed=a%00b", NULL, "NUL"},
    {404, "not_found", "GET /v2/levels", NULL, "/v1/levels"},
    {404, "not_found", "GET /v1/levels/" NO_SUCH_ID, NULL, "Post its request"},
    {404, "not_found", "GET /v1/levels/short", NULL, "No level"},
    {404, "not_found", "GET /v1/jobs/" NO_SUCH_ID, NULL, "no such job"},
    {404, "not_found", "DELETE /v1/jobs/" NO_SUCH_ID, NULL, "no such job"},
    {404, "not_found", "GET /v1/jobs/" NO_SUCH_ID "/events", NULL, "no such job"},
    {404, "not_found", "GET /v1/tilesets/nothing.png", NULL, "scene.png"},
    {405, "method_not_allowed", "PUT /v1/levels", "{}", "GET, HEAD, POST"},
    {422, "unknown_field", "GET /v1/levels?search.generatoins=5", NULL, "search.generations"},
    {422, "invalid_value", "POST /v1/jobs", "{'width': 500}", "from 5 to 128"},
    {422, "invalid_value", "GET /v1/levels?format=bmp", NULL, "one of json, txt"},
    {422, "invalid_value", "GET /v1/levels?seed=", NULL, "Leave it out"},
    {422, "too_much_work", "POST /v1/batches", "{'count': 9, 'request': " ENDLESS("a") "}",
     "At most 1 such"},
    {422, "contradiction", "GET /v1/levels?constraints.route.min=9&constraints.route.max=3", NULL,
     "constraints.route"},
    {422, "unmet_constraint", "GET /v1/levels?width=5&height=5&constraints.route.min=8", NULL,
     "\"nearest\""},
};

TEST(every_error_is_a_problem_document_with_a_remedy)
{
    server *node = start_server("");
    for (int i = 0; i < LW_COUNT(ERRORS); i++)
        REQUIRE_TEXT(expect_problem(ERRORS[i].status, ERRORS[i].code, node, ERRORS[i].line,
                                    ERRORS[i].body, NULL)
                         ->body,
                     ERRORS[i].hint);
    ck_assert_str_eq(header_of(expect(405, node, "POST /v1/jobs/" NO_SUCH_ID, "{}"), "Allow"),
                     "GET, HEAD, DELETE, OPTIONS");
}

TEST(an_oversized_body_gets_413_however_it_is_sent)
{
    server *node = start_server("");
    const char *large = text("{%3000000s}", "");
    expect_problem(413, "body_too_large", node, "POST /v1/levels", large, NULL);
    expect_problem(413, "body_too_large", node, "POST /v1/levels", large,
                   "Transfer-Encoding: chunked");
    REQUIRE_TEXT(
        raw_read(raw_open(
            node,
            "POST /v1/levels HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999\r\n\r\n")),
        " 413 ");

    /* A client that writes it all before it reads. */
    const char *whole =
        text("POST /v1/levels HTTP/1.1\r\nHost: localhost\r\nContent-Length: %zu\r\n\r\n%s",
             strlen(large), large);
    REQUIRE_TEXT(raw_read(raw_open(node, whole)), "body_too_large");
    expect(200, node, "POST /v1/levels", text("{%1048574s}", ""));
}

TEST(deep_nesting_is_refused)
{
    enum {
        DEPTH = 500000
    };
    server *node = start_server("");
    char *nested = memset(scratch(DEPTH), '[', DEPTH);
    REQUIRE_TEXT(expect_problem(400, "unreadable", node, "POST /v1/levels",
                                text("{'seed': %s", nested), NULL)
                     ->body,
                 "nested");
    expect(200, node, "GET /v1/levels", NULL);
}

TEST(slow_and_stalled_clients_are_dropped_while_others_are_served)
{
    server *node = start_server("--client-timeout 1s");
    int silent = raw_open(node, "");
    int stalled = raw_open(
        node, "POST /v1/levels HTTP/1.1\r\nHost: localhost\r\nContent-Length: 50\r\n\r\n{");
    int dribbling = raw_open(node, "GET /healthz HTTP/1.1\r\nX-Slow: ");
    expect(200, node, "GET /v1/levels", NULL);
    EVENTUALLY(send(dribbling, "a", 1, MSG_NOSIGNAL) < 0);
    ck_assert_str_eq(raw_read(silent), "");
    ck_assert_str_eq(raw_read(stalled), "");
}

TEST(idle_connections_cannot_lock_others_out)
{
    server *node = start_server("--max-connections 16 --client-timeout 1h");
    for (int i = 0; i < 60; i++)
        raw_open(node, "GET /heal");
    expect(200, node, "GET /v1/levels", NULL);
}

/* libmicrohttpd's own thread stalls when exactly so many are ready at once. */
TEST_EACH(many_connections_at_once_are_all_answered, 2)
{
    server *node = start_server("");
    int connections[256];
    int count = 128 << _i;
    for (int i = 0; i < count; i++)
        connections[i] =
            raw_open(node, "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n");
    EVENTUALLY(metric(node, "connections") == count + 1);
    for (int i = 0; i < count; i++)
        ck_assert_int_eq(write(connections[i], "\r\n", 2), 2);
    for (int i = 0; i < count; i++)
        REQUIRE_TEXT(raw_read(connections[i]), " 200 ");
}

TEST(a_connection_is_kept_through_errors_and_waits)
{
    server *node = start_server("");
    const char *replies = raw_read(
        raw_open(node, "POST /nowhere HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n{}"
                       "GET /v1/levels?format=txt HTTP/1.1\r\nHost: localhost\r\n\r\n"
                       "GET /healthz HTTP/1.0\r\n\r\n"));
    REQUIRE_TEXT(replies, "not_found");
    REQUIRE_TEXT(replies, "################\n");
    REQUIRE_TEXT(replies, "\"status\":\"ok\"");
}

TEST(headers_as_large_as_nginx_takes_are_taken)
{
    enum {
        LINE = 8 << 10
    };
    server *node = start_server("");
    const char *cookies = "Cookie: first=1";
    while (strlen(cookies) < LINE - 200)
        cookies = text("%s; c%zu=%0190d", cookies, strlen(cookies), 0);
    const char *usual = text("User-Agent: %0200d\nReferer: http://localhost/%0400d", 0, 0);
    expect_with(200, node, "GET /", NULL, text("%s\n%s", cookies, usual));
    expect_with(200, node, "GET /v1/levels", NULL, text("Cookie: a=%0*d\n%s", LINE, 0, usual));
    expect_with(200, node, "POST /v1/levels", "{}", text("X-A: %0*d\nX-B: %0*d", LINE, 0, LINE, 0));
    await_text(begin_call(node, "GET /v1/events", NULL, cookies), "retry:");

    const char *huge = text("Cookie: a=%0*d", 3 * LINE, 0);
    ck_assert_int_eq(await(begin_call(node, "GET /", NULL, huge))->status, 431);
    expect_with(200, start_server("--header-bytes 64KiB"), "GET /", NULL, huge);
}

static int half_close(const server *node, const char *request)
{
    int connection = raw_open(node, request);
    shutdown(connection, SHUT_WR);
    return connection;
}

/* The second request waits long enough for the daemon to probe whether its client is there. */
TEST_EACH(a_client_that_half_closes_gets_its_reply, 2)
{
    const char *version = _i ? "HTTP/1.1\r\nHost: localhost" : "HTTP/1.0";
    server *node = start_server("--stop-timeout 0");
    REQUIRE_TEXT(raw_read(half_close(node, text("GET /v1/levels %s\r\n\r\n", version))),
                 "\"fitness\"");

    const char *job = post_job(node, ENDLESS("a"));
    int watcher = half_close(node, text("GET /v1/jobs/%s/events %s\r\n\r\n", job, version));
    int waiter = half_close(
        node, text("GET /v1/levels?seed=a&width=64&height=64&search.generations=1000000 %s\r\n\r\n",
                   version));
    char interim[16] = "";
    if (_i) {
        ck_assert_int_eq(recv(waiter, interim, 12, MSG_WAITALL), 12);
        ck_assert_str_eq(interim, "HTTP/1.1 100");
    }
    EVENTUALLY(metric(node, "watchers") == 1 &&
               metric(node, "cache_hits_total{source='in_flight'}") == 1);
    expect(200, node, text("DELETE /v1/jobs/%s", job), NULL);
    REQUIRE_TEXT(raw_read(watcher), "event: cancelled");
    stop_server(node, SIGTERM);
    REQUIRE_TEXT(raw_read(waiter), "shutting_down");
}

TEST(a_target_in_absolute_form_is_served_and_names_the_host)
{
    static const char *const CASES[][3] = {
        {"http://localhost:8080/v1/levels?seed=1&format=txt", "elsewhere.example",
         "################"},
        {"HTTP://127.0.0.1", "localhost", "<!doctype html>"},
        {"http://elsewhere.example/healthz", "localhost", "allowed-hosts"},
        {"ftp://localhost/healthz", "localhost", "not_found"},
    };
    server *node = start_server("");
    for (int i = 0; i < LW_COUNT(CASES); i++)
        REQUIRE_TEXT(
            raw_read(raw_open(node, text("GET %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n",
                                         CASES[i][0], CASES[i][1]))),
            CASES[i][2]);
}

static const char *repeated(const char *item, int count)
{
    char *list = scratch((size_t)count * (strlen(item) + 1));
    for (char *end = list; count-- > 0;)
        end = stpcpy(stpcpy(end, item), count > 0 ? "," : "");
    return list;
}

TEST(waiting_requests_are_bounded_by_the_memory_that_they_really_take)
{
    server *node = start_server("--workers 1 --request-bytes 1MiB");
    const char *blocker = post_job(node, ENDLESS("a"));
    await_state(node, blocker, "running");

    /* What is malformed is refused at once, and does not wait as a tree. */
    expect(422, node, "POST /v1/evaluations", text("{'levels': [[%s]]}", repeated("{}", 300000)));
    EVENTUALLY(metric(node, "request_bytes") == 0);

    /* A body that is still arriving is counted too. */
    int stalled = raw_open(
        node,
        text(
            "POST /v1/levels HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900000\r\n\r\n%800000s",
            ""));
    EVENTUALLY(metric(node, "request_bytes") == 800000);
    const char *small = text("{'levels': [%s]}", repeated("'#####,#P.E#,#...#,#...#,#####'", 1000));
    ck_assert_uint_lt(strlen(small), 40000);
    REQUIRE_TEXT(expect_problem(429, "queue_full", node, "POST /v1/evaluations", small, NULL)->body,
                 "request-bytes");
    expect(200, node, "POST /v1/levels", "{}");

    shutdown(stalled, SHUT_RDWR);
    EVENTUALLY(metric(node, "request_bytes") == 0);
    expect(200, node, "POST /v1/evaluations", small);
}

TEST(replies_with_the_same_bytes_each_have_their_own_headers)
{
    server *node = start_server("--cors-origins https://a.example,https://b.example");
    for (int i = 0; i < 8; i++) {
        const char *origin = i / 2 % 2 ? "https://a.example" : "https://b.example";
        call *made = expect_with(200, node, "GET /v1/levels?seed=1", NULL,
                                 text("Origin: %s\nX-Request-Id: id-%d", origin, i));
        ck_assert_str_eq(header_of(made, "Access-Control-Allow-Origin"), origin);
        ck_assert_str_eq(header_of(made, "X-Request-Id"), text("id-%d", i));
        ck_assert_ptr_null(strstr(made->headers, text("id-%d", i - 1)));
    }
}
