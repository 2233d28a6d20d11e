/* /v1/levels: getting a level, turning it into the format asked for, and replying. */
#include "server/api/handlers.h"
#include "server/api/input.h"
#include "server/api/reply.h"

#include <stdlib.h>

typedef struct waiting {
    lw_waiter waiter;
    lw_exchange *exchange;
    lw_reply reply;
} waiting;

static bool convert(const void *format, const lw_blob *document, lw_buffer *body, lw_error *error)
{
    return lw_format_convert(format, document->data, document->length, body, error);
}

/* `repeatable` says that the same request would get the same level. */
static lw_reply reply_for(const lw_exchange *exchange, const lw_id *id, const lw_format *format,
                          bool repeatable)
{
    /* A day, not for ever, since a corrected generator gives the same URL another level. A shared
     * cache must not hand out what took a key to get. */
    const lw_api *api = exchange->context;
    const char *lasting =
        api->access->keys.count > 0 ? "private, max-age=86400" : "public, max-age=86400";
    lw_reply reply = {.status = 200,
                      .media_type = format->media_type,
                      .cache_control =
                          repeatable && lw_exchange_only_reads(exchange) ? lasting : "no-store",
                      .write = format->write ? convert : NULL,
                      .argument = format,
                      .level = *id};
    char *end = stpcpy(reply.key, id->text);
    if (format->write)
        stpcpy(stpcpy(end, "."), format->name);
    return reply;
}

static void stop_waiting(void *holder)
{
    waiting *self = holder;
    lw_waiter_cancel(&self->waiter);
    free(self);
}

static void on_made(lw_waiter *waiter, lw_blob *document, const lw_error *error)
{
    waiting *self = LW_OWNER(waiter, waiting, waiter);
    self->exchange->on_close = NULL;
    self->reply.missed = waiter->missed;
    if (document)
        lw_reply_send(self->exchange, &self->reply, document);
    else
        lw_exchange_fail(self->exchange, error);
    free(self);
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

static void remember_url(lw_api *api, const lw_exchange *exchange, const lw_request *request,
                         const lw_format *format)
{
    if (request->seed_was_drawn || !url_is_cacheable(exchange))
        return;
    lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    *entry = (lw_url_entry){.id = request->id, .format = format};
    memcpy(entry->target, exchange->target, sizeof entry->target);
}

/* Returns whether that answered the exchange. */
static bool send_by_url(lw_api *api, lw_exchange *exchange)
{
    const lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    if (!url_is_cacheable(exchange) || strcmp(entry->target, exchange->target) != 0)
        return false;
    lw_reply reply = reply_for(exchange, &entry->id, entry->format, true);
    return lw_reply_from_cache(exchange, &reply);
}

/* NULL if the reply is already on its way, from the cache or as a failure. */
static waiting *begin_waiting(lw_exchange *exchange, const lw_id *id, const lw_format *format,
                              bool repeatable)
{
    lw_reply reply = reply_for(exchange, id, format, repeatable);
    if (repeatable && lw_reply_from_cache(exchange, &reply))
        return NULL;
    waiting *self = malloc(sizeof *self);
    if (self)
        *self = (waiting){.exchange = exchange, .reply = reply};
    else
        lw_exchange_fail_memory(exchange);
    return self;
}

static void make(lw_api *api, lw_exchange *exchange, void *parsed)
{
    lw_request *request = parsed;
    const lw_format *format = read_format(exchange, request->generator);
    if (format)
        remember_url(api, exchange, request, format);
    waiting *self =
        format ? begin_waiting(exchange, &request->id, format, !request->seed_was_drawn) : NULL;
    if (!self) {
        lw_request_free(request);
        return;
    }
    self->waiter = (lw_waiter){.kind = LW_WAITER_CLIENT, .on_end = on_made};
    exchange->on_close = stop_waiting;
    exchange->holder = self;
    exchange->if_late = "Ask for less work, post it to /v1/jobs";
    lw_levels_wait(api->levels, request, &self->waiter);
}

static void *read_request(const json_t *object, const lw_settings *settings, size_t *size,
                          lw_error *error)
{
    lw_request *request = lw_request_parse(object, settings->max_work, error);
    *size = request ? lw_arena_size(&request->arena) : 0;
    return request;
}

static void discard_request(void *request)
{
    lw_request_free(request);
}

void lw_make_level(lw_api *api, lw_exchange *exchange)
{
    static const lw_input_reader READER = {
        .read = read_request, .proceed = make, .discard = discard_request, .has_formats = true};
    if (send_by_url(api, exchange))
        return;
    /* A level with no seed is sure to be new, so a full queue need not cost the parsing. */
    lw_error error;
    bool is_new = (lw_exchange_only_reads(exchange) || exchange->body.length == 0) &&
                  !lw_exchange_parameter(exchange, "seed");
    if (is_new && !lw_levels_have_room(api->levels, &error))
        lw_exchange_fail(exchange, &error);
    else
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
        lw_reply_send(self->exchange, &self->reply, document);
    else
        refuse_unknown(self->exchange);
    lw_exchange_release(self->exchange);
    free(self);
}

void lw_get_level(lw_api *api, lw_exchange *exchange)
{
    lw_id id;
    const lw_format *format = read_format(exchange, NULL);
    if (!lw_id_read(exchange->subject, &id))
        refuse_unknown(exchange);
    waiting *self = exchange->answered ? NULL : begin_waiting(exchange, &id, format, true);
    if (!self)
        return;
    lw_exchange_hold(exchange);
    lw_levels_find(api->levels, &id, on_found, self);
}
