#include "server/api/reply.h"

#include "proto/formats/formats.h"
#include "server/base/gzip.h"

#include <endian.h>
#include <stdlib.h>

#define GZIP_SUFFIX ".gz"

enum {
    SMALLEST_TO_COMPRESS = 1024, /* of bodies that are not cached: less fits in a packet as it is */
    COMPRESSION_STEP = 32 << 10,
};

/* As work, in units of a generator's, for each byte of the source. */
static const double COMPRESSING_WORK = 50;

typedef struct variant_key {
    char text[LW_REPLY_KEY_SIZE + sizeof GZIP_SUFFIX];
} variant_key;

/* The making of one body, or of its compressed form. */
typedef struct encoding {
    /* The loop's. */
    variant_key key;
    lw_api *api;
    lw_ring recipients;
    void (*count_references)(const void *argument, int change);
    size_t charge; /* of a large body, which its first recipient bears from before it is built */

    /* The workers', until the task ends. */
    lw_task task;
    lw_body_writer *write; /* NULL to compress */
    const void *argument;
    lw_blob *source;
    lw_allowance allowance;
    size_t compressed; /* how much of the source is */
    lw_gzip gzip;
    lw_buffer output;
    lw_blob *bytes;
    lw_error error; /* if there are no bytes */
} encoding;

typedef struct recipient {
    lw_ring link;
    encoding *awaited;
    lw_exchange *exchange;
    lw_reply reply;
} recipient;

static void encode(lw_exchange *exchange, const lw_reply *reply, lw_blob *source, bool compress);

static bool is_compressible(const lw_reply *reply)
{
    return strcmp(reply->media_type, LW_JSON_TYPE) == 0 || strstr(reply->media_type, "xml");
}

static bool takes_gzip(const lw_exchange *exchange)
{
    static const char HEADER[] = "Accept-Encoding";
    if (!lw_exchange_header(exchange, HEADER))
        return false;
    double weight = lw_exchange_preference(exchange, HEADER, "gzip");
    if (weight < 0)
        weight = lw_exchange_preference(exchange, HEADER, "*");
    return weight > 0 && weight >= lw_exchange_preference(exchange, HEADER, "identity");
}

bool lw_reply_negotiate_gzip(lw_exchange *exchange)
{
    lw_exchange_vary(exchange, "Accept-Encoding");
    return takes_gzip(exchange);
}

static variant_key key_of(const lw_reply *reply, bool compressed)
{
    variant_key key;
    stpcpy(stpcpy(key.text, reply->key), compressed && reply->key[0] ? GZIP_SUFFIX : "");
    return key;
}

/* A strong tag stands for the very bytes, which a release may change under the same key. */
static void write_tag(char *tag, const lw_reply *reply, const lw_blob *bytes, bool compressed)
{
    uint32_t checksum = htobe32(bytes->checksum);
    char *end = stpcpy(stpcpy(stpcpy(tag, "\""), key_of(reply, compressed).text), "-");
    sodium_bin2hex(end, 2 * sizeof checksum + 1, (const unsigned char *)&checksum, sizeof checksum);
    stpcpy(end + 2 * sizeof checksum, "\"");
}

static void send_bytes(lw_exchange *exchange, const lw_reply *reply, lw_blob *bytes,
                       bool compressed)
{
    char tag[sizeof(variant_key) + sizeof "\"-12345678\""];
    bool unchanged = false;
    if (reply->key[0]) {
        const char *known =
            lw_exchange_only_reads(exchange) ? lw_exchange_header(exchange, "If-None-Match") : NULL;
        write_tag(tag, reply, bytes, compressed);
        lw_exchange_add_header(exchange, "ETag", tag);
        unchanged = known && (strstr(known, tag) || strcmp(known, "*") == 0);
    }
    if (reply->level.text[0])
        lw_exchange_add_header(exchange, "X-Cache", reply->missed ? "miss" : "hit");
    if (is_compressible(reply))
        lw_exchange_vary(exchange, "Accept-Encoding");
    if (compressed && !unchanged)
        lw_exchange_add_header(exchange, "Content-Encoding", "gzip");
    lw_exchange_add_header(exchange, "Cache-Control", reply->cache_control);
    /* With 304, libmicrohttpd sends only the length of the bytes. */
    lw_exchange_reply(exchange, unchanged ? 304 : reply->status,
                      unchanged ? NULL : reply->media_type, bytes);
}

