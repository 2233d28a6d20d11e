/* Nodes that share a Redis, while nothing goes wrong. */
#include "tests/support/client.h"
#include "tests/support/redis.h"

#include <signal.h>
#include <string.h>

#define RECORDED "{'seed': 'film', 'search': {'generations': 1600}}"

static long status_of(const server *node, const char *line)
{
    return await(begin_call(node, line, NULL, NULL))->status;
}

static int count_in_state(const server *node, const char *state)
{
    return size_at(parse(expect(200, node, text("GET /v1/jobs?state=%s", state), NULL)->body),
                   "jobs");
}

TEST(a_job_posted_to_one_node_streams_from_another_as_from_a_lone_daemon)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    server *window = start_node(store, "--role api");
    server *lone = start_server("");
    const char *id = post_job(door, RECORDED);
    call *early = await_text(watch(window, id, NULL), "retry:");
    ck_assert_str_eq(text_at(job_of(window, id), "state"), "queued");
    server *worker = start_node(store, "--role worker");

    const char *alone = await(watch(lone, post_job(lone, RECORDED), NULL))->body;
    REQUIRE_TEXT(alone, "event: succeeded");
    ck_assert(strcmp(await(early)->body, alone) == 0);

    /* The node that took the job has made nothing, so the level can only come from Redis. */
    const char *line = text("GET /v1/levels/%s", text_at(job_of(door, id), "level_id"));
    ck_assert_str_eq(expect(200, door, line, NULL)->body, expect(200, lone, line, NULL)->body);
    ck_assert(metric(door, "cache_misses_total") == 0);
    ck_assert(strcmp(await(watch(door, id, NULL))->body, alone) == 0);
    EVENTUALLY(metric(worker, "jobs_total{state='succeeded'}") == 1);
    ck_assert(metric(door, "jobs_total{state='succeeded'}") == 0);
}

TEST(a_job_is_cancelled_through_any_node)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    server *window = start_node(store, "--role api");
    server *worker = start_node(store, "--role worker");
    const char *id = post_job(door, ENDLESS("a"));
    call *stream = await_text(watch(door, id, NULL), "event: generation");
    EVENTUALLY(metric(worker, "workers_busy") == 1);

    expect(200, window, text("DELETE /v1/jobs/%s", id), NULL);
    REQUIRE_TEXT(await(stream)->body, "event: cancelled");
    EVENTUALLY(metric(worker, "workers_busy") == 0);
    ck_assert_str_eq(text_at(job_of(door, id), "state"), "cancelled");
}

TEST(a_node_takes_only_as_many_jobs_as_it_has_workers)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    const char *ids[] = {post_job(door, ENDLESS("a")), post_job(door, ENDLESS("b")),
                         post_job(door, ENDLESS("c")), post_job(door, ENDLESS("d"))};
    start_node(store, "--workers 1");
    EVENTUALLY(number_at(job_of(door, ids[0]), "progress") > 0);
    ck_assert_int_eq(count_in_state(door, "queued"), 3);
    start_node(store, "--workers 2");
    EVENTUALLY(number_at(job_of(door, ids[2]), "progress") > 0);
    ck_assert_int_eq(count_in_state(door, "running"), 3);
    ck_assert_str_eq(text_at(job_of(door, ids[3]), "state"), "queued");
}

TEST(a_worker_serves_its_health_and_no_api)
{
    server *worker = start_node(start_redis(""), "--role worker");
    expect(200, worker, "GET /readyz", NULL);
    REQUIRE_TEXT(expect_problem(403, "forbidden", worker, "GET /v1/levels", NULL, NULL)->body,
                 "role");
    REQUIRE_TEXT(run_program("check-config --role worker", NULL).errors, "Set redis too");
}

TEST(the_shared_queue_has_a_limit_and_a_deadline_even_with_no_worker)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api --queue 1");
    const char *id = post_job(door, "{}");
    REQUIRE_TEXT(expect_problem(429, "queue_full", door, "POST /v1/jobs", "{}", NULL)->body,
                 "setting queue");
    start_node(store, "--role api --job-deadline 1ms");
    ck_assert_str_eq(text_at(await_state(door, id, "failed"), "error.code"), "deadline_exceeded");
    post_job(door, "{}");
}

/* Trimming the queue would be the easy way to cap it, and would destroy the endless job. */
TEST(what_has_ended_leaves_nothing_behind_and_what_runs_stays)
{
    redis *store = start_redis("");
    server *node = start_node(store, "--job-retention 100ms");
    const char *endless = post_job(node, ENDLESS("a"));
    const char *line = text("GET /v1/jobs/%s", post_job(node, "{}"));
    EVENTUALLY(status_of(node, line) == 404);
    await_state(node, endless, "running");
    ck_assert_int_eq(ask_redis(store, "XLEN levelwright:queue")->integer, 1);

    expect(200, node, text("DELETE /v1/jobs/%s", endless), NULL);
    EVENTUALLY(ask_redis(store, "DBSIZE")->integer == 3);
    ck_assert_int_eq(
        ask_redis(store, "EXISTS levelwright:meta levelwright:changes levelwright:queue")->integer,
        3);
    ck_assert_int_eq(ask_redis(store, "XLEN levelwright:queue")->integer, 0);
    ck_assert_uint_eq(ask_redis(store, "XINFO CONSUMERS levelwright:queue workers")->elements, 0);
    ck_assert_str_eq(ask_redis(store, "HGET levelwright:meta job_bytes")->str, "0");
    ck_assert_str_eq(ask_redis(store, "HGET levelwright:meta level_bytes")->str, "0");
}

