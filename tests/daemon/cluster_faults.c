/* Nodes that share a Redis, while workers and Redis die, freeze and come back. */
#include "tests/support/client.h"
#include "tests/support/levels.h"
#include "tests/support/redis.h"

#include <signal.h>
#include <string.h>

/* On a busy machine a living worker may lose so short a lease, so it must not run out of tries. */
#define SHORT_LEASE "--workers 1 --job-lease 300ms --job-tries 1000"

/* Long enough to be caught running, as a rule. */
static const char *slow_request(int seed)
{
    return text("{'seed': %d, 'search': {'generations': %d}}", seed, sweep(10000));
}

static const char *value_in(const redisReply *record, const char *name)
{
    for (size_t i = 0; i < record->elements; i += 2) {
        if (strcmp(record->element[i]->str, name) == 0)
            return record->element[i + 1]->str;
    }
    return "";
}

/* By Redis's own history, which no node's view can tidy up. */
static int times_ended(const redis *store, const char *id)
{
    const redisReply *changes = ask_redis(store, "XRANGE levelwright:changes - +");
    int count = 0;
    for (size_t i = 0; i < changes->elements; i++) {
        const redisReply *record = changes->element[i]->element[1];
        count += strcmp(value_in(record, "id"), id) == 0 && value_in(record, "finished")[0];
    }
    return count;
}

/* The node that holds the only job that is held. */
static const char *holder(const redis *store)
{
    const redisReply *held = ask_redis(store, "XPENDING levelwright:queue workers - + 2");
    ck_assert_uint_eq(held->elements, 1);
    return held->element[0]->element[1]->str;
}

enum {
    BACKLOG = 3
};

/* An endless job holds the only worker, so the rest are sure to be waiting when the fault comes. */
typedef struct backlog {
    const char *endless;
    const char *ids[BACKLOG];
} backlog;

static backlog post_backlog(const server *door)
{
    backlog jobs = {.endless = post_job(door, ENDLESS("a"))};
    await_state(door, jobs.endless, "running");
    for (int i = 0; i < BACKLOG; i++)
        jobs.ids[i] = post_job(door, slow_request(i));
    return jobs;
}

static void require_each_ends_once(const redis *store, const server *door, const backlog *jobs)
{
    server *lone = start_server("--no-store");
    expect(200, door, text("DELETE /v1/jobs/%s", jobs->endless), NULL);
    for (int i = 0; i < BACKLOG; i++) {
        json_t *alone = parse(expect(200, lone, "POST /v1/levels", slow_request(i))->body);
        ck_assert(json_equal(at(await_state(door, jobs->ids[i], "succeeded"), "result"), alone));
    }
    for (int i = 0; i < BACKLOG; i++)
        ck_assert_int_eq(times_ended(store, jobs->ids[i]), 1);
    ck_assert_int_eq(times_ended(store, jobs->endless), 1);
    ck_assert_int_eq(ask_redis(store, "XLEN levelwright:queue")->integer, 0);
}

TEST(a_killed_workers_jobs_go_to_another_and_end_once)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    server *victim = start_node(store, SHORT_LEASE);
    backlog jobs = post_backlog(door);
    const char *first_holder = holder(store);
    stop_server(victim, SIGKILL);

    start_node(store, SHORT_LEASE);
    const char *still_held = text("XPENDING levelwright:queue workers - + 1 %s", first_holder);
    EVENTUALLY(ask_redis(store, still_held)->elements == 0);
    ck_assert_str_eq(text_at(job_of(door, jobs.endless), "state"), "running");
    require_each_ends_once(store, door, &jobs);
}

/* Freezes `node` while it holds a job that would succeed, and returns that job's id. */
static const char *freeze_in_mid_job(const redis *store, const server *door, const server *node)
{
    const char *id = NULL;
    for (int seed = 0; !id; seed++) {
        id = post_job(door, slow_request(seed));
        EVENTUALLY(strcmp(text_at(job_of(door, id), "state"), "queued") != 0);
        freeze(node->pid);
        if (times_ended(store, id) > 0) {
            kill(node->pid, SIGCONT);
            id = NULL;
        }
    }
    return id;
}

