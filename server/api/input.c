#include "server/api/input.h"

#include "server/api/reply_task.h"

#include <stdlib.h>

enum {
    /* Parsing this much takes about a fifth of a millisecond at worst. */
    MOST_BYTES_ON_LOOP = 4096
};

typedef struct reading {
    lw_reply_task task;
    const lw_input_reader *reader;
    const lw_settings *settings;
    lw_buffer body;
    json_t *query;
    void *parsed;
} reading;

static void *parse(const lw_input_reader *reader, const lw_buffer *body, json_t *query,
                   const lw_settings *settings, lw_error *error)
{
    if (body->length == 0)
        return reader->read(query, settings, error);
    json_t *object = lw_json_read(body->data, body->length, error);
    bool merged =
        object && (json_object_update_recursive(object, query) == 0 || lw_fail_memory(error));
    void *parsed = merged ? reader->read(object, settings, error) : NULL;
    json_decref(object);
    return parsed;
}

static lw_outcome step(lw_reply_task *task)
{
    reading *self = LW_OWNER(task, reading, task);
    self->parsed = parse(self->reader, &self->body, self->query, self->settings, &task->error);
    return self->parsed ? LW_SUCCEEDED : LW_FAILED;
}

static void finish(lw_reply_task *task)
{
    reading *self = LW_OWNER(task, reading, task);
    json_decref(self->query); /* the result may share values with it, and go to another thread */
    self->query = NULL;
    self->reader->proceed(task->exchange->context, task->exchange, self->parsed);
    self->parsed = NULL;
}

static void destroy(lw_reply_task *task)
{
    reading *self = LW_OWNER(task, reading, task);
    if (self->parsed)
        self->reader->discard(self->parsed);
    lw_buffer_free(&self->body);
    json_decref(self->query);
    free(self);
}

static void read_on_side_pool(const lw_input_reader *reader, lw_exchange *exchange, json_t *query)
{
    static const lw_reply_task_ops OPS = {step, finish, destroy};
    lw_api *api = exchange->context;
    reading *self = malloc(sizeof *self);
    if (!self) {
        json_decref(query);
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (reading){
        .reader = reader, .settings = api->settings, .body = exchange->body, .query = query};
    exchange->body = (lw_buffer){0};
    /* As work, a byte is like a hundred cells, which puts the largest bodies behind the rest. */
    lw_reply_task_start(&self->task, &OPS, exchange, api->side_pool,
                        100.0 * (double)self->body.length, false);
}

void lw_input_read(const lw_input_reader *reader, lw_exchange *exchange)
{
    lw_api *api = exchange->context;
    lw_error error;
    json_t *query = lw_exchange_query(exchange, &error);
    if (reader->has_formats)
        json_object_del(query, "format");
    /* A GET is cached by its URL alone, so a body must have no say in it. */
    if (lw_exchange_only_reads(exchange))
        exchange->body.length = 0;
    if (query && exchange->body.length > MOST_BYTES_ON_LOOP) {
        read_on_side_pool(reader, exchange, query);
        return;
    }
    void *parsed = query ? parse(reader, &exchange->body, query, api->settings, &error) : NULL;
    json_decref(query);
    if (parsed)
        reader->proceed(api, exchange, parsed);
    else
        lw_exchange_fail(exchange, &error);
}

void *lw_input_parse_request(const json_t *object, const lw_settings *settings, lw_error *error)
{
    return lw_request_parse(object, settings->max_work, error);
}

void lw_input_discard_request(void *request)
{
    lw_request_free(request);
}
