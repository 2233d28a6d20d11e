#include "tests/support/client.h"
#include "tests/support/redis.h"

#include <signal.h>
#include <string.h>

/* Long enough to record its frames as it runs. */
#define RECORDED "{'seed': 'film', 'search': {'generations': 1600}}"

static json_t *last_of(const json_t *events)
{
    return json_array_get(events, json_array_size(events) - 1);
}

static void require_whole_stream(const json_t *events, const json_t *job)
{
    int count = size_at(events, "");
    ck_assert_int_eq(count, 102);
    ck_assert_int_eq(int_at(events, "0.data.generation"), 0);
    for (int i = 1; i < count - 1; i++) {
        const json_t *before = json_array_get(events, (size_t)i - 1);
        const json_t *frame = json_array_get(events, (size_t)i);
        ck_assert_str_eq(text_at(frame, "event"), "generation");
        ck_assert(int_at(frame, "id") > int_at(before, "id") &&
                  number_at(frame, "data.progress") > number_at(before, "data.progress"));
        ck_assert(number_at(frame, "data.best_fitness") >= number_at(before, "data.best_fitness"));
        ck_assert(number_at(frame, "data.best_fitness") >= number_at(frame, "data.mean_fitness"));
    }
    ck_assert(json_equal(at(events, "100.data.level"), at(job, "result.level")));
    ck_assert_double_eq_tol(number_at(events, "100.data.best_fitness"),
                            number_at(job, "result.fitness"), 1e-12);
    ck_assert_str_eq(text_at(last_of(events), "event"), "succeeded");
    ck_assert(json_equal(at(last_of(events), "data"), at(job, "result")));
}

TEST(early_late_and_resuming_watchers_get_the_same_frames)
{
    server *node = start_server("--workers 1");
    const char *blockers[20];
    for (int i = 0; i < LW_COUNT(blockers); i++)
        blockers[i] = post_job(node, text("{'seed': %d, 'search': {'generations': 24000}}", i));
    const char *id = post_job(node, RECORDED);
    call *early = await_text(watch(node, id, NULL), "retry:");
    ck_assert_str_eq(text_at(job_of(node, id), "state"), "queued");
    for (int i = 0; i < LW_COUNT(blockers); i++)
        expect(200, node, text("DELETE /v1/jobs/%s", blockers[i]), NULL);

    json_t *events = events_of(await(early));
    require_whole_stream(events, job_of(node, id));
    ck_assert_str_eq(header_of(early, "X-Accel-Buffering"), "no");
    ck_assert_str_eq(await(watch(node, id, NULL))->body, early->body);
    ck_assert_str_eq(await(watch(node, post_job(node, RECORDED), NULL))->body, early->body);

    int middle = int_at(events, "40.id");
    const char *rest =
        text("retry: 1000\n\n%s", strstr(early->body, text("id: %d\n", int_at(events, "41.id"))));
    ck_assert_str_eq(await(watch(node, id, text("Last-Event-ID: %d", middle)))->body, rest);
    ck_assert_str_eq(
        expect(200, node, text("GET /v1/jobs/%s/events?last_event_id=%d", id, middle), NULL)->body,
        rest);
    ck_assert_int_eq(
        await(watch(node, id, text("Last-Event-ID: %d", int_at(last_of(events), "id"))))->status,
        204);

    stop_server(node, SIGTERM);
    ck_assert_str_eq(await(watch(start_server_in(node->data_dir, ""), id, NULL))->body,
                     early->body);
}

TEST_EACH(frames_cost_nothing_until_someone_watches, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    expect(200, node, "POST /v1/levels", RECORDED);
    const char *id = post_job(node, "{'seed': 1}");
    json_t *job = await_state(node, id, "succeeded");
    ck_assert(metric(node, "frame_bytes") == 0);
    require_whole_stream(events_of(await(watch(node, id, NULL))), job);
    ck_assert(metric(node, "frame_bytes") > 0);
}

TEST_EACH(frames_carry_pictures_only_when_asked, BACK_ENDS)
{
    server *node = start_server_on(_i, "--frames 5");
    const char *id = post_job(node, "{'seed': 1}");
    json_t *plain = events_of(await(watch(node, id, NULL)));
    json_t *drawn =
        events_of(expect(200, node, text("GET /v1/jobs/%s/events?pictures=true", id), NULL));
    ck_assert_int_eq(size_at(plain, ""), 7);
    ck_assert_uint_eq(strlen(text_at(drawn, "0.data.picture.layers.0.tiles")), (size_t)2 * 16 * 16);
    json_object_del(at(drawn, "0.data"), "picture");
    ck_assert(json_equal(at(drawn, "0"), at(plain, "0")));
}

TEST(a_cancelled_job_ends_its_stream_alike_for_all)
{
    server *node = start_server("--frames 10000");
    const char *id = post_job(node, "{'seed': 1, 'search': {'generations': 1000000}}");
    call *early = await_text(watch(node, id, NULL), "id: 301\n");
    expect(200, node, text("DELETE /v1/jobs/%s", id), NULL);
    ck_assert_str_eq(text_at(last_of(events_of(await(early))), "event"), "cancelled");
    EVENTUALLY(metric(node, "workers_busy") == 0);
    ck_assert(strcmp(await(watch(node, id, NULL))->body, early->body) == 0);
}

