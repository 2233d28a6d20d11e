#include "tests/support/client.h"

#include <signal.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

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

static const char *backup_of(const server *node)
{
    const char *folder = scratch_folder();
    run_sql(node->data_dir, text("VACUUM INTO '%s'", database_in(folder)));
    return folder;
}

TEST(a_backup_of_a_running_store_is_served_with_wal_and_outlives_sigkill)
{
    server *node = start_server("");
    json_t *ended = await_state(node, post_job(node, "{'seed': 1}"), "succeeded");
    const char *running = post_job(node, ENDLESS("a"));
    const char *restored = backup_of(node);
    await_state(node, post_job(node, "{}"), "succeeded");
    stop_server(node, SIGKILL);

    node = start_server_in(restored, "");
    const char *later = post_job(node, "{}");
    ck_assert_int_eq(access(text("%s-wal", database_in(restored)), F_OK), 0);
    stop_server(node, SIGKILL);
    node = start_server_in(restored, "");
    ck_assert(json_equal(job_of(node, text_at(ended, "id")), ended));
    expect(200, node, text("GET /v1/levels/%s", text_at(ended, "level_id")), NULL);
    await_state(node, running, "running");
    await_state(node, later, "succeeded");
}

/* Release 1.0.0 served a backup without WAL, and could be killed in the middle of a commit. */
TEST(a_hot_journal_is_rolled_back)
{
    server *node = start_server("");
    json_t *job = await_state(node, post_job(node, "{'seed': 1}"), "succeeded");
    const char *restored = backup_of(node);
    pid_t writer = fork();
    if (writer == 0) {
        sqlite3 *database = NULL;
        sqlite3_open(database_in(restored), &database);
        sqlite3_exec(database,
                     "PRAGMA cache_size = 1; BEGIN; DELETE FROM jobs; UPDATE levels SET document = "
                     "randomblob(2000000)",
                     NULL, NULL, NULL);
        raise(SIGKILL);
    }
    waitpid(writer, NULL, 0);
    ck_assert_int_eq(access(text("%s-journal", database_in(restored)), F_OK), 0);
    ck_assert(json_equal(job_of(start_server_in(restored, ""), text_at(job, "id")), job));
}

TEST(a_restart_does_not_renew_the_deadline_of_a_job)
{
    server *node = start_server("");
    const char *late = post_job(node, ENDLESS("a"));
    const char *recent = post_job(node, ENDLESS("b"));
    stop_server(node, SIGTERM);
    run_sql(node->data_dir,
            text("UPDATE jobs SET created = created - 3599000000 WHERE id = '%s'", late));
    node = start_server_in(node->data_dir, "--job-deadline 1h");
    ck_assert_str_eq(text_at(await_state(node, late, "failed"), "error.code"), "deadline_exceeded");
    await_state(node, recent, "running");
}

TEST(a_store_has_one_daemon_at_a_time)
{
    server *node = start_server("");
    REQUIRE_TEXT(run_program(text("serve --port 0 --data-dir %s", node->data_dir), NULL).errors,
                 "Another daemon is using");
    REQUIRE_TEXT(run_program(text("serve --port 0 --data-dir %s/sub", node->log_path), NULL).errors,
                 "Not a directory");
}
