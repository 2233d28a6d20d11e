#include "server/http/stream.h"

#include "proto/events.h"
#include "server/http/exchanges.h"

#include <string.h>

/* Tells EventSource how soon to come back when a stream is cut. */
#define RETRY "retry: 1000\n\n"

enum {
    /* Only HTTP/1.0 replies go through a buffer of this size; chunked ones use the connection's. */
    BLOCK_SIZE = 512
};

static const double HEARTBEAT_SECONDS = 15;

static void add_stream_headers(lw_exchange *exchange)
{
    lw_exchange_add_header(exchange, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    lw_exchange_add_header(exchange, "X-Accel-Buffering", "no"); /* or nginx holds events back */
}

/* A browser's EventSource gives up for good on any status but 200, and comes back after a close. */
void lw_stream_shed(lw_exchange *exchange, const lw_error *error)
{
    const char *accept = lw_exchange_header(exchange, MHD_HTTP_HEADER_ACCEPT);
    const char *agent = lw_exchange_header(exchange, MHD_HTTP_HEADER_USER_AGENT);
    if (accept && agent && strcmp(accept, LW_EVENT_STREAM_TYPE) == 0 &&
        strncmp(agent, "Mozilla/", strlen("Mozilla/")) == 0) {
        add_stream_headers(exchange);
        lw_exchange_reply_static(exchange, LW_EVENT_STREAM_TYPE, RETRY, strlen(RETRY));
    } else {
        lw_exchange_fail(exchange, error);
    }
}

bool lw_stream_admit(const lw_streams *streams, lw_exchange *exchange)
{
    lw_error error;
    if (strcmp(exchange->method, MHD_HTTP_METHOD_HEAD) == 0) {
        /* libmicrohttpd would follow the headers of a chunked reply with a stray last chunk. */
        add_stream_headers(exchange);
        lw_exchange_reply(exchange, MHD_HTTP_OK, LW_EVENT_STREAM_TYPE, NULL);
    } else if (streams->metrics->watchers >= streams->limit) {
        lw_fail(
            &error, LW_TOO_MANY_WATCHERS, NULL,
            "All %d event streams are taken. Try again shortly, or raise the setting max-watchers.",
            streams->limit);
        lw_stream_shed(exchange, &error);
    }
    return !exchange->answered;
}

/* Moves what fits out of the piece, and returns how much that was. */
static size_t copy_piece(lw_piece *piece, char *space, size_t room)
{
    const char *from = piece->bytes ? piece->bytes->data + piece->start : piece->tail;
    size_t left = piece->bytes ? piece->end - piece->start : strlen(from);
    size_t copied = left < room ? left : room;
    memcpy(space, from, copied);
    if (!piece->bytes) {
        piece->tail = copied == left ? NULL : from + copied;
    } else if (copied == left) {
        lw_blob_release(piece->bytes);
        piece->bytes = NULL;
    } else {
        piece->start += copied;
    }
    return copied;
}

static bool has_piece(const lw_stream *stream)
{
    return stream->piece.bytes || stream->piece.tail;
}

static ssize_t on_read(void *argument, uint64_t position, char *space, size_t room)
{
    (void)position;
    lw_stream *stream = argument;
    lw_exchange *exchange = stream->exchange;
    if (exchange->abandoned)
        return MHD_CONTENT_READER_END_WITH_ERROR;

    size_t filled = 0;
    lw_flow flow = LW_FLOW_PIECE;
    while (filled < room && flow == LW_FLOW_PIECE) {
        if (has_piece(stream))
            filled += copy_piece(&stream->piece, space + filled, room - filled);
        else
            flow = stream->next(stream, &stream->piece);
    }
    if (filled > 0)
        return (ssize_t)filled;
    if (flow == LW_FLOW_END || stream->all->ending)
        return MHD_CONTENT_READER_END_OF_STREAM;
    lw_timeout_set(&stream->all->heartbeats, &stream->heartbeat);
    lw_exchange_suspend(exchange); /* or libmicrohttpd would spin */
    return 0;
}

/* Keeps proxies from taking a quiet stream for a dead one. */
static void on_heartbeat(lw_timeout *timeout)
{
    lw_stream *stream = LW_OWNER(timeout, lw_stream, heartbeat);
    if (!has_piece(stream))
        stream->piece.tail = ": alive\n\n";
    lw_stream_wake(stream);
}

static void on_close(void *holder)
{
    lw_stream *stream = holder;
    stream->all->metrics->watchers--;
    lw_ring_remove(&stream->link);
    lw_timeout_clear(&stream->heartbeat);
    lw_blob_release(stream->piece.bytes);
    stream->on_close(stream);
}

void lw_stream_open(lw_streams *streams, lw_stream *stream, lw_exchange *exchange)
{
    stream->all = streams;
    stream->exchange = exchange;
    stream->piece.tail = RETRY;
    exchange->on_close = on_close;
    exchange->holder = stream;
    streams->metrics->watchers++;
    lw_ring_append(&streams->open, &stream->link);
    add_stream_headers(exchange);
    lw_exchange_respond(
        exchange, MHD_HTTP_OK, LW_EVENT_STREAM_TYPE,
        MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_SIZE, on_read, stream, NULL));
}

void lw_stream_wake(lw_stream *stream)
{
    if (stream->exchange)
        lw_exchange_resume(stream->exchange);
}

void lw_streams_init(lw_streams *streams, uv_loop_t *loop, lw_metrics *metrics, int limit)
{
    *streams = (lw_streams){.metrics = metrics, .limit = limit};
    lw_ring_init(&streams->open);
    lw_timeouts_init(&streams->heartbeats, loop, HEARTBEAT_SECONDS, on_heartbeat);
}

void lw_streams_end(lw_streams *streams)
{
    streams->ending = true;
    LW_RING_EACH (link, &streams->open)
        lw_stream_wake(LW_OWNER(link, lw_stream, link));
}
