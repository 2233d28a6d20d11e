/* What the files of the HTTP layer share. */
#pragma once

#include "server/http/http.h"

#include <microhttpd.h>

struct lw_http {
    lw_http_def def;
    struct MHD_Daemon *daemon;
    int port;
    int connection_limit;
    lw_buffer certificate;
    lw_buffer private_key;

    uv_poll_t activity; /* on libmicrohttpd's epoll descriptor */
    uv_timer_t timeout;
    uv_idle_t rerun;

    /* libmicrohttpd does not look at a suspended connection, so this set sees its client leave. */
    int hangups;
    uv_poll_t hangup_activity;

    lw_alarms arrivals;   /* connections whose next request is not all here */
    lw_alarms deadlines;  /* requests that wait for their reply */
    lw_alarms heartbeats; /* streams */
    lw_alarms lingerers;

    lw_ring answering; /* exchanges that were dispatched and are not over */
    size_t body_bytes; /* in large bodies being held */
    uint64_t next_request_id;

    /* Under overload nearly every reply is the same refusal, so the last one's bytes are kept. */
    lw_error last_error;
    lw_blob *last_problem;

    bool ending_streams;
    int lingering;
    char scrap[1 << 16]; /* what lingering clients send is read into this */
};

/* Has libmicrohttpd run again before the loop sleeps. */
void lw_http_wake(lw_http *http);

/* libmicrohttpd's callbacks, with the lw_http as their first argument. */
void lw_on_connection(void *argument, struct MHD_Connection *connection, void **state,
                      enum MHD_ConnectionNotificationCode code);
void *lw_on_request_line(void *argument, const char *uri, struct MHD_Connection *connection);
enum MHD_Result lw_on_request_data(void *argument, struct MHD_Connection *connection,
                                   const char *path, const char *method, const char *version,
                                   const char *data, size_t *size, void **state);
void lw_on_request_over(void *argument, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode code);

/* The callbacks of the four sets of alarms. */
void lw_on_late_arrival(lw_alarm *alarm);
void lw_on_deadline(lw_alarm *alarm);
void lw_on_heartbeat(lw_alarm *alarm);
void lw_on_lingered(lw_alarm *alarm);

int lw_socket_of(struct MHD_Connection *connection);

/* Starts, or with false stops, the time that a connection has to deliver a request. */
void lw_connection_expect(lw_http *http, struct MHD_Connection *connection, bool expecting);

/* The client is still sending a refused body, and must be heard out to get its reply. */
void lw_connection_linger(struct MHD_Connection *connection);

/* Only from within one of libmicrohttpd's callbacks for this exchange. */
void lw_exchange_suspend(lw_exchange *exchange);

/* Harmless if it is not suspended. */
void lw_exchange_resume(lw_exchange *exchange);

/* Makes `response`, which may be NULL if memory ran out, the exchange's reply. */
void lw_exchange_respond(lw_exchange *exchange, unsigned status, const char *media_type,
                         struct MHD_Response *response);

/* Gives up on the exchange, whose connection will be closed. */
void lw_exchange_abandon(lw_exchange *exchange);
