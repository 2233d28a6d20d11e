/* Errors, and clients that misbehave. */
#include "tests/support/client.h"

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
