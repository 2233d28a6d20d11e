/* The HTTP server: libmicrohttpd, set up from the settings. It knows nothing of routes. Loop
 * thread.
 *
 * Each of its files calls only those after it: http.c starts and stops; request.c turns what
 * arrives into an exchange; exchanges.c times those and sees clients leave; stream.c and exchange.c
 * reply, with what responses.c builds; connection.c times and closes sockets; driver.c runs
 * libmicrohttpd from the loop. */
#pragma once

#include "server/http/exchange.h"
#include "server/settings/settings.h"
#include "server/telemetry/log.h"
#include "server/telemetry/metrics.h"

typedef struct lw_http lw_http;

typedef struct lw_http_def {
    uv_loop_t *loop;
    const lw_settings *settings;
    lw_log *log;
    lw_metrics *metrics;
    lw_exchange_handlers handlers;
} lw_http_def;

/* Starts to listen. Sets `*http` even on failure, unless memory ran out. */
bool lw_http_start(lw_http **http, const lw_http_def *def, lw_error *error);

/* Whether the certificate and key, if there are any, can be used. */
bool lw_http_check_tls(const lw_settings *settings, lw_error *error);

int lw_http_port(const lw_http *http);

/* How many event streams may be open, given the connections that this process can have. */
int lw_http_stream_limit(const lw_http *http);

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
