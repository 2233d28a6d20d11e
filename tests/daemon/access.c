#include "tests/support/client.h"

#include <signal.h>
#include <string.h>

#define KEYS "--api-keys first-secret,second-secret --read-keys read-secret"
#define WRITER "Authorization: Bearer second-secret"
#define READER "Authorization: bearer read-secret"

TEST(keys_decide_who_may_do_what)
{
    server *node = start_server(KEYS);
    const char *closed[] = {"GET /v1/levels", "POST /v1/jobs", "GET /v1/jobs",
                            "GET /v1/events", "GET /metrics",  "GET /v1/generators"};
    for (int i = 0; i < LW_COUNT(closed); i++)
        REQUIRE_TEXT(header_of(expect_problem(401, "unauthorized", node, closed[i], NULL, NULL),
                               "WWW-Authenticate"),
                     "Bearer");
    const char *wrong[] = {"Bearer first", "Bearer first-secret,second-secret",
                           "Basic first-secret", "Bearer ,", "first-secret"};
    for (int i = 0; i < LW_COUNT(wrong); i++)
        expect_with(401, node, "GET /v1/levels", NULL, text("Authorization: %s", wrong[i]));
    expect(200, node, "GET /healthz", NULL);
    expect(200, node, "GET /readyz", NULL);

    node->authorization = WRITER;
    const char *id = post_job(node, "{'seed': 1}");
    REQUIRE_TEXT(header_of(expect(200, node, "GET /v1/levels?seed=1", NULL), "Cache-Control"),
                 "private");
    node->authorization = READER;
    expect(200, node,
           text("GET /v1/levels/%s", text_at(await_state(node, id, "succeeded"), "level_id")),
           NULL);
    const char *writes[] = {"GET /v1/levels", "POST /v1/jobs", "POST /v1/batches",
                            "POST /v1/evaluations", text("DELETE /v1/jobs/%s", id)};
    for (int i = 0; i < LW_COUNT(writes); i++)
        expect_problem(403, "forbidden", node, writes[i], NULL, NULL);
}

TEST(a_token_opens_one_stream_for_a_short_time)
{
    server *node = start_server(KEYS " --token-lifetime 2s");
    node->authorization = WRITER;
    const char *id = post_job(node, "{'search': {'generations': 1}}");
    const char *other = post_job(node, "{}");
    node->authorization = READER;
    json_t *granted =
        parse(expect(200, node, "POST /v1/stream-tokens", text("{'job': '%s'}", id))->body);
    node->authorization = NULL;

    const char *token = text_at(granted, "token");
    const char *line = text("GET %s", text_at(granted, "url"));
    REQUIRE_TEXT(expect(200, node, line, NULL)->body, "event: succeeded");
    expect(401, node, text("GET /v1/jobs/%s/events?token=%s", other, token), NULL);
    expect(401, node, text("GET /v1/events?token=%s", token), NULL);
    expect(401, node, text("GET /v1/jobs/%s?token=%s", id, token), NULL);
    expect(401, node, text("GET /v1/jobs/%s/events?token=9%s", id, token), NULL);
    expect(401, node, text("GET /v1/jobs/%s/events?token=read-secret", id), NULL);
    EVENTUALLY(await(begin_call(node, line, NULL, NULL))->status == 401);
}

TEST(each_key_has_a_rate_of_its_own)
{
    server *node = start_server(KEYS " --rate-limit 2");
    node->authorization = WRITER;
    call *last = NULL;
    EVENTUALLY((last = await(begin_call(node, "GET /v1/jobs", NULL, NULL)))->status == 429);
    REQUIRE_TEXT(last->body, "rate_limited");
    ck_assert_str_eq(header_of(last, "Retry-After"), "1");
    node->authorization = READER;
    expect(200, node, "GET /v1/jobs", NULL);
    node->authorization = WRITER;
    EVENTUALLY(await(begin_call(node, "GET /v1/jobs", NULL, NULL))->status == 200);
}

TEST(keys_never_reach_the_log)
{
    server *node = start_server(KEYS);
    expect_with(200, node, "GET /v1/levels", NULL, WRITER);
    expect_with(401, node, "GET /v1/events?token=first-secret", NULL,
                "Authorization: Bearer wrong-secret");
    expect_with(404, node, "GET /v1/jobs/first-secret", NULL, WRITER);
    expect(404, node, "first-secret /first-secret", NULL);
    stop_server(node, SIGTERM);
    REQUIRE_TEXT(log_of(node), "status=401");
    ck_assert_ptr_null(strstr(log_of(node), "secret"));
    ck_assert_ptr_null(strstr(run_program("check-config " KEYS, NULL).output, "-secret"));
}

