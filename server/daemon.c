#include "server/daemon.h"

#include "server/api/api.h"
#include "server/api/routes.h"
#include "server/base/clock.h"
#include "server/base/signals.h"
#include "server/game/reload.h"
#include "server/http/http.h"
#include "server/store/local/local.h"
#include "server/store/redis/cluster.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STOP_CHECK_MILLISECONDS = 5
};

/* For last replies to reach clients that are reading. */
static const double FLUSH_SECONDS = 1;

/* For workers to notice that their tasks are cancelled. One that has not by then is left behind. */
static const double CLOSE_SECONDS = 0.25;

typedef enum life_phase {
    SERVING,
    LEAVING,  /* /readyz fails, so that load balancers look elsewhere; all else goes on */
    DRAINING, /* no new work; what is under way may finish */
    FLUSHING, /* what did not finish has been failed, and replies are going out */
    CLOSING,  /* no connections; threads are winding down */
} life_phase;

/* api.h says what each is for. */
enum {
    LEVEL_POOL,
    SIDE_POOL,
    LARGE_BODY_POOL,
    GZIP_POOL,
    POOLS
};

typedef struct lw_daemon {
    const lw_settings *settings;
    lw_arena arena;
    uv_loop_t loop;
    lw_log *log;
    lw_metrics metrics;
    lw_access_control access;
    lw_store *store;
    lw_pool *pools[POOLS];
    lw_levels levels;
    lw_runner runner;
    lw_event_streams streams;
    lw_feed feed;
    lw_http *http;
    lw_api api;
    lw_game_reloader reloader;

    life_phase phase;
    int64_t phase_ends;
    uv_signal_t signals[2];
    uv_signal_t hang_up;
    uv_timer_t stopping;
} lw_daemon;

static void enter(lw_daemon *daemon, life_phase phase, double seconds)
{
    daemon->phase = phase;
    daemon->api.leaving = phase >= LEAVING;
    daemon->api.draining = phase >= DRAINING;
    daemon->phase_ends = lw_steady_time() + (int64_t)(seconds * LW_SECOND);
}

/* Jobs that the store keeps need not be waited for: they go on at the next start, or elsewhere. */
static void begin_draining(lw_daemon *daemon)
{
    enter(daemon, DRAINING, daemon->settings->stop_timeout);
    if (daemon->store->durable) {
        lw_runner_stop(&daemon->runner);
        lw_event_streams_end(&daemon->streams);
    }
}

static void begin_flushing(lw_daemon *daemon)
{
    lw_error error;
    lw_fail(&error, LW_SHUTTING_DOWN, NULL,
            "The daemon stopped before the answer was ready. Ask again.");
    enter(daemon, FLUSHING, FLUSH_SECONDS);
    lw_runner_stop(&daemon->runner);
    lw_event_streams_end(&daemon->streams);
    lw_http_fail_waiting(daemon->http, &error);
}

static bool pools_are_idle(const lw_daemon *daemon)
{
    for (int i = 0; i < POOLS; i++) {
        if (!lw_pool_is_idle(daemon->pools[i]))
            return false;
    }
    return true;
}

static void go_on_stopping(uv_timer_t *timer)
{
    lw_daemon *daemon = LW_OWNER(timer, lw_daemon, stopping);
    bool time_is_up = lw_steady_time() >= daemon->phase_ends;
    if (daemon->phase == LEAVING && time_is_up) {
        begin_draining(daemon);
    } else if (daemon->phase == DRAINING && (time_is_up || (!lw_http_has_waiting(daemon->http) &&
                                                            lw_runner_is_idle(&daemon->runner)))) {
        begin_flushing(daemon);
    } else if (daemon->phase == FLUSHING && (time_is_up || lw_http_is_idle(daemon->http))) {
        enter(daemon, CLOSING, CLOSE_SECONDS);
        lw_http_stop(daemon->http);
    } else if (daemon->phase == CLOSING && (time_is_up || pools_are_idle(daemon)) &&
               daemon->store->ops->wind_down(daemon->store)) {
        uv_stop(&daemon->loop);
    }
}

/* A second signal ends the process, which the store takes as it does a crash. That does not depend
 * on the loop, unless it came before the loop had heard of the first. */
