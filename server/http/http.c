#include "server/http/internal.h"

#include "server/base/file.h"
#include "server/http/address.h"

#include <sodium.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    /* Holds a request's headers. Every watcher has this much, and libmicrohttpd wipes it for every
     * request, so it is well under the default of 32 KiB. */
    CONNECTION_MEMORY = 12 << 10,
    SPARE_DESCRIPTORS = 128,
    MOST_PEM_BYTES = 1 << 20,
    HANGUPS_AT_ONCE = 256,
};

static const double HEARTBEAT_SECONDS = 15;
static const double LINGER_SECONDS = 2;

static void run(lw_http *http);

static void on_activity(uv_poll_t *poll, int status, int events)
{
    (void)status;
    (void)events;
    run(LW_OWNER(poll, lw_http, activity));
}

static void on_timeout(uv_timer_t *timer)
{
    run(LW_OWNER(timer, lw_http, timeout));
}

static void on_rerun(uv_idle_t *idle)
{
    run(LW_OWNER(idle, lw_http, rerun));
}

/* Neither a resumed connection nor a freed place at the connection limit shows on the descriptor.
 */
void lw_http_wake(lw_http *http)
{
    uv_idle_start(&http->rerun, on_rerun);
}

static void run(lw_http *http)
{
    uv_idle_stop(&http->rerun);
    MHD_run(http->daemon);
    MHD_UNSIGNED_LONG_LONG milliseconds = 0;
    if (MHD_get_timeout(http->daemon, &milliseconds) != MHD_YES)
        uv_timer_stop(&http->timeout);
    else if (milliseconds == 0)
        lw_http_wake(http);
    else
        uv_timer_start(&http->timeout, on_timeout, milliseconds, 0);
}

static void on_hangups(uv_poll_t *poll, int status, int events)
{
    (void)status;
    (void)events;
    struct epoll_event hangups[HANGUPS_AT_ONCE];
    int count =
        epoll_wait(LW_OWNER(poll, lw_http, hangup_activity)->hangups, hangups, HANGUPS_AT_ONCE, 0);
    for (int i = 0; i < count; i++)
        lw_exchange_abandon(hangups[i].data.ptr);
}

/* Raises the limit on descriptors as far as is needed and allowed. */
static int affordable_connections(int wanted)
{
    struct rlimit limit;
    rlim_t needed = (rlim_t)wanted + SPARE_DESCRIPTORS;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= needed)
        return wanted;
    limit.rlim_cur = limit.rlim_max < needed ? limit.rlim_max : needed;
    setrlimit(RLIMIT_NOFILE, &limit);
    return lw_min(wanted, lw_max((int)limit.rlim_cur - SPARE_DESCRIPTORS, (int)limit.rlim_cur / 4));
}

/* `listener` may be -1, to try the settings out. */
static bool start_daemon(lw_http *http, int listener, lw_error *error)
{
    const lw_settings *settings = http->def.settings;
    bool secure = settings->tls_cert[0] != '\0';
    struct MHD_OptionItem listening[] = {
        {listener < 0 ? MHD_OPTION_END : MHD_OPTION_LISTEN_SOCKET, listener, NULL},
        {MHD_OPTION_END, 0, NULL}};
    struct MHD_OptionItem tls[] = {
        {secure ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0, http->certificate.data},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, http->private_key.data},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    /* With no MHD_USE_ERROR_LOG, since its messages can quote a request's headers. */
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | (secure ? MHD_USE_TLS : 0) |
                     (listener < 0 ? MHD_USE_NO_LISTEN_SOCKET : 0);
    http->daemon = MHD_start_daemon(
        flags, 0, NULL, NULL, lw_on_request_data, http, MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)http->connection_limit, MHD_OPTION_CONNECTION_MEMORY_LIMIT,
        (size_t)CONNECTION_MEMORY, MHD_OPTION_CONNECTION_TIMEOUT,
        (unsigned)settings->client_timeout + 1, MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_NOTIFY_CONNECTION, lw_on_connection, http, MHD_OPTION_URI_LOG_CALLBACK,
        lw_on_request_line, http, MHD_OPTION_NOTIFY_COMPLETED, lw_on_request_over, http,
        MHD_OPTION_ARRAY, listening, MHD_OPTION_ARRAY, tls, MHD_OPTION_END);
    if (http->daemon)
        return true;
    if (secure)
        return lw_fail(error, LW_INVALID_VALUE, "tls-cert",
                       "%s and %s must be a PEM certificate and its unencrypted key.",
                       settings->tls_cert, settings->tls_key);
    return lw_fail_memory(error);
}

