/* HTTP: libmicrohttpd in external epoll mode, driven by the libuv loop. It knows nothing of routes.
 * Loop thread. */
#pragma once

#include "server/http/exchange.h"
#include "server/settings/settings.h"
#include "server/telemetry/log.h"
#include "server/telemetry/metrics.h"

#include <netinet/in.h>

typedef struct lw_http lw_http;

typedef struct lw_http_def {
    uv_loop_t *loop;
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    void *context; /* becomes each exchange's */

    /* The headers have come. A reply made here refuses the request, and its body is thrown away. */
    void (*on_headers)(lw_exchange *exchange);

    /* The whole request has come. The reply may be made now or later. */
    void (*on_request)(lw_exchange *exchange);

    /* A reply has been made, or the client has left without one (status 499). */
    void (*on_reply)(lw_exchange *exchange, unsigned status);
} lw_http_def;

/* Starts to listen. Sets `*http` even on failure, unless memory ran out. */
bool lw_http_start(lw_http **http, const lw_http_def *def, lw_error *error);

/* Whether the certificate and key, if there are any, can be used. */
bool lw_http_check_tls(const lw_settings *settings, lw_error *error);

int lw_http_port(const lw_http *http);

/* How many event streams may be open, given the connections that this process can have. */
int lw_http_stream_limit(const lw_http *http);

/* Lets every event stream end once it has sent what it has. */
void lw_http_end_streams(lw_http *http);

/* Fails every request that still waits for its reply. */
void lw_http_fail_waiting(lw_http *http, const lw_error *error);

/* Whether some request waits for its reply. */
bool lw_http_has_waiting(const lw_http *http);

/* Whether no complete request is still being answered. */
bool lw_http_is_idle(const lw_http *http);

/* Closes every connection. Accepts NULL. */
void lw_http_stop(lw_http *http);

/* Once the loop has closed its handles. Accepts NULL. */
void lw_http_free(lw_http *http);
