/* A reply whose body is pulled from its source a piece at a time, and only as fast as the client
 * reads. So a slow client costs no memory and holds nothing up. Loop thread. */
#pragma once

#include "server/http/exchange.h"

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
    LW_FLOW_ABORT, /* closes the connection, so that the client knows that the body is not whole */
} lw_flow;

/* Zero it and set the first four. */
typedef struct lw_stream {
    /* Once it has ended or aborted the flow, it must do the same on any further call. */
    lw_flow (*next)(struct lw_stream *stream, lw_piece *piece);

    /* Once and last; the stream may then be freed. */
    void (*on_close)(struct lw_stream *stream);

    /* Whether each wait for the source is held to the deadline, as the wait for a reply is. */
    bool has_deadline;

    size_t largest_chunk; /* or 0 for as much as the connection's buffer takes */

    lw_exchange *exchange;
    lw_piece piece;
    size_t touched; /* how much of the connection's buffer may be resident */
} lw_stream;

#define LW_UNKNOWN_LENGTH UINT64_MAX

/* Makes `piece` all of `bytes` and then `tail`. Without bytes, for want of memory, the flow ends.
 */
static inline lw_flow lw_piece_of(lw_piece *piece, lw_blob *bytes, const char *tail)
{
    if (bytes)
        *piece = (lw_piece){.bytes = bytes, .end = bytes->length, .tail = tail};
    return bytes ? LW_FLOW_PIECE : LW_FLOW_END;
}

/* Answers the exchange, which is not yet answered, with 200. The stream becomes its `holder`. */
void lw_stream_open(lw_stream *stream, lw_exchange *exchange, const char *media_type,
                    uint64_t length);

/* The source may have more. Harmless before the stream is opened. */
void lw_stream_wake(lw_stream *stream);