TEST_EACH(a_job_whose_worker_is_killed_or_frozen_succeeds_once, 2)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    server *first = start_node(store, SHORT_LEASE);
    const char *id = freeze_in_mid_job(store, door, first);
    call *stream = watch(door, id, NULL);
    if (_i == 0)
        stop_server(first, SIGKILL);
    server *second = start_node(store, SHORT_LEASE);
    json_t *job = await_state(door, id, "succeeded");
    REQUIRE_TEXT(await(stream)->body, "event: succeeded");

    /* The thawed worker has dealt with the old job by the time that it has done a new one. */
    stop_server(second, SIGTERM);
    if (_i == 1) {
        kill(first->pid, SIGCONT);
        await_state(door, post_job(door, "{}"), "succeeded");
    }
    ck_assert_int_eq(times_ended(store, id), 1);
    ck_assert(json_equal(job_of(door, id), job));
}

TEST(a_thawed_workers_heartbeat_does_not_take_its_job_back)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    server *sleeper = start_node(store, "--workers 1 --job-lease 1h");
    const char *id = post_job(door, ENDLESS("a"));
    EVENTUALLY(metric(sleeper, "workers_busy") == 1);
    freeze(sleeper->pid);
    const char *first_holder = holder(store);
    start_node(store, SHORT_LEASE);
    EVENTUALLY(strcmp(holder(store), first_holder) != 0);
    const char *second_holder = holder(store);

    kill(sleeper->pid, SIGCONT);
    EVENTUALLY(metric(sleeper, "workers_busy") == 0);
    ck_assert_str_eq(holder(store), second_holder);
    ck_assert_str_eq(text_at(job_of(door, id), "state"), "running");
}

/* The lease is moved by hand, and the node cannot hear of it before its job has ended. */
TEST(an_end_from_a_node_that_has_lost_the_job_does_not_count)
{
    redis *store = start_redis(APPEND_ONLY);
    server *door = start_node(store, "--role api");
    server *node = start_node(store, "--workers 1 --job-lease 1h");
    const char *id = freeze_in_mid_job(store, door, node);
    const char *entry = ask_redis(store, text("HGET levelwright:job:%s entry", id))->str;
    ask_redis(store, text("XCLAIM levelwright:queue workers successor 0 %s", entry));
    kill_redis(store);
    kill(node->pid, SIGCONT);
    EVENTUALLY(metric(node, "workers_busy") == 0 && metric(node, "store_healthy") == 0);
    restart_redis(store);

    await_ready(node);
    await_state(node, post_job(node, "{}"), "succeeded");
    ck_assert_str_eq(text_at(job_of(node, id), "state"), "running");
    ck_assert_str_eq(holder(store), "successor");
}

TEST(a_job_that_keeps_killing_workers_fails)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    const char *flags = "--workers 1 --job-lease 100ms --job-tries 2";
    const char *id = post_job(door, ENDLESS("a"));
    for (int tries = 0; tries < 2; tries++) {
        server *victim = start_node(store, flags);
        EVENTUALLY(metric(victim, "workers_busy") == 1);
        stop_server(victim, SIGKILL);
    }
    server *survivor = start_node(store, flags);
    require_problem(at(await_state(door, id, "failed"), "error"), "worker_lost", "",
                    "job-tries allows 2");
    ck_assert(metric(survivor, "cache_misses_total") == 0);
    ck_assert_int_eq(times_ended(store, id), 1);
}

TEST(a_worker_that_stops_hands_its_job_on_at_once_and_for_free)
{
    redis *store = start_redis("");
    const char *flags = "--workers 1 --job-lease 1h --job-tries 1";
    server *leaver = start_node(store, flags);
    const char *id = post_job(leaver, ENDLESS("a"));
    await_state(leaver, id, "running");
    stop_server(leaver, SIGTERM);
    server *heir = start_node(store, flags);
    EVENTUALLY(metric(heir, "workers_busy") == 1);
    await_state(heir, id, "running");
}

