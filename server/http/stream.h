/* A reply that is a stream of server-sent events. It pulls pieces from its source only as fast as
 * the client reads, so a slow client costs no memory and holds nothing up. Loop thread. */
#pragma once

#include "server/http/exchange.h"
#include "server/telemetry/metrics.h"

/* All the event streams of a daemon. */
typedef struct lw_streams {
    lw_metrics *metrics;
    int limit;
    lw_ring open;
    lw_timeouts heartbeats;
    bool ending;
} lw_streams;

/* `bytes` from `start` to `end`, which may be NULL, and then `tail`, which may be too. */
typedef struct lw_piece {
    lw_blob *bytes; /* a reference that the stream takes over */
    size_t start;
    size_t end;
    const char *tail; /* lasts as long as the process */
} lw_piece;

typedef enum lw_flow {
    LW_FLOW_PIECE,
    LW_FLOW_WAIT, /* until lw_stream_wake */
    LW_FLOW_END,
} lw_flow;

/* Zero it and set the first two. */
typedef struct lw_stream {
    lw_flow (*next)(struct lw_stream *stream, lw_piece *piece);
    void (*on_close)(struct lw_stream *stream); /* once and last; the stream may then be freed */

    lw_streams *all;
    lw_ring link;
    lw_exchange *exchange;
    lw_piece piece;
    lw_timeout heartbeat;
} lw_stream;

/* Makes `piece` all of `bytes` and then `tail`. With no bytes, since memory ran out, the flow ends.
 */
static inline lw_flow lw_piece_of(lw_piece *piece, lw_blob *bytes, const char *tail)
{
    if (bytes)
        *piece = (lw_piece){.bytes = bytes, .end = bytes->length, .tail = tail};
    return bytes ? LW_FLOW_PIECE : LW_FLOW_END;
}

void lw_streams_init(lw_streams *streams, uv_loop_t *loop, lw_metrics *metrics, int limit);

/* Lets every stream end once it has sent what it has. */
void lw_streams_end(lw_streams *streams);

/* Whether another stream may be opened. If not, the exchange has been answered. */
bool lw_stream_admit(const lw_streams *streams, lw_exchange *exchange);

/* Turns a watcher away for now. */
void lw_stream_shed(lw_exchange *exchange, const lw_error *error);

/* Answers the exchange, which is not yet answered, and takes over its `on_close`. */
void lw_stream_open(lw_streams *streams, lw_stream *stream, lw_exchange *exchange);

/* The source may have more. Harmless before the stream is opened. */
void lw_stream_wake(lw_stream *stream);
