#include "server/api/input.h"

#include "server/api/reply_task.h"

#include <stdlib.h>

enum {
    /* Parsing this much takes about a fifth of a millisecond at worst. */
    MOST_BYTES_ON_LOOP = 4096
};

typedef struct reading {
    lw_chore chore;
    const lw_intake *intake;
    const lw_settings *settings;
    lw_buffer body;
    json_t *query;
    void *subject;
} reading;

static void *read_subject(const lw_intake *intake, const lw_buffer *body, json_t *query,
                          const lw_settings *settings, lw_error *error)
{
    if (body->length == 0)
        return intake->read(query, settings, error);
    json_t *object = lw_json_read(body->data, body->length, error);
    bool merged =
        object && (json_object_update_recursive(object, query) == 0 || lw_fail_memory(error));
    void *subject = merged ? intake->read(object, settings, error) : NULL;
    json_decref(object);
    return subject;
}

static lw_outcome step(lw_chore *chore)
{
    reading *self = LW_OWNER(chore, reading, chore);
    self->subject =
        read_subject(self->intake, &self->body, self->query, self->settings, &chore->error);
    return self->subject ? LW_SUCCEEDED : LW_FAILED;
}

static void finish(lw_chore *chore)
{
    reading *self = LW_OWNER(chore, reading, chore);
    json_decref(self->query); /* the subject may share values with it, and go to another thread */
    self->query = NULL;
    self->intake->proceed(chore->exchange->context, chore->exchange, self->subject);
    self->subject = NULL;
}

static void destroy(lw_chore *chore)
{
    reading *self = LW_OWNER(chore, reading, chore);
    if (self->subject)
        self->intake->discard(self->subject);
    lw_buffer_free(&self->body);
    json_decref(self->query);
    free(self);
}

static void read_aside(const lw_intake *intake, lw_exchange *exchange, json_t *query)
{
    static const lw_chore_kind KIND = {step, finish, destroy};
    lw_daemon *daemon = exchange->context;
    reading *self = malloc(sizeof *self);
    if (!self) {
        json_decref(query);
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (reading){
        .intake = intake, .settings = daemon->settings, .body = exchange->body, .query = query};
    exchange->body = (lw_buffer){0};
    /* As work, a byte is like a hundred cells, which puts the largest bodies behind the rest. */
    lw_chore_start(&self->chore, &KIND, exchange, daemon->side_pool,
                   100.0 * (double)self->body.length, false);
}

void lw_intake_start(const lw_intake *intake, lw_exchange *exchange)
{
    lw_daemon *daemon = exchange->context;
    lw_error error;
    json_t *query = lw_exchange_query(exchange, &error);
    if (intake->has_formats)
        json_object_del(query, "format");
    /* A GET is cached by its URL alone, so a body must have no say in it. */
    if (lw_exchange_only_reads(exchange))
        exchange->body.length = 0;
    if (query && exchange->body.length > MOST_BYTES_ON_LOOP) {
        read_aside(intake, exchange, query);
        return;
    }
    void *subject =
        query ? read_subject(intake, &exchange->body, query, daemon->settings, &error) : NULL;
    json_decref(query);
    if (subject)
        intake->proceed(daemon, exchange, subject);
    else
        lw_exchange_fail(exchange, &error);
}

void *lw_intake_read_request(const json_t *object, const lw_settings *settings, lw_error *error)
{
    return lw_request_parse(object, settings->max_work, error);
}

void lw_intake_discard_request(void *request)
{
    lw_request_free(request);
}