TEST(jobs_and_levels_expire_even_with_no_node_to_sweep_them)
{
    redis *store = start_redis("");
    server *node = start_node(store, "");
    json_t *job = await_state(node, post_job(node, "{}"), "succeeded");
    ck_assert(ask_redis(store, text("TTL levelwright:job:%s", text_at(job, "id")))->integer > 0);
    ck_assert(
        ask_redis(store, text("TTL levelwright:level:%s", text_at(job, "level_id")))->integer > 0);
}

TEST(levels_keep_within_their_cap_and_the_least_recently_used_go)
{
    const char *request =
        "GET /v1/levels?width=128&height=64&search.generations=0&preset=paper-waspas&seed=";
    server *node = start_node(start_redis(""), "--store-bytes 1MiB --cache-bytes 0");
    const char *lines[80];
    for (int seed = 0; seed < LW_COUNT(lines); seed++) {
        json_t *level = parse(expect(200, node, text("%s%d", request, seed), NULL)->body);
        lines[seed] = text("GET /v1/levels/%s", text_at(level, "id"));
        expect(200, node, lines[0], NULL);
    }
    expect(404, node, lines[1], NULL);
    expect(200, node, lines[LW_COUNT(lines) - 1], NULL);
    EVENTUALLY(metric(node, "store_bytes") > 0);
    ck_assert(metric(node, "store_bytes") <= 1 << 20);
}

TEST(prefixes_and_databases_keep_clusters_apart)
{
    redis *store = start_redis("");
    server *first = start_node(store, "--redis-prefix first:");
    const char *line = text("GET /v1/jobs/%s", post_job(first, "{}"));
    expect(200, start_node(store, "--redis-prefix first:"), line, NULL);
    expect(404, start_node(store, "--redis-prefix second:"), line, NULL);
    expect(404,
           start_node(store,
                      text("--redis-prefix first: --redis redis://127.0.0.1:%d/3", store->port)),
           line, NULL);
}

static const char *flag_for(const redis *store, const char *credentials)
{
    return text("--redis redis://%s127.0.0.1:%d", credentials, store->port);
}

static const char *refusal_of(const char *flags)
{
    outcome refused = run_program(text("serve --port 0 --redis-timeout 1m %s", flags), NULL);
    ck_assert_int_eq(refused.status, 1);
    ck_assert_ptr_null(strstr(refused.errors, "hush"));
    return refused.errors;
}

/* The rules are those that docs/cluster.md gives. */
TEST(passwords_and_acl_users_work_and_are_never_shown)
{
    redis *store = start_redis("");
    ask_redis(store, "ACL SETUSER maker on >hush@/: ~levelwright:* +@read +@write +@scripting "
                     "-@dangerous +time +select");
    ask_redis(store, "CONFIG SET requirepass hush");
    const char *user = flag_for(store, "maker:hush%40%2F%3a@");
    server *door = start_node(store, text("%s --role api", flag_for(store, ":hush@")));
    server *node = start_node(store, user);
    REQUIRE_TEXT(await(watch(node, post_job(door, "{}"), NULL))->body, "event: succeeded");
    stop_server(node, SIGTERM);
    ck_assert_ptr_null(strstr(log_of(node), "hush"));
    ck_assert_ptr_null(strstr(log_of(node), "failing"));
    outcome shown = run_program(text("check-config %s", user), NULL);
    ck_assert(shown.status == 0 && !strstr(shown.output, "hush"));

    REQUIRE_TEXT(refusal_of(flag_for(store, "maker:hushed@")), "user and password");
    REQUIRE_TEXT(refusal_of(flag_for(store, "")), "NOAUTH");
    REQUIRE_TEXT(refusal_of(text("%s --redis-prefix other:", user)), "keys");
}

TEST(data_in_another_format_is_left_as_it_is)
{
    redis *store = start_redis("");
    server *node = start_node(store, "--role api");
    const char *id = post_job(node, "{}");
    ask_redis(store, "HSET levelwright:meta format 2");
    REQUIRE_TEXT(expect_problem(503, "store_failed", node, "POST /v1/jobs", "{}", NULL)->body,
                 "format 2");
    REQUIRE_TEXT(refusal_of(flag_for(store, "")), "format 2");
    ck_assert_str_eq(ask_redis(store, text("HGET levelwright:job:%s state", id))->str, "queued");
    ck_assert_int_eq(ask_redis(store, "XLEN levelwright:queue")->integer, 1);
}

TEST(the_depth_of_the_queue_counts_the_jobs_that_wait_in_redis)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    for (int i = 0; i < 5; i++)
        post_job(door, "{}");
    EVENTUALLY(metric(door, "queue_depth") == 5);
    start_node(store, "--role worker");
    EVENTUALLY(metric(door, "queue_depth") == 0);
}