static void on_signal(uv_signal_t *handle, int number)
{
    lw_daemon *daemon = handle->data;
    if (daemon->phase != SERVING)
        lw_die_of(number);
    lw_signals_make_fatal();
    lw_log_say(daemon->log, LW_LOG_INFO, "stopping on %s", number == SIGINT ? "SIGINT" : "SIGTERM");
    enter(daemon, LEAVING, daemon->settings->stop_delay);
    uv_timer_start(&daemon->stopping, go_on_stopping, 0, STOP_CHECK_MILLISECONDS);
}

static void on_hang_up(uv_signal_t *handle, int number)
{
    (void)number;
    lw_daemon *daemon = LW_OWNER(handle, lw_daemon, hang_up);
    if (daemon->phase == SERVING)
        lw_game_reload(&daemon->reloader);
}

static void on_game_loaded(lw_game_reloader *reloader, lw_game_folder *folder)
{
    lw_api *api = &LW_OWNER(reloader, lw_daemon, reloader)->api;
    lw_game_folder_release(api->game);
    api->game = folder;
    api->game_reloads++;
    lw_url_cache_forget(api->url_cache);
}

static void listen_for_signals(lw_daemon *daemon)
{
    const int numbers[] = {SIGINT, SIGTERM};
    for (int i = 0; i < LW_COUNT(numbers); i++) {
        uv_signal_init(&daemon->loop, &daemon->signals[i]);
        daemon->signals[i].data = daemon;
        uv_signal_start(&daemon->signals[i], on_signal, numbers[i]);
    }
    if (daemon->settings->game[0] != '\0') {
        uv_signal_init(&daemon->loop, &daemon->hang_up);
        uv_signal_start(&daemon->hang_up, on_hang_up, SIGHUP);
    }
    uv_timer_init(&daemon->loop, &daemon->stopping);
    /* Both are better met as the error of one write. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static bool start_workers(lw_daemon *daemon, lw_error *error)
{
    const lw_settings *settings = daemon->settings;
    daemon->metrics.workers = settings->workers;
    daemon->metrics.queue_limit = settings->queue;
    for (int i = 0; i < POOLS; i++) {
        daemon->pools[i] =
            lw_pool_start(&daemon->loop, i == LARGE_BODY_POOL ? 1 : settings->workers,
                          settings->queue, i == LEVEL_POOL ? &daemon->metrics : NULL, error);
        if (!daemon->pools[i])
            return false;
    }
    return true;
}

static bool open_store(lw_daemon *daemon, lw_error *error)
{
    const lw_settings *settings = daemon->settings;
    if (settings->redis[0] != '\0')
        return lw_cluster_open(&daemon->store, &daemon->loop, settings, daemon->log,
                               &daemon->metrics, error);
    return lw_local_store_open(&daemon->store, &daemon->loop, settings, daemon->log,
                               &daemon->metrics, error);
}

static void announce(const lw_daemon *daemon)
{
    const lw_settings *settings = daemon->settings;
    bool bare_ipv6 = strchr(settings->host, ':') && settings->host[0] != '[';
    lw_log_say(daemon->log, LW_LOG_INFO,
               "levelwright %s listening on %s://%s%s%s:%d with %d workers (%s)", LW_VERSION,
               settings->tls_cert[0] ? "https" : "http", bare_ipv6 ? "[" : "", settings->host,
               bare_ipv6 ? "]" : "", lw_http_port(daemon->http), settings->workers,
               LW_VECTOR_PATH_NAMES[lw_vector_path_within((lw_vector_path)settings->vector_path)]);
}

static void connect_api(lw_daemon *daemon)
{
    lw_api *api = &daemon->api;
    api->settings = daemon->settings;
    api->log = daemon->log;
    api->metrics = &daemon->metrics;
    api->access = &daemon->access;
    api->store = daemon->store;
    api->pool = daemon->pools[LEVEL_POOL];
    api->side_pool = daemon->pools[SIDE_POOL];
    api->large_body_pool = daemon->pools[LARGE_BODY_POOL];
    api->gzip_pool = daemon->pools[GZIP_POOL];
    api->levels = &daemon->levels;
    api->runner = &daemon->runner;
    api->streams = &daemon->streams;
    api->feed = &daemon->feed;
}

static bool start(lw_daemon *daemon, lw_error *error)
{
    const lw_settings *settings = daemon->settings;
    uv_loop_t *loop = &daemon->loop;
    listen_for_signals(daemon);
    daemon->metrics.store_healthy = true;
    daemon->log =
        lw_log_open((lw_log_level)settings->log_level, (lw_log_format)settings->log_format, error);
    if (!daemon->log || !lw_access_init(&daemon->access, settings, &daemon->arena, error))
        return false;

    /* The port is taken first, so a second daemon started by mistake touches nothing. */
    lw_http_def http = {.loop = loop,
                        .settings = settings,
                        .log = daemon->log,
                        .metrics = &daemon->metrics,
                        .handlers = {.context = &daemon->api,
                                     .on_headers = lw_routes_admit,
                                     .on_request = lw_routes_handle,
                                     .on_reply = lw_routes_record}};
    if (!lw_http_start(&daemon->http, &http, error) || !start_workers(daemon, error) ||
        !open_store(daemon, error))
        return false;
    lw_event_streams_init(&daemon->streams, loop, &daemon->metrics,
                          lw_http_stream_limit(daemon->http));
    if (!lw_feed_init(&daemon->feed, loop, daemon->store, &daemon->streams, &daemon->arena))
        return lw_fail_memory(error);

    lw_levels_init(&daemon->levels, settings, &daemon->metrics, daemon->pools[LEVEL_POOL],
                   daemon->pools[SIDE_POOL], daemon->store);
    lw_runner_init(&daemon->runner, loop, &daemon->levels, daemon->log);
    connect_api(daemon);
    daemon->reloader = (lw_game_reloader){.settings = settings,
                                          .log = daemon->log,
                                          .pool = daemon->pools[SIDE_POOL],
                                          .on_loaded = on_game_loaded};
    daemon->store->ops->start(daemon->store);
    announce(daemon);
    return true;
}

