#include "server/api/export.h"

#include "proto/game/art.h"

#include <stdlib.h>

typedef struct art_export {
    int references;
    const lw_format *format;
    lw_game_folder *folder;
    json_t *query;
    lw_art art; /* points into both */
} art_export;

static bool try_export(const lw_format *format, const lw_art *art, const lw_body_def *def,
                       lw_buffer *body, lw_error *error)
{
    const lw_export_def export = {format, art, def->source->data, def->source->length};
    return lw_export_try(&export, def->allowance, body, error);
}

static bool convert(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    return try_export(def->argument, NULL, def, body, error);
}

static bool draw(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    const art_export *self = def->argument;
    return try_export(self->format, &self->art, def, body, error);
}

static void count_references(const void *argument, int change)
{
    art_export *self = (art_export *)argument;
    self->references += change;
    if (self->references > 0)
        return;
    lw_game_folder_release(self->folder);
    json_decref(self->query);
    free(self);
}

static void extend_key(lw_reply *reply, const char *part)
{
    stpcpy(stpcpy(strchr(reply->key, '\0'), "."), part);
}

static void add_format(const lw_format *format, lw_reply *reply)
{
    reply->media_type = format->media_type;
    reply->argument = format;
    if (format->write) {
        reply->write = convert;
        extend_key(reply, format->name);
    }
}

static bool add_art(lw_game_folder *folder, json_t *query, const lw_format *format, lw_reply *reply,
                    lw_error *error)
{
    lw_art art;
    lw_id digest;
    if (!lw_art_read(&art, folder, query, format, error))
        return false;
    if (!art.tileset)
        return true;
    if (!lw_art_digest(&art, &digest, error))
        return false;
    art_export *self = malloc(sizeof *self);
    if (!self)
        return lw_fail_memory(error);
    *self = (art_export){.references = 1,
                         .format = format,
                         .folder = lw_game_folder_hold(folder),
                         .query = json_incref(query),
                         .art = art};
    reply->write = draw;
    reply->argument = self;
    reply->count_references = count_references;
    extend_key(reply, digest.text);
    return true;
}

bool lw_export_read(lw_exchange *exchange, const lw_generator *generator, lw_reply *reply)
{
    const lw_api *api = exchange->context;
    lw_error error;
    const lw_format *format = lw_format_named(lw_exchange_parameter(exchange, "format"), &error);
    bool read = format && (!generator || lw_format_check(format, generator, &error));
    if (read)
        add_format(format, reply);
    if (read && lw_exchange_parameter(exchange, "tileset")) {
        json_t *query = lw_exchange_query(exchange, &error);
        read = query && add_art(api->game, query, format, reply, &error);
        json_decref(query);
    }
    if (!read)
        lw_exchange_fail(exchange, &error);
    return read;
}
