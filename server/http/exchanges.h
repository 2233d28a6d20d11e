/* The exchanges under way, with their deadlines and the watch for clients that leave; and the
 * operations on one exchange that are for the HTTP layer alone. Handlers see only exchange.h, and
 * so nothing of libmicrohttpd. Loop thread. */
#pragma once

#include "server/http/driver.h"
#include "server/http/responses.h"
#include "server/settings/settings.h"
#include "server/telemetry/metrics.h"

typedef struct lw_exchanges {
    const lw_settings *settings;
    lw_metrics *metrics;
    lw_http_driver *driver;
    lw_exchange_handlers handlers;

    lw_ring answering;     /* those that were dispatched and are not over */
    lw_timeouts deadlines; /* those of them that wait for their reply */
    lw_timeouts half_closes;
    uint64_t next_request_id;
    lw_responses responses;

    /* libmicrohttpd does not look at a suspended connection, so this set sees its client leave. */
    int hangups;
    uv_poll_t hangup_activity;

    /* Under overload nearly every reply is the same refusal, so the last one's bytes are kept. */
    lw_error last_error;
    lw_blob *last_problem;
} lw_exchanges;

/* The first four members must be set. The caller clears it, whatever the result. */
bool lw_exchanges_init(lw_exchanges *exchanges, uv_loop_t *loop, lw_error *error);

/* Once the loop has closed its handles. */
void lw_exchanges_clear(lw_exchanges *exchanges);

/* Starts the time that the exchange may wait, or starts it anew. */
void lw_exchange_start_deadline(lw_exchange *exchange);

/* Only from within one of libmicrohttpd's callbacks for this exchange. */
void lw_exchange_suspend(lw_exchange *exchange);

/* Harmless if it is not suspended. */
void lw_exchange_resume(lw_exchange *exchange);

/* Makes `response`, which may be NULL if memory ran out, the exchange's reply. */
void lw_exchange_respond(lw_exchange *exchange, unsigned status, const char *media_type,
                         struct MHD_Response *response);

/* Gives up on the exchange, whose connection will be closed. */
void lw_exchange_abandon(lw_exchange *exchange);
