#include "server/events/event_stream.h"

#include "proto/events.h"
#include "proto/problem.h"

/* Tells EventSource how soon to come back when a stream is cut. */
#define RETRY "retry: 1000\n\n"

enum {
    /* Thousands of watchers may each be sent this much at once, and it is memory for each. */
    LARGEST_CHUNK = 8 << 10
};

static const double HEARTBEAT_SECONDS = 15;

static bool is_event_source(const lw_exchange *exchange)
{
    const char *accept = lw_exchange_header(exchange, "Accept");
    const char *agent = lw_exchange_header(exchange, "User-Agent");
    return accept && agent && strcmp(accept, LW_EVENT_STREAM_TYPE) == 0 &&
           strncmp(agent, "Mozilla/", strlen("Mozilla/")) == 0;
}

void lw_event_stream_shed(lw_exchange *exchange, const lw_error *error)
{
    unsigned status = lw_error_status(error->code);
    if (exchange->answered || (status != 429 && status < 500) || !is_event_source(exchange))
        return;
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_exchange_reply_static(exchange, LW_EVENT_STREAM_TYPE, RETRY, strlen(RETRY));
}

bool lw_event_stream_admit(const lw_event_streams *streams, lw_exchange *exchange)
{
    lw_error error;
    if (strcmp(exchange->method, "HEAD") == 0) {
        /* libmicrohttpd would follow the headers of a chunked reply with a stray last chunk. */
        lw_exchange_add_header(exchange, "Cache-Control", "no-store");
        lw_exchange_reply(exchange, 200, LW_EVENT_STREAM_TYPE, NULL);
    } else if (streams->metrics->watchers >= streams->limit) {
        lw_fail(
            &error, LW_TOO_MANY_WATCHERS, NULL,
            "All %d event streams are taken. Try again shortly, or raise the setting max-watchers.",
            streams->limit);
        lw_exchange_fail(exchange, &error);
    }
    return !exchange->answered;
}

static lw_flow next_piece(lw_stream *base, lw_piece *piece)
{
    lw_event_stream *stream = LW_OWNER(base, lw_event_stream, base);
    bool heartbeat_due = stream->heartbeat_due;
    stream->heartbeat_due = false;
    lw_flow flow = stream->next(stream, piece);
    if (flow != LW_FLOW_WAIT)
        return flow;
    if (stream->all->ending)
        return LW_FLOW_END;
    lw_timeout_set(&stream->all->heartbeats, &stream->heartbeat);
    *piece = (lw_piece){.tail = heartbeat_due ? ": alive\n\n" : NULL};
    return heartbeat_due ? LW_FLOW_PIECE : LW_FLOW_WAIT;
}

/* Keeps proxies from taking a quiet stream for a dead one. */
static void on_heartbeat(lw_timeout *timeout)
{
    lw_event_stream *stream = LW_OWNER(timeout, lw_event_stream, heartbeat);
    stream->heartbeat_due = true;
    lw_event_stream_wake(stream);
}

static void probe(void *base)
{
    on_heartbeat(&LW_OWNER(base, lw_event_stream, base)->heartbeat);
}

static void on_close(lw_stream *base)
{
    lw_event_stream *stream = LW_OWNER(base, lw_event_stream, base);
    stream->all->metrics->watchers--;
    lw_ring_remove(&stream->link);
    lw_timeout_clear(&stream->heartbeat);
    stream->on_close(stream);
}

void lw_event_stream_open(lw_event_streams *streams, lw_event_stream *stream, lw_exchange *exchange)
{
    stream->all = streams;
    stream->base = (lw_stream){.next = next_piece,
                               .on_close = on_close,
                               .largest_chunk = LARGEST_CHUNK,
                               .piece = {.tail = RETRY}};
    streams->metrics->watchers++;
    lw_ring_append(&streams->open, &stream->link);
    exchange->probe = probe;
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_stream_open(&stream->base, exchange, LW_EVENT_STREAM_TYPE, LW_UNKNOWN_LENGTH);
}

void lw_event_streams_init(lw_event_streams *streams, uv_loop_t *loop, lw_metrics *metrics,
                           int limit)
{
    *streams = (lw_event_streams){.metrics = metrics, .limit = limit};
    lw_ring_init(&streams->open);
    lw_timeouts_init(&streams->heartbeats, loop, HEARTBEAT_SECONDS, on_heartbeat);
}

void lw_event_streams_end(lw_event_streams *streams)
{
    streams->ending = true;
    LW_RING_EACH (link, &streams->open)
        lw_event_stream_wake(LW_OWNER(link, lw_event_stream, link));
}
