/* /v1/levels: getting a level, turning it into the format asked for, and replying. */
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply_task.h"

#include <stdlib.h>

/* What is to be sent. */
typedef struct representation {
    lw_id id;
    const lw_format *format;
    bool repeatable; /* the same request would get the same level */
    bool missed;
} representation;

typedef struct waiting {
    lw_waiter waiter;
    lw_exchange *exchange;
    representation representation;
} waiting;

typedef struct conversion {
    lw_reply_task task;
    representation representation;
    lw_blob *document;
    lw_blob *converted;
} conversion;

static void send_level(lw_exchange *exchange, const representation *wanted, lw_blob *bytes)
{
    const lw_api *api = exchange->context;
    char tag[LW_ID_LENGTH + 16];
    char *end = stpcpy(stpcpy(tag, "\""), wanted->id.text);
    if (wanted->format != LW_FORMATS)
        end = stpcpy(stpcpy(end, "."), wanted->format->name);
    stpcpy(end, "\"");
    lw_exchange_add_header(exchange, "ETag", tag);
    lw_exchange_add_header(exchange, "X-Cache", wanted->missed ? "miss" : "hit");

    /* A day, not for ever, since a corrected generator gives the same URL another level. A shared
     * cache must not hand out what took a key to get. */
    bool reads = lw_exchange_only_reads(exchange);
    const char *lasting =
        api->access->keys.count > 0 ? "private, max-age=86400" : "public, max-age=86400";
    lw_exchange_add_header(exchange, "Cache-Control",
                           reads && wanted->repeatable ? lasting : "no-store");

    const char *known = reads ? lw_exchange_header(exchange, "If-None-Match") : NULL;
    if (known && (strstr(known, tag) || strcmp(known, "*") == 0))
        lw_exchange_reply(exchange, 304, NULL, bytes); /* libmicrohttpd sends only its length */
    else
        lw_exchange_reply(exchange, 200, wanted->format->media_type, bytes);
}

static lw_outcome convert(lw_reply_task *task)
{
    conversion *self = LW_OWNER(task, conversion, task);
    lw_buffer bytes = {0};
    bool converted = lw_format_convert(self->representation.format, self->document->data,
                                       self->document->length, &bytes, &task->error);
    self->converted = lw_blob_take(&bytes);
    return converted && (self->converted || lw_fail_memory(&task->error)) ? LW_SUCCEEDED
                                                                          : LW_FAILED;
}

static void send_converted(lw_reply_task *task)
{
    conversion *self = LW_OWNER(task, conversion, task);
    lw_api *api = task->exchange->context;
    lw_cache_put(&api->levels->cache, &self->representation.id, self->representation.format,
                 self->converted);
    send_level(task->exchange, &self->representation, self->converted);
}

static void destroy_conversion(lw_reply_task *task)
{
    conversion *self = LW_OWNER(task, conversion, task);
    lw_blob_release(self->document);
    lw_blob_release(self->converted);
    free(self);
}

static void deliver(lw_exchange *exchange, representation wanted, lw_blob *document)
{
    static const lw_reply_task_ops OPS = {convert, send_converted, destroy_conversion};
    const double work_per_byte = 1000;
    lw_api *api = exchange->context;
    if (exchange->answered)
        return;
    if (wanted.format == LW_FORMATS) {
        send_level(exchange, &wanted, document);
        return;
    }
    conversion *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (conversion){.representation = wanted, .document = lw_blob_hold(document)};
    lw_reply_task_start(&self->task, &OPS, exchange, api->side_pool,
                        work_per_byte * (double)document->length, wanted.missed);
}

/* Returns whether that answered the exchange. */
static bool send_from_memory(lw_api *api, lw_exchange *exchange, const representation *wanted)
{
    lw_blob *bytes = lw_levels_cached(api->levels, &wanted->id, wanted->format);
    if (bytes)
        send_level(exchange, wanted, bytes);
    return bytes != NULL;
}

