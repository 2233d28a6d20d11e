/* Connections between requests: how long one may take to deliver the next, and how it is closed.
 * libmicrohttpd's own rules would let slow clients fill every place, and would reset a client whose
 * body was refused. Loop thread. */
#pragma once

#include "server/base/timeouts.h"
#include "server/http/driver.h"
#include "server/telemetry/metrics.h"

typedef struct lw_http_connections {
    lw_http_driver *driver;
    lw_metrics *metrics;
    int limit;
    lw_timeouts arrivals;  /* those whose next request is not all here */
    lw_timeouts lingerers; /* those in a lingering close */
    int lingering;
    char discarded[1 << 16]; /* what those send is read into this */
} lw_http_connections;

/* The first three members must be set. */
void lw_http_connections_init(lw_http_connections *connections, uv_loop_t *loop,
                              double client_timeout);

/* Cuts every lingering close short. */
void lw_http_connections_stop(lw_http_connections *connections);

/* libmicrohttpd's callback, with the lw_http_connections as its first argument. */
void lw_on_connection(void *argument, struct MHD_Connection *connection, void **state,
                      enum MHD_ConnectionNotificationCode code);

int lw_socket_of(struct MHD_Connection *connection);

/* Starts, or with false stops, the time that a connection has to deliver a request. */
void lw_http_connection_expect(struct MHD_Connection *connection, bool expecting);

/* The client is still sending a refused body, and must be heard out to get its reply. */
void lw_http_connection_linger(struct MHD_Connection *connection);