static void close_handle(uv_handle_t *handle, void *unused)
{
    (void)unused;
    if (!uv_is_closing(handle))
        uv_close(handle, NULL);
}

/* Copes with a daemon that got only part of the way through starting. */
static void take_down(lw_daemon *daemon)
{
    lw_http_stop(daemon->http);
    for (int i = 0; i < POOLS; i++)
        lw_pool_stop(daemon->pools[i]);
    uv_walk(&daemon->loop, close_handle, NULL);
    uv_run(&daemon->loop, UV_RUN_DEFAULT);

    lw_http_free(daemon->http);
    for (int i = 0; i < POOLS; i++)
        lw_pool_free(daemon->pools[i]);
    if (daemon->store)
        daemon->store->ops->free(daemon->store);

    uv_loop_close(&daemon->loop);
    lw_game_folder_release(daemon->api.game);
    lw_log_close(daemon->log);
    lw_arena_free(&daemon->arena);
}

/* The store has written all that it had. Nothing can be freed, since a worker may be using it. */
static _Noreturn void leave_workers_behind(lw_daemon *daemon)
{
    lw_log_say(daemon->log, LW_LOG_WARNING, "stopped without waiting for a worker");
    lw_log_close(daemon->log);
    _exit(EXIT_SUCCESS);
}

bool lw_daemon_run(const lw_settings *settings, lw_game_folder *game, lw_error *error)
{
    lw_daemon *daemon = calloc(1, sizeof *daemon);
    if (!daemon || uv_loop_init(&daemon->loop) != 0) {
        free(daemon);
        lw_game_folder_release(game);
        return lw_fail_memory(error);
    }
    daemon->settings = settings;
    daemon->api.game = game;
    bool started = start(daemon, error);
    if (started) {
        uv_run(&daemon->loop, UV_RUN_DEFAULT);
        if (!pools_are_idle(daemon))
            leave_workers_behind(daemon);
        lw_feed_clear(&daemon->feed);
        lw_levels_clear(&daemon->levels);
        lw_log_say(daemon->log, LW_LOG_INFO, "stopped");
    }
    take_down(daemon);
    free(daemon);
    return started;
}