static void send_body(lw_exchange *exchange, const lw_reply *reply, lw_blob *body)
{
    /* Bytes that others share would be there without this exchange. */
    bool own = !reply->key[0] || reply->missed;
    lw_error error;
    if (own && !lw_exchange_charge(exchange, body->length, &error))
        lw_exchange_fail(exchange, &error);
    else if ((reply->key[0] || body->length >= SMALLEST_TO_COMPRESS) && takes_gzip(exchange) &&
             is_compressible(reply))
        encode(exchange, reply, body, true);
    else
        send_bytes(exchange, reply, body, false);
}

/* On a worker. Returns false, for there is no more to do. */
static bool finish(encoding *self)
{
    lw_gzip_free(&self->gzip);
    self->bytes = lw_blob_take_until(&self->output, &self->task.stop);
    if (!self->bytes)
        lw_fail_memory(&self->error);
    return false;
}

static bool write_step(lw_task *task)
{
    encoding *self = LW_OWNER(task, encoding, task);
    const lw_body_def def = {self->argument, self->source, &self->allowance};
    return self->write(&def, &self->output, &self->error) && finish(self);
}

static bool compress_step(lw_task *task)
{
    encoding *self = LW_OWNER(task, encoding, task);
    size_t left = self->source->length - self->compressed;
    bool last = left <= COMPRESSION_STEP;
    lw_gzip_add(&self->gzip, self->source->data + self->compressed, last ? left : COMPRESSION_STEP,
                last ? LW_GZIP_LAST : LW_GZIP_MORE, &self->output);
    self->compressed += COMPRESSION_STEP;
    return !last || finish(self);
}

static void on_encoded(lw_task *task);

/* `work` picks the lane. The try may then do as much work as any task in that lane. */
static void submit_try(encoding *self, double work)
{
    self->allowance.granted.work = lw_lane_limit(work);
    self->task = (lw_task){.step = write_step, .on_end = on_encoded};
    lw_pool_submit(self->api->side_pool, &self->task, work);
}

static recipient *first_recipient(const encoding *self)
{
    return LW_OWNER(self->recipients.next, recipient, link);
}

/* A body that turned out to need more time or memory is tried again, in the lane for that much and
 * with the memory set aside. Returns whether it is. */
static bool try_again(encoding *self)
{
    size_t bytes = self->allowance.granted.bytes;
    if (lw_ring_is_empty(&self->recipients) || !lw_allowance_raise(&self->allowance))
        return false;
    if (self->allowance.granted.bytes > bytes) {
        self->charge = self->allowance.granted.bytes;
        if (!lw_exchange_charge(first_recipient(self)->exchange, self->charge, &self->error))
            return false;
    }
    submit_try(self, self->allowance.granted.work);
    return true;
}

static void on_encoded(lw_task *task)
{
    encoding *self = LW_OWNER(task, encoding, task);
    if (self->write && !self->bytes && try_again(self))
        return;
    lw_index_remove(&self->api->encodings, self->key.text);
    self->api->metrics->compressed += self->bytes && !self->write;
    if (self->bytes && self->key.text[0])
        lw_cache_put(&self->api->levels->cache, self->key.text, self->bytes);
    for (lw_ring *link = NULL; (link = lw_ring_pop(&self->recipients));) {
        recipient *each = LW_OWNER(link, recipient, link);
        each->exchange->on_close = NULL;
        if (!self->bytes)
            lw_exchange_fail(each->exchange, &self->error);
        else if (self->write)
            send_body(each->exchange, &each->reply, self->bytes);
        else
            send_bytes(each->exchange, &each->reply, self->bytes, true);
        free(each);
    }
    lw_gzip_free(&self->gzip);
    lw_buffer_free(&self->output);
    if (self->count_references)
        self->count_references(self->argument, -1);
    lw_blob_release(self->source);
    lw_blob_release(self->bytes);
    free(self);
}

/* The last recipient to go cancels the work. Until then a large body is charged to whichever is
 * first. That cannot fail, since the one that went has just released as much. */