TEST(with_no_key_only_loopback_is_allowed_unless_told_otherwise)
{
    outcome refused = run_program("check-config --host 0.0.0.0", NULL);
    ck_assert_int_eq(refused.status, 2);
    REQUIRE_TEXT(refused.errors, "--allow-anonymous");
    REQUIRE_TEXT(run_program("serve --host 0.0.0.0 --port 0 --no-store", NULL).errors,
                 "--allow-anonymous");
    ck_assert_int_eq(run_program("check-config --host 0.0.0.0 --api-keys ,", NULL).status, 2);
    ck_assert_int_eq(run_program("check-config --host 0.0.0.0 --allow-anonymous", NULL).status, 0);
    ck_assert_int_eq(run_program("check-config --host 0.0.0.0 " KEYS, NULL).status, 0);
}

TEST(with_no_key_a_foreign_host_or_origin_is_refused)
{
    server *node = start_server("--allowed-hosts levels.example");
    const char *foreign[] = {"Host: evil.example",
                             "Host: localhost.evil.example",
                             "Host: 127.0.0.1.evil.example:80",
                             "Origin: https://evil.example",
                             "Origin: null",
                             "Origin: http://127.0.0.1:1"};
    for (int i = 0; i < LW_COUNT(foreign); i++)
        expect_problem(403, "forbidden", node, "POST /v1/jobs", "{}", foreign[i]);
    const char *own[] = {"Host: LOCALHOST:9", "Host: [::1]:8080", "Host: levels.example",
                         text("Origin: http://127.0.0.1:%d", node->port)};
    for (int i = 0; i < LW_COUNT(own); i++)
        expect_with(200, node, "GET /healthz", NULL, own[i]);
}

TEST(only_listed_origins_get_cors_headers)
{
    server *node = start_server(KEYS " --cors-origins https://game.example/");
    call *preflight =
        expect_with(204, node, "OPTIONS /v1/jobs", NULL, "Origin: https://game.example");
    ck_assert_str_eq(header_of(preflight, "Access-Control-Allow-Origin"), "https://game.example");
    REQUIRE_TEXT(header_of(preflight, "Access-Control-Allow-Headers"), "Authorization");
    REQUIRE_TEXT(header_of(preflight, "Access-Control-Allow-Methods"), "POST");
    ck_assert_str_eq(
        header_of(expect_with(401, node, "GET /v1/jobs", NULL, "Origin: https://game.example"),
                  "Access-Control-Allow-Origin"),
        "https://game.example");

    expect_with(403, node, "OPTIONS /v1/jobs", NULL, "Origin: https://game.example.evil.example");
    call *foreign = expect_with(200, node, "GET /healthz", NULL, "Origin: https://evil.example");
    ck_assert_str_eq(header_of(foreign, "Access-Control-Allow-Origin"), "");
    ck_assert_str_eq(header_of(foreign, "Vary"), "Origin");
    REQUIRE_TEXT(run_program("check-config --cors-origins game.example", NULL).errors,
                 "https://host");
}

TEST(levels_and_streams_go_over_tls)
{
    const char *folder = scratch_folder();
    const char *make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj "
                       "/CN=test -addext subjectAltName=IP:127.0.0.1";
    ck_assert_int_eq(
        run_command(text("%s -keyout %s/key -out %s/cert", make, folder, folder), NULL).status, 0);
    const char *flags = text("--tls-cert %s/cert --tls-key %s/key", folder, folder);
    server *node = start_server(flags);
    node->certificate = text("%s/cert", folder);
    ck_assert_str_eq(node->scheme, "https");
    REQUIRE_TEXT(await(watch(node, post_job(node, "{}"), NULL))->body, "event: succeeded");
    ck_assert_int_eq(run_program(text("health --port %d %s", node->port, flags), NULL).status, 0);
    ck_assert_int_eq(run_program(text("check-config %s", flags), NULL).status, 0);
    REQUIRE_TEXT(
        run_program(text("check-config --tls-cert %s/cert --tls-key %s/cert", folder, folder), NULL)
            .errors,
        "must be a PEM certificate");
}