static void stop_waiting(void *holder)
{
    waiting *self = holder;
    self->exchange->on_close = NULL;
    lw_waiter_cancel(&self->waiter);
    free(self);
}

static void on_made(lw_waiter *waiter, lw_blob *document, const lw_error *error)
{
    waiting *self = LW_OWNER(waiter, waiting, waiter);
    lw_exchange *exchange = self->exchange;
    representation wanted = self->representation;
    wanted.missed = waiter->missed;
    stop_waiting(self);
    if (document)
        deliver(exchange, wanted, document);
    else
        lw_exchange_fail(exchange, error);
}

static const lw_format *read_format(lw_exchange *exchange, const lw_generator *generator)
{
    lw_error error;
    const lw_format *format = lw_format_named(lw_exchange_parameter(exchange, "format"), &error);
    if (format && (!generator || lw_format_check(format, generator, &error)))
        return format;
    lw_exchange_fail(exchange, &error);
    return NULL;
}

static bool url_is_cacheable(const lw_exchange *exchange)
{
    return lw_exchange_only_reads(exchange) && exchange->target[0] != '\0';
}

static void remember_url(lw_api *api, const lw_exchange *exchange, const representation *wanted)
{
    if (!wanted->format || !wanted->repeatable || !url_is_cacheable(exchange))
        return;
    lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    *entry = (lw_url_entry){.id = wanted->id, .format = wanted->format};
    memcpy(entry->target, exchange->target, sizeof entry->target);
}

/* Returns whether that answered the exchange. */
static bool send_by_url(lw_api *api, lw_exchange *exchange)
{
    const lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    return url_is_cacheable(exchange) && strcmp(entry->target, exchange->target) == 0 &&
           send_from_memory(
               api, exchange,
               &(representation){.id = entry->id, .format = entry->format, .repeatable = true});
}

static void make(lw_api *api, lw_exchange *exchange, void *subject)
{
    lw_request *request = subject;
    representation wanted = {.id = request->id,
                             .format = read_format(exchange, request->generator),
                             .repeatable = !request->seed_was_drawn};
    remember_url(api, exchange, &wanted);
    waiting *self =
        wanted.format && !send_from_memory(api, exchange, &wanted) ? malloc(sizeof *self) : NULL;
    if (!self) {
        if (!exchange->answered)
            lw_exchange_fail_memory(exchange);
        lw_request_free(request);
        return;
    }
    *self = (waiting){.waiter = {.kind = LW_WAITER_CLIENT, .on_end = on_made},
                      .exchange = exchange,
                      .representation = wanted};
    exchange->on_close = stop_waiting;
    exchange->holder = self;
    lw_levels_wait(api->levels, request, &self->waiter);
}

void lw_make_level(lw_api *api, lw_exchange *exchange)
{
    static const lw_input_reader READER = {lw_input_parse_request, make, lw_input_discard_request,
                                           .has_formats = true};
    if (!send_by_url(api, exchange))
        lw_input_read(&READER, exchange);
}

static void refuse_unknown(lw_exchange *exchange)
{
    lw_error error;
    lw_fail(&error, LW_NOT_FOUND, NULL,
            "No level with that id is stored. Post its request again to get the same level.");
    lw_exchange_fail(exchange, &error);
}

static void on_found(void *context, lw_blob *document)
{
    waiting *self = context;
    if (document)
        deliver(self->exchange, self->representation, document);
    else
        refuse_unknown(self->exchange);
    lw_exchange_release(self->exchange);
    free(self);
}

void lw_get_level(lw_api *api, lw_exchange *exchange)
{
    representation wanted = {.format = read_format(exchange, NULL), .repeatable = true};
    if (!lw_id_read(exchange->subject, &wanted.id))
        refuse_unknown(exchange);
    if (exchange->answered || send_from_memory(api, exchange, &wanted))
        return;
    waiting *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (waiting){.exchange = lw_exchange_hold(exchange), .representation = wanted};
    lw_levels_find(api->levels, &wanted.id, on_found, self);
}