static void require_refusal_of_jobs_alone(const server *node)
{
    call *refused = expect_problem(503, "store_failed", node, "POST /v1/jobs", "{}", NULL);
    ck_assert_str_ne(header_of(refused, "Retry-After"), "");
    expect_problem(503, "store_failed", node, "GET /readyz", NULL, NULL);
    expect(200, node, "GET /readyz/levels", NULL);
    ck_assert_str_eq(expect(200, node, "GET /v1/levels?seed=quick", NULL)->body,
                     run_program("generate --seed quick", NULL).output);
}

TEST(jobs_outlive_a_restart_of_redis_and_the_nodes_recover_by_themselves)
{
    redis *store = start_redis(APPEND_ONLY);
    server *door = start_node(store, "--role api");
    server *window = start_node(store, "--role api");
    start_node(store, "--role worker --workers 1");
    backlog jobs = post_backlog(door);
    call *stream = await_text(watch(window, jobs.ids[0], NULL), "retry:");

    kill_redis(store);
    require_refusal_of_jobs_alone(door);
    require_refusal_of_jobs_alone(window);
    restart_redis(store);
    await_ready(door);
    require_each_ends_once(store, door, &jobs);
    REQUIRE_TEXT(await(stream)->body, "event: succeeded");
    REQUIRE_TEXT(log_of(door), "works again");
    ck_assert_ptr_null(strstr(log_of(door), "appendonly"));
}

TEST(a_job_that_is_done_while_redis_is_away_ends_when_it_is_back)
{
    redis *store = start_redis(APPEND_ONLY);
    server *door = start_node(store, "--role api");
    server *node = start_node(store, "--workers 1 --job-lease 1h");
    const char *id = freeze_in_mid_job(store, door, node);
    kill_redis(store);
    kill(node->pid, SIGCONT);
    EVENTUALLY(metric(node, "workers_busy") == 0 && metric(node, "store_healthy") == 0);
    restart_redis(store);
    await_ready(node);
    await_state(node, id, "succeeded");
    ck_assert_int_eq(times_ended(store, id), 1);
}

TEST(no_lease_counts_as_lapsed_just_after_an_outage)
{
    redis *store = start_redis(APPEND_ONLY);
    const char *id = post_job(start_node(store, "--role api"), "{}");
    const char *entry = ask_redis(store, text("HGET levelwright:job:%s entry", id))->str;
    ask_redis(store, "XREADGROUP GROUP workers silent STREAMS levelwright:queue >");
    ask_redis(store, text("XCLAIM levelwright:queue workers silent 0 %s TIME 1", entry));
    kill_redis(store);
    server *node = start_node(store, "--job-lease 1h");
    restart_redis(store);
    await_ready(node);
    await_state(node, post_job(node, "{}"), "succeeded");
    ck_assert_str_eq(holder(store), "silent");
}

/* Twice, since a connection that is made anew must time out as the first did. */
TEST(a_redis_that_hangs_counts_as_away)
{
    redis *store = start_redis("");
    server *node = start_node(store, "--redis-timeout 200ms");
    for (int times = 0; times < 2; times++) {
        await_ready(node);
        freeze(store->pid);
        require_refusal_of_jobs_alone(node);
        kill(store->pid, SIGCONT);
    }
    EVENTUALLY(strstr(log_of(node), "no answer within redis-timeout"));
}

TEST(a_node_may_start_and_stop_while_redis_is_away)
{
    redis *store = start_redis("");
    kill_redis(store);
    server *node = start_node(store, "");
    require_refusal_of_jobs_alone(node);
    restart_redis(store);
    await_ready(node);
    REQUIRE_TEXT(await(watch(node, post_job(node, "{}"), NULL))->body, "event: succeeded");
    await_state(node, post_job(node, ENDLESS("a")), "running");
    kill_redis(store);
    stop_server(node, SIGTERM);
}

