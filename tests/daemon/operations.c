#include "tests/support/client.h"
#include "tests/support/mounts.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

static call *signal_while_busy(server *node, int signal)
{
    call *waiting = begin_call(node, "POST /v1/levels", ENDLESS("a"), NULL);
    EVENTUALLY(metric(node, "workers_busy") == 1);
    kill(node->pid, signal);
    EVENTUALLY(await(begin_call(node, "GET /readyz", NULL, NULL))->status == 503);
    expect_problem(503, "shutting_down", node, "GET /readyz/levels", NULL, NULL);
    return waiting;
}

static void require_death_by(pid_t pid, int signal)
{
    int status = 0;
    kill(pid, signal);
    EVENTUALLY(waitpid(pid, &status, WNOHANG) == pid);
    REQUIRE(WIFSIGNALED(status) && WTERMSIG(status) == signal, "status %d", status);
}

TEST_EACH(levels_are_served_during_the_stop_delay_and_a_second_signal_ends_it, 2)
{
    server *node = start_server("--stop-delay 1h --stop-timeout 1h");
    call *waiting = signal_while_busy(node, SIGTERM);
    expect(200, node, "GET /v1/levels", NULL);
    ck_assert(!waiting->done);
    require_death_by(node->pid, _i ? SIGINT : SIGTERM);
    node->pid = 0;
}

TEST(readiness_fails_while_draining_and_work_under_way_goes_on)
{
    server *node = start_server("--stop-timeout 1h");
    call *waiting = signal_while_busy(node, SIGTERM);
    EVENTUALLY(await(begin_call(node, "GET /v1/levels?seed=1", NULL, NULL))->status == 503);
    expect_problem(503, "shutting_down", node, "POST /v1/jobs", "{}", NULL);
    expect(200, node, "GET /healthz", NULL);
    ck_assert(!waiting->done);
    hang_up(waiting);
    stop_server(node, 0);
}

TEST(a_second_signal_ends_the_draining)
{
    server *node = start_server("--stop-timeout 1h --deadline 1h");
    signal_while_busy(node, SIGINT);
    require_death_by(node->pid, SIGINT);
    node->pid = 0;
}

/* The warning shows that the command has begun. */
TEST(an_interrupt_ends_a_command)
{
    signal(SIGINT, SIG_DFL);
    setenv("LEVELWRIGHT_NAME", "x", true);
    const char *request = quoted(ENDLESS("a"));
    const char *log = write_file("log", "", 0);
    pid_t pid =
        spawn(LW_BINARY " generate -", write_file("request", request, strlen(request)), log, log);
    EVENTUALLY(strstr(read_file(log, NULL), "warning"));
    require_death_by(pid, SIGINT);
}

TEST(a_request_under_way_gets_its_level_before_the_stop)
{
    server *node = start_server("--stop-timeout 1h --deadline 1h");
    call *waiting = begin_call(node, "POST /v1/levels", "{'search': {'generations': 10000}}", NULL);
    EVENTUALLY(metric(node, "cache_misses_total") == 1);
    stop_server(node, SIGTERM);
    ck_assert_int_eq(await(waiting)->status, 200);
}

TEST(json_logs_carry_request_ids)
{
    server *node = start_server("--log-format json");
    const char *made_up =
        header_of(expect_with(200, node, "GET /healthz", NULL, "X-Request-Id: not \"plain\""),
                  "X-Request-Id");
    ck_assert_str_eq(
        header_of(expect_with(422, node, "GET /v1/levels?width=1", NULL, "X-Request-Id: trace-7"),
                  "X-Request-Id"),
        "trace-7");
    stop_server(node, SIGTERM);

    json_t *by_id = parse("{}");
    for (char *rest = text("%s", log_of(node)); *rest;) {
        json_t *line = parse(strsep(&rest, "\n"));
        json_object_set(
            by_id, at(line, "request_id") ? text_at(line, "request_id") : text_at(line, "message"),
            line);
    }
    ck_assert_int_eq(int_at(by_id, "trace-7.status"), 422);
    ck_assert_str_eq(text_at(at(by_id, made_up), "path"), "/healthz");
    ck_assert_str_eq(text_at(by_id, "stopped.level"), "info");
}

TEST(metrics_count_what_happened)
{
    server *node = start_server("--workers 3");
    for (int i = 0; i < 3; i++)
        expect(200, node, "GET /v1/levels?seed=1", NULL);
    expect(404, node, "GET /anything", NULL);
    ck_assert(metric(node, "http_requests_total{method='GET',route='/v1/levels',status='200'}") ==
              3);
    ck_assert(
        metric(node,
               "http_request_duration_seconds_bucket{method='GET',route='/v1/levels',le='+Inf'}") ==
        3);
    ck_assert(metric(node, "http_requests_total{method='other',route='other',status='404'}") == 1);
    ck_assert(metric(node, "cache_hits_total{source='memory'}") == 2 &&
              metric(node, "cache_misses_total") == 1);
    ck_assert(metric(node, "queue_wait_seconds_count") == 1 && metric(node, "workers") == 3);
    EVENTUALLY(metric(node, "store_bytes") > 0);
}

