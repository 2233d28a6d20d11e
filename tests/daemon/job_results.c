/* A succeeded job has its result for as long as it is kept, whatever becomes of other levels. */
#include "tests/support/client.h"
#include "tests/support/redis.h"

#include <signal.h>
#include <string.h>

/* Just costly enough for its job to keep the level. */
#define COSTLY "{'seed': 'long', 'search': {'generations': 13000}}"

static void require_kept(const server *node, const json_t *job)
{
    double computed = metric(node, "levels_computed_total");
    ck_assert(json_equal(job_of(node, text_at(job, "id")), job));
    ck_assert(metric(node, "levels_computed_total") == computed);
}

TEST_EACH(a_result_outlasts_the_eviction_of_its_level, 2 * BACK_ENDS)
{
    server *node =
        start_server_on(_i % BACK_ENDS, _i / BACK_ENDS ? "--no-store --cache-bytes 0"
                                                       : "--store-bytes 1MiB --cache-bytes 0");
    json_t *job = await_state(node, post_job(node, COSTLY), "succeeded");
    ck_assert(metric(node, "levels_computed_total") == 1);
    ck_assert_str_eq(text_at(job, "result.id"), text_at(job, "level_id"));
    expect(200, node, "POST /v1/batches", BULK(90));
    EVENTUALLY(
        await(begin_call(node, text("GET /v1/levels/%s", text_at(job, "level_id")), NULL, NULL))
            ->status == 404);
    require_kept(node, job);
    if (_i == 0) {
        stop_server(node, SIGKILL);
        require_kept(start_server_in(node->data_dir, ""), job);
    }
}

TEST(a_result_that_came_while_redis_was_away_reaches_every_node)
{
    redis *store = start_redis(APPEND_ONLY);
    server *door = start_node(store, "--role api");
    server *node = start_node(store, "--workers 1 --job-lease 1h");
    const char *id = post_job(door, "{'seed': 'long', 'search': {'generations': 50000}}");
    EVENTUALLY(metric(node, "workers_busy") == 1);
    freeze(node->pid);
    kill_redis(store);
    kill(node->pid, SIGCONT);
    EVENTUALLY(metric(node, "levels_computed_total") == 1 && metric(node, "store_healthy") == 0);
    restart_redis(store);
    EVENTUALLY(metric(door, "store_healthy") == 1 && strstr(log_of(door), "works again"));
    json_t *job = await_state(door, id, "succeeded");
    ck_assert_str_eq(text_at(job, "result.id"), text_at(job, "level_id"));
    ck_assert(metric(door, "levels_computed_total") == 0);
}

/* Release 1.0.0 kept no results. */
TEST(a_result_that_must_be_made_again_is_not_thrown_away_at_the_deadline)
{
    server *node = start_server("");
    json_t *job = await_state(node, post_job(node, COSTLY), "succeeded");
    stop_server(node, SIGTERM);
    run_sql(node->data_dir, "DELETE FROM levels");
    node = start_server_in(node->data_dir, "--deadline 1ms --cache-bytes 0");
    const char *line = text("GET /v1/jobs/%s", text_at(job, "id"));
    REQUIRE_TEXT(expect_problem(504, "deadline_exceeded", node, line, NULL, NULL)->body,
                 "Ask again");
    EVENTUALLY(metric(node, "levels_computed_total") == 1);
    stop_server(node, SIGTERM);
    run_sql(node->data_dir, "DELETE FROM levels WHERE id NOT LIKE 'job:%'");
    require_kept(start_server_in(node->data_dir, ""), job);
}

TEST(a_cheap_result_is_made_again_however_full_the_queue)
{
    server *node = start_server("--workers 1 --queue 0 --no-store --cache-bytes 0");
    const char *id = post_job(node, "{}");
    EVENTUALLY(metric(node, "jobs_total{state='succeeded'}") == 1);
    await_state(node, post_job(node, ENDLESS("a")), "running");
    ck_assert_ptr_nonnull(at(job_of(node, id), "result.level"));
}

TEST(a_result_goes_with_its_job)
{
    server *node = start_server("--job-retention 1ms");
    const char *line = text("GET /v1/jobs/%s", post_job(node, COSTLY));
    EVENTUALLY(await(begin_call(node, line, NULL, NULL))->status == 404);
    stop_server(node, SIGTERM);
    run_sql(node->data_dir,
            "CREATE TEMP TABLE one (n CHECK (n = 1)); INSERT INTO one SELECT count(*) FROM levels");
}

TEST_EACH(a_job_with_no_result_has_its_request, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    json_t *failed = await_state(
        node, post_job(node, "{'width': 5, 'height': 5, 'constraints': {'route': {'min': 8}}}"),
        "failed");
    ck_assert_int_eq(int_at(failed, "request.constraints.route.min"), 8);
    ck_assert_str_eq(text_at(failed, "request.seed"), text_at(failed, "seed"));
    const char *line = text("DELETE /v1/jobs/%s", post_job(node, ENDLESS("a")));
    ck_assert_int_eq(int_at(parse(expect(200, node, line, NULL)->body), "request.width"), 64);
}

/* Its request is too large to parse on the loop. */
TEST_EACH(a_large_job_is_run_watched_and_made_again, BACK_ENDS)
{
    const char *free_row = memset(scratch(101), '?', 100);
    const char *rows = free_row;
    for (int i = 1; i < 60; i++)
        rows = text("%s,%s", rows, free_row);
    const char *request = text("{'seed': 1, 'template': '%s', 'search': {'generations': 2}}", rows);
    server *node = start_server_on(_i, "--no-store --cache-bytes 0");
    const char *id = post_job(node, request);
    REQUIRE_TEXT(await(watch(node, id, NULL))->body, "event: succeeded");
    ck_assert(json_equal(at(job_of(node, id), "result"),
                         parse(expect(200, node, "POST /v1/levels", request)->body)));
    expect(200, node, text("DELETE /v1/jobs/%s", post_job(node, request)), NULL);
}