TEST(nobody_waits_for_a_job_that_redis_has_forgotten)
{
    redis *store = start_redis("");
    server *node = start_node(store, "");
    REQUIRE_TEXT(log_of(node), "appendonly off");
    const char *id = post_job(node, ENDLESS("a"));
    await_state(node, id, "running");
    call *one = await_text(watch(node, id, NULL), "retry:");
    call *all = await_text(begin_call(node, "GET /v1/events", NULL, NULL), "retry:");
    kill_redis(store);
    restart_redis(store);

    ck_assert(await(one)->complete);
    await_text(all, "event: reset");
    EVENTUALLY(metric(node, "workers_busy") == 0);
    expect(404, node, text("GET /v1/jobs/%s", id), NULL);
    await_state(node, post_job(node, "{}"), "succeeded");
}

TEST(a_full_redis_refuses_new_jobs_says_so_and_lets_the_old_ones_end)
{
    redis *store = start_redis("");
    server *door = start_node(store, "--role api");
    const char *id = post_job(door, "{}");
    ask_redis(store, "CONFIG SET maxmemory 1");
    REQUIRE_TEXT(expect_problem(503, "store_failed", door, "POST /v1/jobs", "{}", NULL)->body,
                 "maxmemory");
    ck_assert(metric(door, "store_healthy") == 0);
    require_refusal_of_jobs_alone(door);
    EVENTUALLY(strstr(log_of(door), "is failing: it has reached its maxmemory"));
    server *worker = start_node(store, "--role worker");
    await_state(door, id, "succeeded");
    EVENTUALLY(metric(worker, "store_healthy") == 0);

    ask_redis(store, "CONFIG SET maxmemory 0");
    EVENTUALLY(metric(door, "store_healthy") == 1 && metric(worker, "store_healthy") == 1);
    await_state(door, post_job(door, "{}"), "succeeded");
}

TEST(levels_give_way_to_jobs_at_maxmemory)
{
    redis *store = start_redis("--maxmemory 6mb");
    server *node = start_node(store, "");
    for (int i = 0; i < 12; i++)
        expect(200, node, "POST /v1/batches", BULK(20));
    EVENTUALLY(ask_redis(store, "EXISTS levelwright:room")->integer == 1);
    await_ready(node);
    await_state(node, post_job(node, "{}"), "succeeded");
    ck_assert_int_gt(ask_redis(store, "ZCARD levelwright:levels")->integer, 10);
}

TEST(a_node_waits_out_a_redis_that_lacks_its_replicas)
{
    redis *store = start_redis("--min-replicas-to-write 1");
    server *node = start_node(store, "");
    require_refusal_of_jobs_alone(node);
    REQUIRE_TEXT(log_of(node), "NOREPLICAS");
    ask_redis(store, "CONFIG SET min-replicas-to-write 0");
    await_ready(node);
    await_state(node, post_job(node, "{}"), "succeeded");
}

TEST(a_browser_that_comes_to_watch_while_redis_is_away_is_told_to_come_back)
{
    const char *browser = "Accept: text/event-stream\nUser-Agent: Mozilla/5.0";
    redis *store = start_redis(APPEND_ONLY);
    server *node = start_node(store, "");
    const char *line = text("GET /v1/jobs/%s/events", post_job(node, "{}"));
    kill_redis(store);
    ck_assert_str_eq(expect_with(200, node, line, NULL, browser)->body, "retry: 1000\n\n");
    expect_problem(503, "store_failed", node, line, NULL, NULL);
    restart_redis(store);
    await_ready(node);
    REQUIRE_TEXT(expect_with(200, node, line, NULL, browser)->body, "event: succeeded");
    expect_with(404, node, "GET /v1/jobs/0123456789abcdef0123456789abcdef/events", NULL, browser);
}
