#include "tests/support/client.h"
#include "tests/support/redis.h"

#include <signal.h>
#include <string.h>

TEST_EACH(a_job_ends_with_the_level_that_the_request_gives, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    call *posted = expect(202, node, "POST /v1/jobs", "{'seed': 'a\\\\\\'b'}");
    const char *id = text_at(parse(posted->body), "id");
    ck_assert_str_eq(header_of(posted, "Location"), text("/v1/jobs/%s", id));
    json_t *job = await_state(node, id, "succeeded");
    ck_assert(
        json_equal(at(job, "result"), parse(run_program("generate --seed a\\\"b", NULL).output)));
    ck_assert_str_eq(text_at(job, "seed"), "a\\\"b");
    ck_assert_str_eq(text_at(job, "level_id"), text_at(job, "result.id"));
    ck_assert(number_at(job, "progress") == 1 && json_is_null(at(job, "error")));
    ck_assert_str_le(text_at(job, "created_at"), text_at(job, "finished_at"));
}

TEST_EACH(a_result_that_was_let_go_is_made_again, BACK_ENDS)
{
    server *node = start_server_on(_i, "--cache-bytes 0 --no-store");
    json_t *job = await_state(node, post_job(node, "{'seed': 1}"), "succeeded");
    ck_assert(json_equal(at(job, "result"), parse(run_program("generate --seed 1", NULL).output)));
}

TEST_EACH(a_cancelled_job_frees_its_worker_for_the_next, BACK_ENDS)
{
    server *node = start_server_on(_i, "--workers 1");
    const char *first = post_job(node, ENDLESS("a"));
    const char *second = post_job(node, ENDLESS("b"));
    EVENTUALLY(number_at(await_state(node, first, "running"), "progress") > 0);
    ck_assert_str_eq(text_at(job_of(node, second), "state"), "queued");

    for (int times = 0; times < 2; times++)
        ck_assert_str_eq(
            text_at(parse(expect(200, node, text("DELETE /v1/jobs/%s", first), NULL)->body),
                    "state"),
            "cancelled");
    EVENTUALLY(number_at(await_state(node, second, "running"), "progress") > 0);
    ck_assert(metric(node, "queue_depth") == 0 &&
              metric(node, "jobs_total{state='cancelled'}") == 1);
}

TEST_EACH(cancelling_one_job_leaves_others_on_the_same_level, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    const char *first = post_job(node, ENDLESS("a"));
    const char *second = post_job(node, ENDLESS("a"));
    EVENTUALLY(number_at(await_state(node, second, "running"), "progress") > 0);
    ck_assert(metric(node, "workers_busy") == 1);
    expect(200, node, text("DELETE /v1/jobs/%s", first), NULL);
    double progress = number_at(job_of(node, second), "progress");
    EVENTUALLY(number_at(await_state(node, second, "running"), "progress") > progress);
}

TEST(quick_work_overtakes_long_jobs_on_every_worker)
{
    server *node = start_server("--workers 2");
    const char *jobs[] = {post_job(node, ENDLESS("a")), post_job(node, ENDLESS("b")),
                          post_job(node, ENDLESS("c"))};
    await_state(node, jobs[0], "running");
    await_state(node, jobs[1], "running");
    expect(200, node, "GET /v1/levels", NULL);
    await_state(node, post_job(node, "{'width': 40, 'height': 24}"), "succeeded");
    await_state(node, jobs[0], "running");
}

TEST(a_full_queue_refuses_new_work_and_still_serves_what_it_has)
{
    server *node = start_server("--workers 1 --queue 1");
    expect(200, node, "GET /v1/levels?seed=known", NULL);
    post_job(node, ENDLESS("a"));
    const char *waiting = post_job(node, ENDLESS("b"));
    expect_problem(429, "queue_full", node, "POST /v1/jobs", "{}", NULL);
    expect_problem(429, "queue_full", node, "GET /v1/levels?seed=new", NULL, NULL);
    expect_problem(429, "queue_full", node, "GET /v1/levels", NULL, NULL);
    expect_problem(429, "queue_full", node, "POST /v1/batches", "{}", NULL);
    expect(200, node, "GET /v1/levels?seed=known", NULL);
    expect(200, node, "POST /v1/levels", "{'seed': 'known'}");
    expect(200, node, text("DELETE /v1/jobs/%s", waiting), NULL);
    expect(200, node, "GET /v1/levels?seed=new", NULL);
}

TEST_EACH(deadlines_fail_the_work_and_free_the_worker, BACK_ENDS)
{
    server *node = start_server_on(_i, "--deadline 500ms --job-deadline 100ms");
    expect_problem(504, "deadline_exceeded", node, "POST /v1/levels", ENDLESS("a"), NULL);
    expect_problem(504, "deadline_exceeded", node, "POST /v1/batches",
                   "{'count': 1, 'request': " ENDLESS("a") "}", NULL);
    ck_assert_str_eq(
        text_at(await_state(node, post_job(node, ENDLESS("b")), "failed"), "error.code"),
        "deadline_exceeded");
    EVENTUALLY(metric(node, "workers_busy") == 0);
}

TEST_EACH(jobs_are_listed_newest_first_in_pages_and_by_state, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    const char *endless = post_job(node, ENDLESS("a"));
    const char *quick[3];
    for (int i = 0; i < LW_COUNT(quick); i++)
        await_state(node, quick[i] = post_job(node, "{}"), "succeeded");
    await_state(node, endless, "running");

    json_t *first = parse(expect(200, node, "GET /v1/jobs?limit=2&state=succeeded", NULL)->body);
    ck_assert_int_eq(size_at(first, "jobs"), 2);
    ck_assert_str_eq(text_at(first, "jobs.0.id"), quick[2]);
    json_t *second =
        parse(expect(200, node,
                     text("GET /v1/jobs?limit=2&cursor=%s", text_at(first, "next_cursor")), NULL)
                  ->body);
    ck_assert_str_eq(text_at(second, "jobs.0.id"), quick[0]);
    ck_assert_str_eq(text_at(second, "jobs.1.id"), endless);
    ck_assert(json_is_null(at(second, "next_cursor")));
    ck_assert_int_eq(
        size_at(parse(expect(200, node, "GET /v1/jobs?state=RUNNING", NULL)->body), "jobs"), 1);
    expect_problem(422, "invalid_value", node, "GET /v1/jobs?state=done", NULL, NULL);
    expect_problem(422, "invalid_value", node, "GET /v1/jobs?cursor=x", NULL, NULL);
}

TEST(finished_jobs_are_forgotten_after_their_time_even_across_a_restart)
{
    server *node = start_server("--job-retention 1ms");
    const char *endless = post_job(node, ENDLESS("a"));
    const char *line = text("GET /v1/jobs/%s", post_job(node, "{}"));
    EVENTUALLY(await(begin_call(node, line, NULL, NULL))->status == 404);
    stop_server(node, SIGTERM);
    server *restarted = start_server_in(node->data_dir, "");
    expect(404, restarted, line, NULL);
    await_state(restarted, endless, "running");
}

TEST_EACH(jobs_keep_within_their_memory, BACK_ENDS)
{
    server *node = start_server_on(_i, "--job-bytes 64KiB --no-store");
    const char *oldest = post_job(node, "{'seed': 1}");
    await_state(node, oldest, "succeeded");
    call *last = NULL;
    for (int i = 0; i < 100 && (!last || last->status == 202); i++)
        last = await(begin_call(node, "POST /v1/jobs", ENDLESS("a"), NULL));
    ck_assert_int_eq(last->status, 429);
    expect(404, node, text("GET /v1/jobs/%s", oldest), NULL);
}