static bool read_tls_files(lw_http *http, lw_error *error)
{
    const lw_settings *settings = http->def.settings;
    return settings->tls_cert[0] == '\0' ||
           (lw_file_read_text(settings->tls_cert, MOST_PEM_BYTES, &http->certificate, error) &&
            lw_file_read_text(settings->tls_key, MOST_PEM_BYTES, &http->private_key, error));
}

static bool listen_and_start(lw_http *http, lw_error *error)
{
    const lw_settings *settings = http->def.settings;
    lw_address address;
    if (!read_tls_files(http, error) ||
        !lw_address_resolve(settings->host, settings->port, &address, error))
        return false;
    int listener = lw_address_listen(&address, &http->port, error);
    return listener >= 0 && start_daemon(http, listener, error);
}

bool lw_http_check_tls(const lw_settings *settings, lw_error *error)
{
    if (settings->tls_cert[0] == '\0')
        return true;
    lw_http *http = calloc(1, sizeof *http);
    if (!http)
        return lw_fail_memory(error);
    http->def.settings = settings;
    http->hangups = -1;
    http->connection_limit = 1;
    bool usable = read_tls_files(http, error) && start_daemon(http, -1, error);
    if (usable)
        MHD_stop_daemon(http->daemon);
    lw_http_free(http);
    return usable;
}

bool lw_http_start(lw_http **started, const lw_http_def *def, lw_error *error)
{
    lw_http *http = calloc(1, sizeof *http);
    *started = http;
    if (!http)
        return lw_fail_memory(error);
    const lw_settings *settings = def->settings;
    http->def = *def;
    http->hangups = epoll_create1(EPOLL_CLOEXEC);
    http->connection_limit = affordable_connections(settings->max_connections);
    randombytes_buf(&http->next_request_id, sizeof http->next_request_id);
    lw_ring_init(&http->answering);
    lw_alarms_init(&http->arrivals, def->loop, settings->client_timeout, lw_on_late_arrival);
    lw_alarms_init(&http->deadlines, def->loop, settings->deadline, lw_on_deadline);
    lw_alarms_init(&http->heartbeats, def->loop, HEARTBEAT_SECONDS, lw_on_heartbeat);
    lw_alarms_init(&http->lingerers, def->loop, LINGER_SECONDS, lw_on_lingered);
    uv_timer_init(def->loop, &http->timeout);
    uv_idle_init(def->loop, &http->rerun);
    if (http->connection_limit < settings->max_connections)
        lw_log_say(def->log, LW_LOG_WARNING, "the limit on open files allows only %d connections",
                   http->connection_limit);
    if (!listen_and_start(http, error))
        return false;

    int activity = MHD_get_daemon_info(http->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    if (uv_poll_init(def->loop, &http->activity, activity) != 0 ||
        uv_poll_init(def->loop, &http->hangup_activity, http->hangups) != 0)
        return lw_fail_memory(error);
    uv_poll_start(&http->activity, UV_READABLE, on_activity);
    uv_poll_start(&http->hangup_activity, UV_READABLE, on_hangups);
    lw_http_wake(http);
    return true;
}

int lw_http_port(const lw_http *http)
{
    return http->port;
}

int lw_http_stream_limit(const lw_http *http)
{
    return lw_min(http->def.settings->max_watchers,
                  http->connection_limit - lw_max(1, http->connection_limit / 8));
}

void lw_http_fail_waiting(lw_http *http, const lw_error *error)
{
    LW_RING_EACH (link, &http->answering)
        lw_exchange_fail(LW_OWNER(link, lw_exchange, link), error);
}

bool lw_http_has_waiting(const lw_http *http)
{
    return !lw_ring_is_empty(&http->deadlines.set);
}

bool lw_http_is_idle(const lw_http *http)
{
    return lw_ring_is_empty(&http->answering);
}

void lw_http_stop(lw_http *http)
{
    if (!http || !http->daemon)
        return;
    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    LW_RING_EACH (link, &http->answering)
        lw_exchange_abandon(LW_OWNER(link, lw_exchange, link));
    if (uv_is_active((uv_handle_t *)&http->activity))
        uv_poll_stop(&http->activity);
    MHD_stop_daemon(http->daemon);
    http->daemon = NULL;
    while (lw_alarms_ring_next(&http->lingerers))
        continue;
    uv_idle_stop(&http->rerun);
    uv_timer_stop(&http->timeout);
}

void lw_http_free(lw_http *http)
{
    if (!http)
        return;
    if (http->hangups >= 0)
        close(http->hangups);
    if (http->private_key.data)
        sodium_memzero(http->private_key.data, http->private_key.length);
    lw_buffer_free(&http->private_key);
    lw_buffer_free(&http->certificate);
    lw_blob_release(http->last_problem);
    free(http);
}
