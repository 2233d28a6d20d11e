/* /v1/levels: getting a level, turning it into the format asked for, and replying. */
#include "server/api/reply_task.h"
#include "server/api/handlers.h"
#include "server/api/input.h"

#include <stdlib.h>

/* What is to be sent. */
typedef struct order {
    lw_id id;
    const lw_format *format;
    bool repeatable; /* the same request would get the same level */
    bool missed;
} order;

typedef struct waiting {
    lw_claim claim;
    lw_exchange *exchange;
    order order;
} waiting;

typedef struct conversion {
    lw_chore chore;
    order order;
    lw_blob *document;
    lw_blob *converted;
} conversion;

static void send_level(lw_exchange *exchange, const order *wanted, lw_blob *bytes)
{
    const lw_daemon *daemon = exchange->context;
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
        daemon->access.keys.count > 0 ? "private, max-age=86400" : "public, max-age=86400";
    lw_exchange_add_header(exchange, "Cache-Control",
                           reads && wanted->repeatable ? lasting : "no-store");

    const char *known = reads ? lw_exchange_header(exchange, "If-None-Match") : NULL;
    if (known && (strstr(known, tag) || strcmp(known, "*") == 0))
        lw_exchange_reply(exchange, 304, NULL, bytes); /* libmicrohttpd sends only its length */
    else
        lw_exchange_reply(exchange, 200, wanted->format->media_type, bytes);
}

static lw_outcome convert(lw_chore *chore)
{
    conversion *self = LW_OWNER(chore, conversion, chore);
    lw_buffer bytes = {0};
    bool converted = lw_format_convert(self->order.format, self->document->data,
                                       self->document->length, &bytes, &chore->error);
    self->converted = lw_blob_take(&bytes);
    return converted && (self->converted || lw_fail_memory(&chore->error)) ? LW_SUCCEEDED
                                                                           : LW_FAILED;
}

static void send_converted(lw_chore *chore)
{
    conversion *self = LW_OWNER(chore, conversion, chore);
    lw_daemon *daemon = chore->exchange->context;
    lw_cache_put(&daemon->levels.cache, &self->order.id, self->order.format, self->converted);
    send_level(chore->exchange, &self->order, self->converted);
}

static void destroy_conversion(lw_chore *chore)
{
    conversion *self = LW_OWNER(chore, conversion, chore);
    lw_blob_release(self->document);
    lw_blob_release(self->converted);
    free(self);
}

static void deliver(lw_exchange *exchange, order wanted, lw_blob *document)
{
    static const lw_chore_kind KIND = {convert, send_converted, destroy_conversion};
    const double work_per_byte = 1000;
    lw_daemon *daemon = exchange->context;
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
    *self = (conversion){.order = wanted, .document = lw_blob_hold(document)};
    lw_chore_start(&self->chore, &KIND, exchange, daemon->side_pool,
                   work_per_byte * (double)document->length, wanted.missed);
}

/* Returns whether that answered the exchange. */
static bool send_from_memory(lw_daemon *daemon, lw_exchange *exchange, const order *wanted)
{
    lw_blob *bytes = lw_levels_recall(&daemon->levels, &wanted->id, wanted->format);
    if (bytes)
        send_level(exchange, wanted, bytes);
    return bytes != NULL;
}

static void stop_waiting(void *holder)
{
    waiting *self = holder;
    self->exchange->on_close = NULL;
    lw_claim_withdraw(&self->claim);
    free(self);
}

static void on_made(lw_claim *claim, lw_blob *document, const lw_error *error)
{
    waiting *self = LW_OWNER(claim, waiting, claim);
    lw_exchange *exchange = self->exchange;
    order wanted = self->order;
    wanted.missed = claim->missed;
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

static bool has_shortcut(const lw_exchange *exchange)
{
    return lw_exchange_only_reads(exchange) && exchange->target[0] != '\0';
}

static void note_shortcut(lw_daemon *daemon, const lw_exchange *exchange, const order *wanted)
{
    if (!wanted->format || !wanted->repeatable || !has_shortcut(exchange))
        return;
    lw_shortcut *shortcut = lw_shortcut_place(daemon->shortcuts, exchange->target);
    *shortcut = (lw_shortcut){.id = wanted->id, .format = wanted->format};
    memcpy(shortcut->target, exchange->target, sizeof shortcut->target);
}

/* Returns whether that answered the exchange. */
static bool take_shortcut(lw_daemon *daemon, lw_exchange *exchange)
{
    const lw_shortcut *shortcut = lw_shortcut_place(daemon->shortcuts, exchange->target);
    return has_shortcut(exchange) && strcmp(shortcut->target, exchange->target) == 0 &&
           send_from_memory(
               daemon, exchange,
               &(order){.id = shortcut->id, .format = shortcut->format, .repeatable = true});
}

static void make(lw_daemon *daemon, lw_exchange *exchange, void *subject)
{
    lw_request *request = subject;
    order wanted = {.id = request->id,
                    .format = read_format(exchange, request->generator),
                    .repeatable = !request->seed_was_drawn};
    note_shortcut(daemon, exchange, &wanted);
    waiting *self =
        wanted.format && !send_from_memory(daemon, exchange, &wanted) ? malloc(sizeof *self) : NULL;
    if (!self) {
        if (!exchange->answered)
            lw_exchange_fail_memory(exchange);
        lw_request_free(request);
        return;
    }
    *self = (waiting){.claim = {.kind = LW_CLAIM_LEVEL, .on_end = on_made},
                      .exchange = exchange,
                      .order = wanted};
    exchange->on_close = stop_waiting;
    exchange->holder = self;
    lw_levels_claim(&daemon->levels, request, &self->claim);
}

void lw_make_level(lw_daemon *daemon, lw_exchange *exchange)
{
    static const lw_intake INTAKE = {lw_intake_read_request, make, lw_intake_discard_request,
                                     .has_formats = true};
    if (!take_shortcut(daemon, exchange))
        lw_intake_start(&INTAKE, exchange);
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
        deliver(self->exchange, self->order, document);
    else
        refuse_unknown(self->exchange);
    lw_exchange_release(self->exchange);
    free(self);
}

void lw_get_level(lw_daemon *daemon, lw_exchange *exchange)
{
    order wanted = {.format = read_format(exchange, NULL), .repeatable = true};
    if (!lw_id_read(exchange->subject, &wanted.id))
        refuse_unknown(exchange);
    if (exchange->answered || send_from_memory(daemon, exchange, &wanted))
        return;
    waiting *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (waiting){.exchange = lw_exchange_hold(exchange), .order = wanted};
    lw_levels_find(&daemon->levels, &wanted.id, on_found, self);
}
