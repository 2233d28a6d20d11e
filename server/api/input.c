#include "server/api/input.h"

#include "proto/requests/request.h"
#include "server/api/reply_task.h"

#include <stdlib.h>

enum {
    /* Parsing this much takes about a fifth of a millisecond at worst. */
    MOST_BYTES_ON_LOOP = 4096,

    /* At worst, this much makes a tree of 5 MiB. */
    MOST_BYTES_ON_SIDE_POOL = 64 << 10,
};

typedef struct reading {
    lw_reply_task task;
    const lw_input_reader *reader;
    const lw_settings *settings;
    lw_game_folder *game;
    lw_buffer body;
    json_t *query;
    void *parsed;
    size_t size;
} reading;

static bool parse(reading *self, lw_error *error)
{
    const lw_stop *stop = &self->task.base.stop;
    json_t *object = self->body.length > 0
                         ? lw_json_read_until(self->body.data, self->body.length, stop, error)
                         : json_incref(self->query);
    bool merged =
        object && (object == self->query ||
                   json_object_update_recursive(object, self->query) == 0 || lw_fail_memory(error));
    const lw_input input = {object, self->settings, self->game, stop};
    self->parsed = merged ? self->reader->read(&input, &self->size, error) : NULL;
    json_decref(object);
    return self->parsed != NULL;
}

static void proceed(reading *self, lw_exchange *exchange)
{
    lw_error error;
    if (!lw_exchange_charge(exchange, self->size, &error)) {
        lw_exchange_fail(exchange, &error);
        return;
    }
    /* After a reload the URL may stand for another level, and must not be remembered as this one.
     */
    lw_api *api = exchange->context;
    if (self->game != api->game)
        exchange->target[0] = '\0';
    self->reader->proceed(api, exchange, self->parsed);
    self->parsed = NULL;
}

static void clear(reading *self)
{
    if (self->parsed)
        self->reader->discard(self->parsed);
    lw_buffer_free(&self->body);
    json_decref(self->query);
    lw_game_folder_release(self->game);
}

static lw_outcome step(lw_reply_task *task)
{
    return parse(LW_OWNER(task, reading, task), &task->error) ? LW_SUCCEEDED : LW_FAILED;
}

static void finish(lw_reply_task *task)
{
    proceed(LW_OWNER(task, reading, task), task->exchange);
}

static void destroy(lw_reply_task *task)
{
    reading *self = LW_OWNER(task, reading, task);
    clear(self);
    free(self);
}

/* Each request in the body is an object, and may name the largest preset. */
static double reading_work(const reading *self)
{
    const double built_in_preset_bytes = 2000;
    double requests = 1;
    for (size_t i = 0; self->reader->lists_requests && i < self->body.length &&
                       requests < self->settings->max_batch;
         i++)
        requests += self->body.data[i] == '{';
    double preset_bytes = built_in_preset_bytes + (double)self->game->largest_preset;
    return LW_PARSING_WORK * ((double)self->body.length + requests * preset_bytes);
}

/* Takes over what `begun` holds. */
static void read_off_loop(reading *begun, lw_exchange *exchange)
{
    static const lw_reply_task_ops OPS = {step, finish, destroy};
    lw_api *api = exchange->context;
    reading *self = malloc(sizeof *self);
    if (!self) {
        clear(begun);
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = *begun;
    size_t length = self->body.length;
    lw_reply_task_start(&self->task, &OPS, exchange,
                        length > MOST_BYTES_ON_SIDE_POOL ? api->large_body_pool : api->side_pool,
                        reading_work(self));
}

/* A few bytes may name a preset that holds many rooms. */
static bool is_slow(const reading *self)
{
    bool may_name_preset = self->body.length > 0 || json_object_get(self->query, "preset");
    size_t length = self->body.length + (may_name_preset ? self->game->largest_preset : 0);
    return self->reader->lists_requests || length > MOST_BYTES_ON_LOOP;
}

void lw_input_read(const lw_input_reader *reader, lw_exchange *exchange)
{
    const lw_api *api = exchange->context;
    lw_error error;
    reading self = {.reader = reader,
                    .settings = api->settings,
                    .game = lw_game_folder_hold(api->game),
                    .query = lw_exchange_query(exchange, &error)};
    if (reader->has_formats)
        json_object_del(self.query, "format");
    if (reader->has_formats && json_object_del(self.query, "tileset") == 0)
        json_object_del(self.query, "terrain");
    /* A GET is cached by its URL alone, so a body must have no say in it. */
    if (!lw_exchange_only_reads(exchange)) {
        self.body = exchange->body;
        exchange->body = (lw_buffer){0};
    }
    if (self.query && is_slow(&self)) {
        read_off_loop(&self, exchange);
        return;
    }
    if (self.query && parse(&self, &error))
        proceed(&self, exchange);
    else
        lw_exchange_fail(exchange, &error);
    clear(&self);
}
