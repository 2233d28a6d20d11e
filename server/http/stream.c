#include "server/http/stream.h"

#include "server/http/exchanges.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    /* A chunked reply goes through the connection's own buffer, and any other through one of these
     * sizes. Streams of unknown length are many and mostly idle, so theirs is small. */
    SMALL_BLOCK = 512,
    LARGE_BLOCK = 64 << 10,
};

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

/* A connection's buffer is sized for the largest headers, and libmicrohttpd has written to all of
 * it. Handing its pages back while a stream waits is what lets thousands of them wait at once. */
static void release_pages(lw_stream *stream, char *space, size_t room)
{
    size_t page = (size_t)getpagesize();
    size_t skipped = lw_round_up((uintptr_t)space, page) - (uintptr_t)space;
    if (stream->touched > skipped && room >= skipped + page)
        madvise(space + skipped, (room - skipped) / page * page, MADV_DONTNEED);
    stream->touched = 0;
}

static ssize_t on_read(void *argument, uint64_t position, char *space, size_t room)
{
    (void)position;
    lw_stream *stream = argument;
    lw_exchange *exchange = stream->exchange;
    if (exchange->abandoned)
        return MHD_CONTENT_READER_END_WITH_ERROR;

    size_t most =
        stream->largest_chunk > 0 && stream->largest_chunk < room ? stream->largest_chunk : room;
    size_t filled = 0;
    lw_flow flow = LW_FLOW_PIECE;
    while (filled < most && flow == LW_FLOW_PIECE) {
        if (has_piece(stream))
            filled += copy_piece(&stream->piece, space + filled, most - filled);
        else
            flow = stream->next(stream, &stream->piece);
    }
    stream->touched = filled > stream->touched ? filled : stream->touched;
    if (filled > 0)
        return (ssize_t)filled;
    if (flow != LW_FLOW_WAIT)
        return flow == LW_FLOW_END ? MHD_CONTENT_READER_END_OF_STREAM
                                   : MHD_CONTENT_READER_END_WITH_ERROR;
    release_pages(stream, space, room);
    if (stream->has_deadline)
        lw_exchange_start_deadline(exchange);
    lw_exchange_suspend(exchange); /* or libmicrohttpd would spin */
    return 0;
}

static void on_close(void *holder)
{
    lw_stream *stream = holder;
    lw_blob_release(stream->piece.bytes);
    stream->on_close(stream);
}

void lw_stream_open(lw_stream *stream, lw_exchange *exchange, const char *media_type,
                    uint64_t length)
{
    bool sized = length != LW_UNKNOWN_LENGTH;
    stream->exchange = exchange;
    stream->touched = SIZE_MAX;
    exchange->on_close = on_close;
    exchange->holder = stream;
    if (!sized)
        lw_exchange_add_header(exchange, "X-Accel-Buffering", "no"); /* or nginx holds it back */
    lw_exchange_respond(exchange, MHD_HTTP_OK, media_type,
                        MHD_create_response_from_callback(sized ? length : MHD_SIZE_UNKNOWN,
                                                          sized ? LARGE_BLOCK : SMALL_BLOCK,
                                                          on_read, stream, NULL));
    if (stream->has_deadline)
        lw_exchange_start_deadline(exchange);
}

void lw_stream_wake(lw_stream *stream)
{
    if (stream->exchange)
        lw_exchange_resume(stream->exchange);
}