TEST_EACH(a_failed_job_has_all_its_frames_and_then_its_error, BACK_ENDS)
{
    server *node = start_server_on(_i, "--frames 10000");
    const char *id = post_job(
        node, "{'seed': 1, 'width': 5, 'height': 5, 'constraints': {'route': {'min': 8}}}");
    json_t *events = events_of(await(watch(node, id, NULL)));
    ck_assert_int_eq(size_at(events, ""), 222);
    ck_assert_str_eq(text_at(last_of(events), "event"), "failed");
    ck_assert_str_eq(text_at(last_of(events), "data.error.field"), "constraints.route");
}

TEST_EACH(a_watcher_that_leaves_frees_its_slot, BACK_ENDS)
{
    server *node = start_server_on(_i, "--max-watchers 1");
    const char *id = post_job(node, ENDLESS("a"));
    const char *line = text("GET /v1/jobs/%s/events", id);
    call *first = await_text(watch(node, id, NULL), "event: generation");
    expect_problem(503, "too_many_watchers", node, line, NULL, NULL);
    ck_assert_str_eq(
        expect_with(200, node, line, NULL, "Accept: text/event-stream\nUser-Agent: Mozilla/5.0")
            ->body,
        "retry: 1000\n\n");
    hang_up(first);
    EVENTUALLY(metric(node, "watchers") == 0);
    await_text(watch(node, id, NULL), "event: generation");
}

TEST(a_watcher_that_does_not_read_holds_nobody_up)
{
    server *node = start_server("--frames 2000");
    const char *id = post_job(
        node,
        "{'seed': 1, 'width': 64, 'height': 64, 'search': {'population': 2, 'generations': 1500}}");
    raw_open(node,
             text("GET /v1/jobs/%s/events?pictures=1 HTTP/1.1\r\nHost: localhost\r\n\r\n", id));
    await_state(node, id, "succeeded");
    ck_assert(metric(node, "watchers") == 1 &&
              metric(node, "frame_bytes") > 20e6); /* more than sockets hold */
    expect(200, node, "GET /v1/levels", NULL);
}

TEST(unwatched_frames_keep_within_their_memory)
{
    server *node = start_server("--frame-bytes 1MiB");
    for (int seed = 0; seed < 6; seed++)
        await_text(await(watch(node, post_job(node, text("{'seed': %d}", seed)), NULL)),
                   "event: succeeded");
    EVENTUALLY(metric(node, "watchers") == 0);
    ck_assert(metric(node, "frame_bytes") <= 1 << 20);
}

TEST(head_on_a_stream_leaves_the_connection_in_step)
{
    server *node = start_server("");
    const char *replies = raw_read(
        raw_open(node, "HEAD /v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n"
                       "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"));
    REQUIRE_TEXT(replies, "text/event-stream");
    ck_assert_ptr_eq(strstr(replies, "\r\n\r\n"), strstr(replies, "\r\n\r\nHTTP/1.1 200"));
}

TEST_EACH(one_stream_has_every_job_and_can_be_resumed, BACK_ENDS)
{
    server *node = start_server_on(_i, "");
    call *all = await_text(begin_call(node, "GET /v1/events", NULL, NULL), "retry:");
    const char *first = post_job(node, "{}");
    await_text(all, quoted("'id':'%s','state':'succeeded'", first));
    json_int_t seen = json_integer_value(at(last_of(events_of(all)), "id"));
    hang_up(all);

    const char *second = post_job(node, ENDLESS("a"));
    await_state(node, second, "running");
    call *resumed = begin_call(node, "GET /v1/events", NULL, text("Last-Event-ID: %lld", seen));
    await_text(resumed, quoted("'id':'%s','state':'running'", second));
    await_text(resumed, quoted("'busy_workers':1"));
    ck_assert_ptr_null(strstr(resumed->body, first));
    await_text(begin_call(node, "GET /v1/events?last_event_id=5", NULL, NULL), "event: reset");
}

TEST_EACH(a_stop_with_open_streams_is_clean, 2)
{
    server *node = start_server(_i ? "--stop-timeout 100ms --no-store" : "--stop-timeout 100ms");
    const char *id = post_job(node, ENDLESS("a"));
    call *streams[] = {await_text(watch(node, id, NULL), "event: generation"),
                       await_text(begin_call(node, "GET /v1/events", NULL, NULL), "retry:")};
    call *waiting = begin_call(node, "POST /v1/levels", ENDLESS("b"), NULL);
    raw_open(node, "POST /v1/levels HTTP/1.1\r\nContent-Length: 9\r\n\r\n{");
    EVENTUALLY(metric(node, "workers_busy") == 2);

    stop_server(node, _i ? SIGINT : SIGTERM);
    ck_assert(await(streams[0])->complete && await(streams[1])->complete);
    ck_assert_int_eq(await(waiting)->status, 503);
}
