/* /v1/levels: getting a level, turning it into the format asked for, and replying. */
#include "proto/game/requests.h"
#include "server/api/export.h"
#include "server/api/handlers.h"
#include "server/api/input.h"

#include <stdlib.h>

typedef struct waiting {
    lw_waiter waiter;
    lw_exchange *exchange;
    lw_reply reply;
} waiting;

static lw_reply reply_for(const lw_id *id)
{
    lw_reply reply = {.status = 200, .cache_control = "no-store", .level = *id};
    memcpy(reply.key, id->text, sizeof id->text);
    return reply;
}

/* For a request that would get the same level again. That is for a day, not for ever, since a
 * corrected generator gives the same URL another level; but what is `editable` in the game folder
 * can change at any time. A shared cache must not hand out what took a key to get. */
static void allow_caching(const lw_exchange *exchange, bool editable, lw_reply *reply)
{
    static const char *const POLICIES[2][2] = {{"public, max-age=86400", "private, max-age=86400"},
                                               {"public, no-cache", "private, no-cache"}};
    const lw_api *api = exchange->context;
    if (lw_exchange_only_reads(exchange))
        reply->cache_control = POLICIES[editable][api->access->keys.count > 0];
}

static void end_waiting(waiting *self)
{
    lw_reply_release_argument(&self->reply);
    free(self);
}

static void stop_waiting(void *holder)
{
    waiting *self = holder;
    lw_waiter_cancel(&self->waiter);
    end_waiting(self);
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
    end_waiting(self);
}

static bool url_is_cacheable(const lw_exchange *exchange)
{
    return lw_exchange_only_reads(exchange) && exchange->target[0] != '\0';
}

static void remember_url(lw_api *api, const lw_exchange *exchange, const lw_reply *reply,
                         bool editable)
{
    lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    *entry =
        (lw_url_entry){.id = reply->level, .media_type = reply->media_type, .editable = editable};
    memcpy(entry->target, exchange->target, sizeof entry->target);
    memcpy(entry->key, reply->key, sizeof entry->key);
}

/* Returns whether that answered the exchange. */
static bool send_by_url(lw_api *api, lw_exchange *exchange)
{
    const lw_url_entry *entry = lw_url_cache_slot(api->url_cache, exchange->target);
    if (!url_is_cacheable(exchange) || strcmp(entry->target, exchange->target) != 0)
        return false;
    lw_reply reply = reply_for(&entry->id);
    reply.media_type = entry->media_type;
    memcpy(reply.key, entry->key, sizeof reply.key);
    allow_caching(exchange, entry->editable, &reply);
    return lw_reply_from_cache(exchange, &reply);
}

/* Takes over the reply's argument. NULL if the reply is already on its way, from the cache or as a
 * failure. */
static waiting *begin_waiting(lw_exchange *exchange, const lw_reply *reply, bool repeatable)
{
    bool cached = repeatable && lw_reply_from_cache(exchange, reply);
    waiting *self = cached ? NULL : malloc(sizeof *self);
    if (self) {
        *self = (waiting){.exchange = exchange, .reply = *reply};
        return self;
    }
    if (!cached)
        lw_exchange_fail_memory(exchange);
    lw_reply_release_argument(reply);
    return NULL;
}

static void make(lw_api *api, lw_exchange *exchange, void *parsed)
{
    lw_request *request = parsed;
    lw_reply reply = reply_for(&request->id);
    bool sound = lw_export_read(exchange, request->generator, &reply);
    if (sound && !request->seed_was_drawn) {
        bool editable = lw_exchange_parameter(exchange, "tileset") || request->names_game_preset;
        allow_caching(exchange, editable, &reply);
        if (url_is_cacheable(exchange))
            remember_url(api, exchange, &reply, editable);
    }
    waiting *self = sound ? begin_waiting(exchange, &reply, !request->seed_was_drawn) : NULL;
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

static void *read_request(const lw_input *input, size_t *size, lw_error *error)
{
    lw_request *request =
        lw_game_request_parse(input->game, input->object, input->settings->max_work, error);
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
    end_waiting(self);
}

void lw_get_level(lw_api *api, lw_exchange *exchange)
{
    lw_id id = {0};
    bool known = lw_id_read(exchange->subject, &id);
    lw_reply reply = reply_for(&id);
    if (!lw_export_read(exchange, NULL, &reply))
        return;
    if (!known) {
        refuse_unknown(exchange);
        lw_reply_release_argument(&reply);
        return;
    }
    allow_caching(exchange, lw_exchange_parameter(exchange, "tileset"), &reply);
    waiting *self = begin_waiting(exchange, &reply, true);
    if (!self)
        return;
    lw_exchange_hold(exchange);
    lw_levels_find(api->levels, &id, on_found, self);
}
