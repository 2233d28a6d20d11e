/* The local store on a disk that is full, by its own levels or by something else. */
#include "tests/support/client.h"
#include "tests/support/mounts.h"

#include <fcntl.h>
#include <signal.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* A disk is a tmpfs, or a limit on the size of files, which is how a quota looks to SQLite. */
enum {
    TMPFS,
    QUOTA,
    DISK_KINDS
};

typedef struct disk {
    const char *folder;
    bool mounted;
} disk;

/* For the test's own process too, and for the daemons that it starts from now on. */
static void limit_all_files(rlim_t bytes)
{
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, RLIM_INFINITY}), 0);
}

static disk small_disk(int kind, int mebibytes)
{
    disk made = {.folder = scratch_folder()};
    made.mounted = kind == TMPFS && mount_tmpfs(made.folder, mebibytes);
    if (!made.mounted)
        limit_all_files((rlim_t)mebibytes << 20);
    return made;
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
    expect(200, node, "GET /readyz/levels", NULL);
    expect(200, node, text("DELETE /v1/jobs/%s", running), NULL);

    limit_file_size(node, RLIM_INFINITY);
    await_ready(node);
    await_state(node, post_job(node, "{}"), "succeeded");
    stop_server(node, SIGTERM);
    ck_assert_str_eq(text_at(job_of(start_server_in(node->data_dir, ""), running), "state"),
                     "cancelled");
}

TEST_EACH(levels_give_way_when_they_fill_the_disk, 2 * DISK_KINDS)
{
    int mebibytes = _i / DISK_KINDS ? 3 : 8;
    disk small = small_disk(_i % DISK_KINDS, mebibytes);
    server *node = start_server_in(small.folder, "--cache-bytes 0");
    const char *first = post_job(node, "{'seed': 1}");
    for (int i = 0; i < mebibytes + 5; i++) {
        expect(200, node, "POST /v1/batches", BULK(30));
        post_job(node, "{'search': {'generations': 1}}");
    }
    ck_assert(metric(node, "store_failures_total") == 0);
    ck_assert(metric(node, "store_bytes") > mebibytes * (1 << 20) / 16.0);
    EVENTUALLY(strstr(log_of(node), "is full, so the store keeps to"));

    const char *id = text_at(parse(expect(200, node, "GET /v1/levels", NULL)->body), "id");
    EVENTUALLY(await(begin_call(node, text("GET /v1/levels/%s", id), NULL, NULL))->status == 200);
    stop_server(node, SIGKILL);
    node = start_server_in(small.folder, "");
    await_state(node, first, "succeeded");
    await_state(node, post_job(node, "{}"), "succeeded");
}

static const char *filler_in(disk full)
{
    return text("%s/filler", full.folder);
}

static void fill(disk full)
{
    enum {
        BLOCK = 4096
    };
    if (!full.mounted) {
        limit_all_files(8 << 10); /* room for the log, and for no page of the database */
        return;
    }
    const char *block = scratch(BLOCK);
    int file = open(filler_in(full), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRWXU);
    while (write(file, block, BLOCK) > 0)
        continue;
    close(file);
}

TEST_EACH(on_a_full_disk_it_starts_serves_levels_and_keeps_trying, 2 * DISK_KINDS)
{
    disk full = small_disk(_i % DISK_KINDS, 4);
    const char *job = NULL;
    if (_i / DISK_KINDS) {
        server *earlier = start_server_in(full.folder, "");
        job = post_job(earlier, ENDLESS("a"));
        stop_server(earlier, SIGTERM);
    }
    fill(full);
    server *node = start_server_in(full.folder, "");
    limit_all_files(RLIM_INFINITY);
    expect(200, node, "GET /v1/levels?seed=1", NULL);
    expect(200, node, "GET /readyz/levels", NULL);
    expect_problem(503, "store_failed", node, "GET /readyz", NULL, NULL);
    expect_problem(503, "store_failed", node, "POST /v1/jobs", "{}", NULL);
    expect_problem(503, "store_failed", node, "GET /v1/jobs", NULL, NULL);
    if (job)
        expect_problem(503, "store_failed", node, text("GET /v1/jobs/%s", job), NULL, NULL);
    EVENTUALLY(metric(node, "store_failures_total") > 1);
    ck_assert(strstr(log_of(node), "is failing") && !strstr(log_of(node), "Move it away"));

    unlink(filler_in(full));
    limit_file_size(node, RLIM_INFINITY);
    await_ready(node);
    if (job)
        await_state(node, job, "running");
    await_state(node, post_job(node, "{}"), "succeeded");
}

TEST(jobs_go_on_when_something_else_takes_the_rest_of_the_disk)
{
    disk shared = {.folder = scratch_folder()};
    shared.mounted = mount_tmpfs(shared.folder, 16);
    if (!shared.mounted)
        return;
    server *node = start_server_in(shared.folder, "");
    for (int i = 0; i < 4; i++)
        expect(200, node, "POST /v1/batches", BULK(30));
    post_job(node, "{}");
    fill(shared);
    for (int i = 0; i < 4; i++) {
        expect(200, node, "POST /v1/batches", BULK(30));
        await_state(node, post_job(node, "{}"), "succeeded");
    }
}

/* Release 1.0.0 wrote until neither the file nor its log could grow. */
TEST_EACH(a_store_that_an_earlier_release_left_stuck_is_freed_with_its_jobs, DISK_KINDS)
{
    disk small = small_disk(_i, 8);
    server *node = start_server_in(small.folder, "");
    const char *job = post_job(node, ENDLESS("a"));
    stop_server(node, SIGTERM);

    sqlite3 *database = NULL;
    sqlite3_open(database_in(small.folder), &database);
    sqlite3_exec(database, "PRAGMA wal_autocheckpoint = 128", NULL, NULL, NULL);
    while (sqlite3_exec(database,
                        "INSERT INTO levels VALUES (hex(randomblob(16)), 1, '', randomblob(20000))",
                        NULL, NULL, NULL) == SQLITE_OK)
        continue;
    sqlite3_close(database);

    node = start_server_in(small.folder, "");
    REQUIRE_TEXT(log_of(node), "rebuilt without its levels");
    await_state(node, job, "running");
    await_state(node, post_job(node, "{}"), "succeeded");
}
