#include "tests/support/client.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

TEST(accepted_jobs_outlive_sigkill_and_give_the_same_levels)
{
    enum {
        ROUNDS = 4,
        EACH = 10
    };
    const char *data_dir = scratch_folder();
    const char *ids[ROUNDS * EACH];
    const char *cancelled = NULL;
    for (int round = 0; round < ROUNDS; round++) {
        server *node = start_server_in(data_dir, "--workers 1");
        if (round == 0)
            expect(200, node, text("DELETE /v1/jobs/%s", cancelled = post_job(node, ENDLESS("a"))),
                   NULL);
        for (int i = round * EACH; i < (round + 1) * EACH; i++)
            ids[i] = post_job(node, text("{'seed': %d}", i));
        stop_server(node, SIGKILL);
    }
    server *node = start_server_in(data_dir, "");
    server *fresh = start_server("--no-store");
    for (int i = 0; i < LW_COUNT(ids); i++)
        ck_assert(
            json_equal(at(await_state(node, ids[i], "succeeded"), "result"),
                       parse(expect(200, fresh, text("GET /v1/levels?seed=%d", i), NULL)->body)));
    ck_assert_str_eq(text_at(job_of(node, cancelled), "state"), "cancelled");
}

static void limit_file_size(const server *node, rlim_t bytes)
{
    ck_assert_int_eq(prlimit(node->pid, RLIMIT_FSIZE, &(struct rlimit){bytes, RLIM_INFINITY}, NULL),
                     0);
}

TEST(a_full_disk_is_reported_while_levels_are_still_served)
{
    server *node = start_server("");
    const char *running = post_job(node, ENDLESS("a"));
    limit_file_size(node, 64 << 10); /* room for the log, and none for the database */
    REQUIRE_TEXT(expect_problem(503, "store_failed", node, "POST /v1/jobs", "{}", NULL)->body,
                 "disk");
    expect_problem(503, "store_failed", node, "GET /readyz", NULL, NULL);
    EVENTUALLY(strstr(log_of(node), "is failing"));
    ck_assert(metric(node, "store_healthy") == 0);
    expect(200, node, "GET /v1/levels?seed=1", NULL);
    expect(200, node, "GET /healthz", NULL);
    expect(200, node, text("DELETE /v1/jobs/%s", running), NULL);

    limit_file_size(node, RLIM_INFINITY);
    EVENTUALLY(await(begin_call(node, "GET /readyz", NULL, NULL))->status == 200);
    await_state(node, post_job(node, "{}"), "succeeded");
    stop_server(node, SIGTERM);
    ck_assert_str_eq(text_at(job_of(start_server_in(node->data_dir, ""), running), "state"),
                     "cancelled");
}

TEST(the_store_keeps_within_its_cap_and_drops_the_least_recently_used)
{
    const char *request =
        "GET /v1/levels?width=128&height=64&search.generations=0&preset=paper-waspas&seed=";
    server *node = start_server("--store-bytes 1MiB --cache-bytes 0");
    const char *ids[80];
    for (int seed = 0; seed < LW_COUNT(ids); seed++) {
        ids[seed] =
            text_at(parse(expect(200, node, text("%s%d", request, seed), NULL)->body), "id");
        if (seed % 10 == 0)
            EVENTUALLY(
                await(begin_call(node, text("GET /v1/levels/%s", ids[seed]), NULL, NULL))->status ==
                200);
        expect(200, node, text("GET /v1/levels/%s", ids[0]), NULL);
    }
    stop_server(node, SIGTERM);
    struct stat status;
    ck_assert(stat(database_in(node->data_dir), &status) == 0 &&
              status.st_size <= (1 << 20) * 9 / 8);
    node = start_server_in(node->data_dir, "");
    expect(200, node, text("GET /v1/levels/%s", ids[0]), NULL);
    expect(404, node, text("GET /v1/levels/%s", ids[1]), NULL);
    expect(200, node, text("GET /v1/levels/%s", ids[79]), NULL);
}

static const char *used_store(void)
{
    server *node = start_server("");
    await_state(node, post_job(node, "{'seed': 1}"), "succeeded");
    stop_server(node, SIGTERM);
    return node->data_dir;
}

TEST_EACH(a_database_that_cannot_be_trusted_is_left_as_it_is, 5)
{
    enum {
        PAGE = 16384
    };
    static const char *const HINTS[] = {"newer release", "another program", "damaged", "damaged",
                                        "damaged"};
    const char *data_dir = used_store();
    const char *path = database_in(data_dir);
    if (_i < 2)
        run_sql(data_dir, _i == 0 ? "PRAGMA user_version = 999" : "PRAGMA application_id = 7");
    size_t length = 0;
    char *bytes = (char *)read_file(path, &length);
    if (_i == 2)
        memset(bytes, 'x', 100);
    if (_i == 3)
        memset(bytes + (ptrdiff_t)3 * PAGE, 'x', PAGE);
    length -= _i == 4 ? (size_t)2 * PAGE : 0;
    write_file(path, bytes, length);

    outcome refused = run_program(text("serve --port 0 --data-dir %s", data_dir), NULL);
    ck_assert_int_eq(refused.status, 1);
    REQUIRE_TEXT(refused.errors, HINTS[_i]);
    size_t length_after = 0;
    const char *after = read_file(path, &length_after);
    ck_assert(length_after == length && memcmp(after, bytes, length) == 0);
}

TEST(a_level_that_rotted_on_disk_is_made_again)
{
    const char *data_dir = used_store();
    run_sql(
        data_dir,
        "UPDATE levels SET document = CAST(replace(CAST(document AS TEXT), '#.', '##') AS BLOB)");
    call *again = expect(200, start_server_in(data_dir, ""), "GET /v1/levels?seed=1", NULL);
    ck_assert_str_eq(header_of(again, "X-Cache"), "miss");
    ck_assert_str_eq(again->body, run_program("generate --seed 1", NULL).output);
}

/* The file is a dump of what the release that brought the version wrote. It never changes. */
TEST(a_store_of_schema_version_1_opens_whole)
{
    const char *data_dir = scratch_folder();
    run_sql(data_dir, read_file(LW_SOURCE_DIR "/tests/vectors/store-1.sql", NULL));
    server *node = start_server_in(data_dir, "");
    json_t *jobs = at(parse(expect(200, node, "GET /v1/jobs", NULL)->body), "jobs");
    ck_assert_int_eq(size_at(jobs, ""), 3);
    ck_assert_str_eq(text_at(jobs, "1.error.code"), "unmet_constraint");
    ck_assert_str_eq(
        text_at(
            parse(expect(200, node, text("GET /v1/levels/%s", text_at(jobs, "2.level_id")), NULL)
                      ->body),
            "seed"),
        "kept");
    json_t *resumed = await_state(node, text_at(jobs, "0.id"), "succeeded");
    ck_assert_str_eq(text_at(resumed, "result.id"), text_at(resumed, "level_id"));
}

TEST(a_store_has_one_daemon_at_a_time)
{
    server *node = start_server("");
    REQUIRE_TEXT(run_program(text("serve --port 0 --data-dir %s", node->data_dir), NULL).errors,
                 "Another daemon is using");
    REQUIRE_TEXT(run_program(text("serve --port 0 --data-dir %s/sub", node->log_path), NULL).errors,
                 "Not a directory");
}
