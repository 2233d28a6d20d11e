/* The routes whose replies follow from the game folder: its contents, its images, and the list of
 * generators and the OpenAPI document, in which its presets have the first claim to a name. */
#include "proto/generators.h"
#include "proto/openapi.h"
#include "server/api/handlers.h"
#include "server/api/reply.h"

static void count_references(const void *folder, int change)
{
    if (change > 0)
        lw_game_folder_hold((lw_game_folder *)folder);
    else
        lw_game_folder_release((lw_game_folder *)folder);
}

static bool write_json(json_t *value, lw_buffer *body, lw_error *error)
{
    lw_json_write(body, value);
    lw_buffer_text(body, "\n");
    return lw_buffer_ok(body, error);
}

static bool write_contents(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    return write_json(lw_game_folder_describe(def->argument), body, error);
}

static bool write_generators(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    return write_json(lw_generators_document(def->argument), body, error);
}

static bool write_openapi(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    return write_json(lw_openapi_document(def->argument), body, error);
}

static void send_json(const lw_api *api, lw_exchange *exchange, const char *name,
                      lw_body_writer *write)
{
    lw_reply reply = {.status = 200,
                      .media_type = LW_JSON_TYPE,
                      .cache_control = "no-cache",
                      .write = write,
                      .argument = api->game,
                      .count_references = count_references};
    snprintf(reply.key, sizeof reply.key, "%s.%d", name, api->game_reloads);
    if (!lw_reply_from_cache(exchange, &reply))
        lw_reply_send(exchange, &reply, NULL);
}

void lw_get_game(lw_api *api, lw_exchange *exchange)
{
    send_json(api, exchange, "game", write_contents);
}

void lw_get_generators(lw_api *api, lw_exchange *exchange)
{
    send_json(api, exchange, "generators", write_generators);
}

void lw_get_openapi(lw_api *api, lw_exchange *exchange)
{
    send_json(api, exchange, "openapi", write_openapi);
}

void lw_get_game_tileset(lw_api *api, lw_exchange *exchange)
{
    char name[LW_FIELD_PATH_SIZE] = "";
    if (lw_has_extension(exchange->subject, ".png"))
        snprintf(name, sizeof name, "%.*s", (int)(strlen(exchange->subject) - strlen(".png")),
                 exchange->subject);
    const lw_game_tileset *tileset = lw_game_tileset_named(api->game, name);
    if (!tileset || tileset->count == 0) {
        lw_error error;
        lw_fail(&error, LW_NOT_FOUND, NULL,
                "The game folder has no such image. /v1/game lists those of its tilesets.");
        lw_exchange_fail(exchange, &error);
        return;
    }
    lw_reply reply = {.status = 200, .media_type = "image/png", .cache_control = "no-cache"};
    snprintf(reply.key, sizeof reply.key, "%s.png", tileset->digest.text);
    if (lw_reply_from_cache(exchange, &reply))
        return;
    lw_blob *image = lw_blob_copy(tileset->png.data, tileset->png.length);
    if (image) {
        lw_cache_put(&api->levels->cache, reply.key, image);
        lw_reply_send(exchange, &reply, image);
    } else {
        lw_exchange_fail_memory(exchange);
    }
    lw_blob_release(image);
}
