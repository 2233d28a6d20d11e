#include "server/http/http.h"

#include "server/base/file.h"
#include "server/http/address.h"
#include "server/http/connection.h"
#include "server/http/exchanges.h"
#include "server/http/request.h"

#include <sodium.h>
#include <stdlib.h>
#include <sys/resource.h>

enum {
    SPARE_DESCRIPTORS = 128,
    MOST_PEM_BYTES = 1 << 20,
};

typedef struct credentials {
    lw_buffer certificate;
    lw_buffer private_key;
} credentials;

struct lw_http {
    int port;
    credentials tls;
    lw_http_driver driver;
    lw_exchanges exchanges;
    lw_http_connections connections;
};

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

static bool read_credentials(const lw_settings *settings, credentials *tls, lw_error *error)
{
    return settings->tls_cert[0] == '\0' ||
           (lw_file_read_text(settings->tls_cert, MOST_PEM_BYTES, &tls->certificate, error) &&
            lw_file_read_text(settings->tls_key, MOST_PEM_BYTES, &tls->private_key, error));
}

static void wipe_credentials(credentials *tls)
{
    if (tls->private_key.data)
        sodium_memzero(tls->private_key.data, tls->private_key.length);
    lw_buffer_free(&tls->private_key);
    lw_buffer_free(&tls->certificate);
}

/* `listener` may be -1, to try the settings out. */
static struct MHD_Daemon *start_daemon(lw_http *http, int listener, lw_error *error)
{
    const lw_settings *settings = http->exchanges.settings;
    bool secure = settings->tls_cert[0] != '\0';
    struct MHD_OptionItem listening[] = {
        {listener < 0 ? MHD_OPTION_END : MHD_OPTION_LISTEN_SOCKET, listener, NULL},
        {MHD_OPTION_END, 0, NULL}};
    struct MHD_OptionItem tls[] = {
        {secure ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0, http->tls.certificate.data},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, http->tls.private_key.data},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    /* With no MHD_USE_ERROR_LOG, since its messages can quote a request's headers. */
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | (secure ? MHD_USE_TLS : 0) |
                     (listener < 0 ? MHD_USE_NO_LISTEN_SOCKET : 0);
    struct MHD_Daemon *daemon = MHD_start_daemon(
        flags, 0, NULL, NULL, lw_on_request_data, &http->exchanges, MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)http->connections.limit, MHD_OPTION_CONNECTION_MEMORY_LIMIT,
        (size_t)settings->header_bytes, MHD_OPTION_CONNECTION_TIMEOUT,
        (unsigned)settings->client_timeout + 1, MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_NOTIFY_CONNECTION, lw_on_connection, &http->connections,
        MHD_OPTION_URI_LOG_CALLBACK, lw_on_request_line, &http->exchanges,
        MHD_OPTION_NOTIFY_COMPLETED, lw_on_request_over, &http->exchanges, MHD_OPTION_ARRAY,
        listening, MHD_OPTION_ARRAY, tls, MHD_OPTION_END);
    if (!daemon && secure)
        lw_fail(error, LW_INVALID_VALUE, "tls-cert",
                "%s and %s must be a PEM certificate and its unencrypted key.", settings->tls_cert,
                settings->tls_key);
    else if (!daemon)
        lw_fail_memory(error);
    return daemon;
}

bool lw_http_check_tls(const lw_settings *settings, lw_error *error)
{
    if (settings->tls_cert[0] == '\0')
        return true;
    lw_http *http = calloc(1, sizeof *http);
    if (!http)
        return lw_fail_memory(error);
    http->exchanges.settings = settings;
    http->connections.limit = 1;
    struct MHD_Daemon *daemon =
        read_credentials(settings, &http->tls, error) ? start_daemon(http, -1, error) : NULL;
    bool usable = daemon != NULL;
    if (usable)
        MHD_stop_daemon(daemon);
    wipe_credentials(&http->tls);
    free(http);
    return usable;
}

bool lw_http_start(lw_http **started, const lw_http_def *def, lw_error *error)
{
    lw_http *http = calloc(1, sizeof *http);
    *started = http;
    if (!http)
        return lw_fail_memory(error);
    const lw_settings *settings = def->settings;
    http->exchanges.settings = settings;
    http->exchanges.metrics = def->metrics;
    http->exchanges.driver = &http->driver;
    http->exchanges.handlers = def->handlers;
    http->connections.driver = &http->driver;
    http->connections.metrics = def->metrics;
    http->connections.limit = affordable_connections(settings->max_connections);
    lw_http_connections_init(&http->connections, def->loop, settings->client_timeout);
    if (http->connections.limit < settings->max_connections)
        lw_log_say(def->log, LW_LOG_WARNING, "the limit on open files allows only %d connections",
                   http->connections.limit);

    lw_address address;
    if (!lw_exchanges_init(&http->exchanges, def->loop, error) ||
        !read_credentials(settings, &http->tls, error) ||
        !lw_address_resolve(settings->host, settings->port, &address, error))
        return false;
    int listener = lw_address_listen(&address, &http->port, error);
    struct MHD_Daemon *daemon = listener >= 0 ? start_daemon(http, listener, error) : NULL;
    return daemon && lw_http_driver_start(&http->driver, def->loop, daemon, error);
}

int lw_http_port(const lw_http *http)
{
    return http->port;
}

int lw_http_stream_limit(const lw_http *http)
{
    return lw_min(http->exchanges.settings->max_watchers,
                  http->connections.limit - lw_max(1, http->connections.limit / 8));
}

void lw_http_fail_waiting(lw_http *http, const lw_error *error)
{
    LW_RING_EACH (link, &http->exchanges.answering)
        lw_exchange_fail(LW_OWNER(link, lw_exchange, link), error);
}

bool lw_http_has_waiting(const lw_http *http)
{
    return !lw_ring_is_empty(&http->exchanges.deadlines.set);
}

bool lw_http_is_idle(const lw_http *http)
{
    return lw_ring_is_empty(&http->exchanges.answering);
}

void lw_http_stop(lw_http *http)
{
    if (!http || !http->driver.daemon)
        return;
    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    LW_RING_EACH (link, &http->exchanges.answering)
        lw_exchange_abandon(LW_OWNER(link, lw_exchange, link));
    lw_http_driver_stop(&http->driver);
    lw_http_connections_stop(&http->connections);
}

void lw_http_free(lw_http *http)
{
    if (!http)
        return;
    lw_exchanges_clear(&http->exchanges);
    wipe_credentials(&http->tls);
    free(http);
}
