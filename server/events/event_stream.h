/* Server-sent events on top of a stream: the limit on watchers, heartbeats, and what EventSource
 * needs in order to come back. Loop thread. */
#pragma once

#include "server/http/stream.h"
#include "server/telemetry/metrics.h"

/* All the event streams of a daemon. */
typedef struct lw_event_streams {
    lw_metrics *metrics;
    int limit;
    lw_ring open;
    lw_timeouts heartbeats;
    bool ending;
} lw_event_streams;

/* Zero it and set the first two, which are as a stream's. */
typedef struct lw_event_stream {
    lw_flow (*next)(struct lw_event_stream *stream, lw_piece *piece);
    void (*on_close)(struct lw_event_stream *stream);

    lw_stream base;
    lw_event_streams *all;
    lw_ring link;
    lw_timeout heartbeat;
    bool heartbeat_due;
} lw_event_stream;

void lw_event_streams_init(lw_event_streams *streams, uv_loop_t *loop, lw_metrics *metrics,
                           int limit);

/* Lets every stream end once it has sent what it has. */
void lw_event_streams_end(lw_event_streams *streams);

/* An `on_failure` for the exchanges of watchers. A browser's EventSource gives up for good on any
 * status but 200, so a failure that will pass reaches it as an empty stream, and it comes back. */
void lw_event_stream_shed(lw_exchange *exchange, const lw_error *error);

/* Whether another stream may be opened. If not, the exchange has been answered. */
bool lw_event_stream_admit(const lw_event_streams *streams, lw_exchange *exchange);

/* Answers the exchange, which is not yet answered, and takes over its `on_close`. */
void lw_event_stream_open(lw_event_streams *streams, lw_event_stream *stream,
                          lw_exchange *exchange);

/* The source may have more. Harmless before the stream is opened. */
static inline void lw_event_stream_wake(lw_event_stream *stream)
{
    lw_stream_wake(&stream->base);
}
