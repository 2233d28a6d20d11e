/* POST /v1/batches: many levels in one reply.
 *
 * A JSON reply is held until the batch has succeeded, so that a failure can have its own status.
 * One that outgrows what may be held begins to go out as it is made, as NDJSON does from its first
 * level. */
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply.h"
#include "server/levels/batch_run.h"

#include <stdlib.h>

/* What one batch may have unsent, as a fraction of request-bytes: 16 and 2 MiB by default. */
enum {
    JSON_FRACTION = 16,
    NDJSON_FRACTION = 128,
};

typedef struct batch_reply {
    lw_stream stream; /* the exchange's holder, even before it is opened */
    lw_exchange *exchange;
    lw_batch_run *run;
    bool ndjson;
    bool gzip;
    size_t most_unsent_bytes;
} batch_reply;

static lw_flow next_piece(lw_stream *stream, lw_piece *piece)
{
    batch_reply *self = LW_OWNER(stream, batch_reply, stream);
    lw_blob *bytes = lw_batch_run_take(self->run);
    if (bytes)
        return lw_piece_of(piece, bytes, NULL);
    if (!lw_batch_run_is_drained(self->run))
        return LW_FLOW_WAIT;
    bool whole = self->ndjson || lw_batch_run_status(self->run).outcome == LW_SUCCEEDED;
    return whole ? LW_FLOW_END : LW_FLOW_ABORT;
}

static void on_stream_closed(lw_stream *stream)
{
    batch_reply *self = LW_OWNER(stream, batch_reply, stream);
    lw_batch_run_release(self->run);
    free(self);
}

static void on_close(void *stream)
{
    on_stream_closed(stream);
}

/* Before the reply has begun, the problem becomes the reply and the close then ends the run. */
static void on_failure(lw_exchange *exchange, const lw_error *error)
{
    if (exchange->answered)
        lw_batch_run_stop(LW_OWNER(exchange->holder, batch_reply, stream)->run, error);
}

static void open_stream(batch_reply *self, uint64_t length)
{
    lw_exchange *exchange = self->exchange;
    if (self->gzip)
        lw_exchange_add_header(exchange, "Content-Encoding", "gzip");
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    self->stream.has_deadline = length == LW_UNKNOWN_LENGTH;
    lw_stream_open(&self->stream, exchange, self->ndjson ? LW_NDJSON_TYPE : LW_JSON_TYPE, length);
}

static void on_progress(void *context)
{
    batch_reply *self = context;
    lw_exchange *exchange = self->exchange;
    lw_batch_status status = lw_batch_run_status(self->run);
    lw_error error;
    if (!lw_exchange_charge(exchange, status.size, &error))
        lw_exchange_fail(exchange, &error);
    if (exchange->answered)
        lw_stream_wake(&self->stream);
    else if (status.outcome == LW_SUCCEEDED && !self->ndjson)
        open_stream(self, status.unsent_bytes);
    else if (status.levels > 0 && (self->ndjson || status.unsent_bytes > self->most_unsent_bytes))
        open_stream(self, LW_UNKNOWN_LENGTH);
    else if (status.outcome == LW_FAILED)
        lw_exchange_fail(exchange, status.error);
}

static bool wants_ndjson(const lw_exchange *exchange)
{
    double weight = lw_exchange_preference(exchange, "Accept", LW_NDJSON_TYPE);
    return weight > 0 && weight >= lw_exchange_preference(exchange, "Accept", LW_JSON_TYPE);
}

static void proceed(lw_api *api, lw_exchange *exchange, void *run)
{
    lw_error error;
    lw_fail_memory(&error);
    batch_reply *self = lw_pool_has_room(api->pool, 0, &error) ? malloc(sizeof *self) : NULL;
    if (!self) {
        lw_batch_run_release(run);
        lw_exchange_fail(exchange, &error);
        return;
    }
    lw_exchange_vary(exchange, "Accept");
    *self = (batch_reply){.stream = {.next = next_piece, .on_close = on_stream_closed},
                          .exchange = exchange,
                          .run = run,
                          .ndjson = wants_ndjson(exchange),
                          .gzip = lw_reply_negotiate_gzip(exchange)};
    self->most_unsent_bytes =
        (size_t)api->settings->request_bytes / (self->ndjson ? NDJSON_FRACTION : JSON_FRACTION);
    exchange->on_close = on_close;
    exchange->on_failure = on_failure;
    exchange->holder = &self->stream;
    if (!self->ndjson)
        exchange->if_late = "Ask for fewer levels, stream them with Accept: " LW_NDJSON_TYPE;
    lw_batch_run_start(run, &(lw_batch_run_def){.levels = api->levels,
                                                .ndjson = self->ndjson,
                                                .gzip = self->gzip,
                                                .most_unsent_bytes = self->most_unsent_bytes,
                                                .on_progress = on_progress,
                                                .context = self});
}

static void *read_batch(const lw_input *input, size_t *size, lw_error *error)
{
    lw_batch_run *run =
        lw_batch_run_read(input->object, input->settings, input->game, input->stop, error);
    *size = run ? lw_batch_run_status(run).size : 0;
    return run;
}

static void discard(void *run)
{
    lw_batch_run_release(run);
}

void lw_make_batch(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    static const lw_input_reader READER = {
        .read = read_batch, .proceed = proceed, .discard = discard, .lists_requests = true};
    lw_input_read(&READER, exchange);
}