TEST(health_tells_whether_the_daemon_is_there)
{
    server *node = start_server("");
    const char *command = text("health --port %d", node->port);
    ck_assert_str_eq(run_program(command, NULL).output, "ok\n");
    REQUIRE_TEXT(run_program(text("serve --no-store --port %d", node->port), NULL).errors,
                 "already in use");
    stop_server(node, SIGTERM);
    ck_assert_int_eq(run_program(command, NULL).status, 1);
}

TEST(check_config_prints_settings_that_read_back_the_same)
{
    static const uint16_t UTF16[] = u"\ufeffport = 81\r\ncache-bytes = 1KiB\r\n";
    outcome first = run_program(
        text("check-config --config %s", write_file("a.conf", UTF16, sizeof UTF16 - 2)), NULL);
    REQUIRE_TEXT(first.output, "port = 81\n");
    REQUIRE_TEXT(first.output, "cache-bytes = 1024\n");
    ck_assert_str_eq(run_program(text("check-config --config %s",
                                      write_file("b.conf", first.output, first.length)),
                                 NULL)
                         .output,
                     first.output);
    REQUIRE_TEXT(run_program("check-config --config /no/such.conf", NULL).errors,
                 "Cannot read /no/such.conf");
}

TEST(an_unknown_variable_only_warns)
{
    setenv("LEVELWRIGHT_NAME", "x", true);
    setenv("LEVELWRIGHT_API_KEY", "secret", true);
    setenv("LEVELWRIGHT_SOMETHING_ELSE", "secret", true);
    setenv("LEVELWRIGHT_SERVICE_HOST", "service", true);
    setenv("LEVELWRIGHT_PORT_8080_TCP_PROTO", "tcp", true);
    server *node = start_server("");
    expect(200, node, "GET /v1/levels", NULL);
    const char *log = log_of(node);
    REQUIRE_TEXT(log, "warning: LEVELWRIGHT_NAME: there is no such setting. The nearest is game.");
    REQUIRE_TEXT(log, "LEVELWRIGHT_API_KEY: there is no such setting. The nearest is api-keys.");
    REQUIRE_TEXT(log, "LEVELWRIGHT_SOMETHING_ELSE: there is no such setting.");
    ck_assert(!strstr(log, "secret") && !strstr(log, "SERVICE") && !strstr(log, "_TCP"));
    ck_assert_int_eq(run_program("generate --seed 1", NULL).status, 0);
}

TEST(the_command_line_explains_itself)
{
    ck_assert_str_eq(run_program("--version", NULL).output, "levelwright " LW_VERSION "\n");
    REQUIRE_TEXT(run_program("serve --help", NULL).output, "--workers");
    REQUIRE_TEXT(run_program("genrate", NULL).errors, "nearest is generate");
    outcome refused = run_program("generate -", quoted("{'width': 1}"));
    ck_assert(refused.status == 1 && refused.length == 0);
    REQUIRE_TEXT(refused.errors, "from 5 to 128");
    ck_assert_str_eq(
        text_at(parse(run_program("generate - --seed -5", quoted("{'seed': 1}")).output), "seed"),
        "-5");
}

TEST(daemons_on_the_default_store_each_get_one)
{
    const char *state = scratch_folder();
    setenv("XDG_STATE_HOME", state, true);
    REQUIRE_TEXT(log_of(start_server("--data-dir=")), text("%s/levelwright/levelwright.db", state));
    REQUIRE_TEXT(log_of(start_server("--data-dir=")),
                 text("%s/levelwright/2/levelwright.db", state));
}

/* The unit does not restart on 2, since the same settings would fail again. */
TEST(every_wrong_setting_exits_with_2)
{
    const char *junk = write_file("junk.pem", "junk", 4);
    const char *flags[] = {"--workers many", "--cors-origins game.example", "--host 0.0.0.0",
                           "--tls-cert /no/such.pem --tls-key /no/such.key",
                           text("--tls-cert %s --tls-key %s", junk, junk)};
    for (int i = 0; i < LW_COUNT(flags); i++)
        REQUIRE(run_program(text("serve --port 0 --no-store %s", flags[i]), NULL).status == 2, "%s",
                flags[i]);
}

TEST(there_is_a_worker_for_each_core_of_a_cpu_quota)
{
    if (!mount_tmpfs("/sys/fs/cgroup", 1))
        return;
    /* For control groups of either version. */
    mkdir("/sys/fs/cgroup/cpu", S_IRWXU);
    write_file("/sys/fs/cgroup/cpu.max", "5 10", 4);
    write_file("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "5", 1);
    write_file("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "10", 2);
    ck_assert(metric(start_server("--workers 0"), "workers") == 1);
}