static void stop_waiting(void *holder)
{
    recipient *self = holder;
    encoding *awaited = self->awaited;
    lw_ring_remove(&self->link);
    free(self);
    lw_error ignored;
    if (lw_ring_is_empty(&awaited->recipients)) {
        lw_index_remove(&awaited->api->encodings, awaited->key.text);
        lw_task_cancel(&awaited->task);
    } else if (awaited->charge > 0) {
        lw_exchange_charge(first_recipient(awaited)->exchange, awaited->charge, &ignored);
    }
}

/* Compressing is quick and is never refused, so a cached level is served however full the queue. */
static encoding *start_encoding(lw_api *api, const lw_reply *reply, lw_blob *source, bool compress,
                                lw_error *error)
{
    if (!compress && !reply->missed && !lw_pool_has_room(api->side_pool, 0, error))
        return NULL;
    encoding *self = malloc(sizeof *self);
    if (!self) {
        lw_fail_memory(error);
        return NULL;
    }
    *self = (encoding){.key = key_of(reply, compress),
                       .api = api,
                       .write = compress ? NULL : reply->write,
                       .argument = reply->argument,
                       .source = lw_blob_hold(source)};
    if (!compress && reply->count_references) {
        self->count_references = reply->count_references;
        self->count_references(self->argument, 1);
    }
    lw_ring_init(&self->recipients);
    if (self->key.text[0])
        lw_index_add(&api->encodings, self->key.text); /* without it, nobody shares the work */
    double length = source ? (double)source->length : 0;
    if (compress) {
        self->task = (lw_task){.step = compress_step, .on_end = on_encoded};
        lw_pool_submit(api->gzip_pool, &self->task, length * COMPRESSING_WORK);
    } else {
        const lw_cost limit = {api->settings->max_work, (size_t)api->settings->request_bytes};
        self->allowance = lw_allowance_within(limit, &self->task.stop);
        submit_try(self, length * LW_DOCUMENT_READING_WORK);
    }
    return self;
}

static void encode(lw_exchange *exchange, const lw_reply *reply, lw_blob *source, bool compress)
{
    lw_api *api = exchange->context;
    if (exchange->answered)
        return;
    recipient *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    lw_error error;
    char *key = lw_index_find(&api->encodings, key_of(reply, compress).text);
    encoding *awaited = key ? LW_OWNER(key, encoding, key.text)
                            : start_encoding(api, reply, source, compress, &error);
    if (!awaited) {
        free(self);
        lw_exchange_fail(exchange, &error);
        return;
    }
    *self = (recipient){.awaited = awaited, .exchange = exchange, .reply = *reply};
    lw_ring_append(&awaited->recipients, &self->link);
    exchange->on_close = stop_waiting;
    exchange->holder = self;
}

static lw_blob *look_up(lw_api *api, const lw_reply *reply, bool compressed)
{
    variant_key key = key_of(reply, compressed);
    return reply->level.text[0] ? lw_levels_cached(api->levels, &reply->level, key.text)
                                : lw_cache_get(&api->levels->cache, key.text, NULL);
}

bool lw_reply_from_cache(lw_exchange *exchange, const lw_reply *reply)
{
    lw_blob *compressed = takes_gzip(exchange) ? look_up(exchange->context, reply, true) : NULL;
    lw_blob *body = compressed ? NULL : look_up(exchange->context, reply, false);
    if (compressed)
        send_bytes(exchange, reply, compressed, true);
    else if (body)
        send_body(exchange, reply, body);
    return compressed || body;
}

void lw_reply_send(lw_exchange *exchange, const lw_reply *reply, lw_blob *source)
{
    if (reply->write)
        encode(exchange, reply, source, false);
    else
        send_body(exchange, reply, source);
}

void lw_reply_json(lw_exchange *exchange, unsigned status, lw_buffer *body)
{
    lw_reply reply = {.status = status, .media_type = LW_JSON_TYPE, .cache_control = "no-store"};
    lw_blob *bytes = lw_blob_take(body);
    if (bytes)
        send_body(exchange, &reply, bytes);
    else
        lw_exchange_fail_memory(exchange);
    lw_blob_release(bytes);
}
