/* The routes by which the daemon describes itself: the dashboard, tilesets, health and metrics. */
#include "core/generators/table.h"
#include "proto/formats/formats.h"
#include "server/api/handlers.h"
#include "server/api/reply.h"
#include "server/dashboard/dashboard.h"

/* Replies that never change are written on first use, and then found in the memory cache. */
static void send_constant(lw_exchange *exchange, lw_reply reply)
{
    reply.status = 200;
    reply.cache_control = "no-cache";
    if (!lw_reply_from_cache(exchange, &reply))
        lw_reply_send(exchange, &reply, NULL);
}

void lw_get_dashboard(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    lw_dashboard_send(exchange, "index.html");
}

void lw_get_dashboard_file(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    lw_dashboard_send(exchange, exchange->path + strlen("/dashboard/"));
}

static bool write_tileset(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    lw_tileset_png(body, def->argument, LW_TILE_PIXELS);
    return lw_buffer_ok(body, error);
}

static bool write_large_tileset(const lw_body_def *def, lw_buffer *body, lw_error *error)
{
    lw_tileset_png(body, def->argument, 3 * LW_TILE_PIXELS);
    return lw_buffer_ok(body, error);
}

void lw_get_tileset(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    for (int i = 0; LW_GENERATORS[i]; i++) {
        const lw_generator *generator = LW_GENERATORS[i];
        size_t length = strlen(generator->name);
        if (!generator->tileset || strncmp(exchange->subject, generator->name, length) != 0)
            continue;
        bool large = strcmp(exchange->subject + length, "@3x.png") == 0;
        if (!large && strcmp(exchange->subject + length, ".png") != 0)
            continue;
        lw_reply reply = {.media_type = "image/png",
                          .write = large ? write_large_tileset : write_tileset,
                          .argument = generator->tileset};
        snprintf(reply.key, sizeof reply.key, "%s", exchange->subject);
        send_constant(exchange, reply);
        return;
    }
    lw_error error;
    lw_fail(&error, LW_NOT_FOUND, NULL,
            "There is no such tileset. Each is named for its generator, as scene.png is. "
            "For any other image that a Tiled map names, ask for its level with format=tiles.");
    lw_exchange_fail(exchange, &error);
}

static void send_status(lw_exchange *exchange, const char *status)
{
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_exchange_send_json(exchange, 200,
                          json_pack("{ss ss}", "status", status, "version", LW_VERSION));
}

void lw_get_health(lw_api *api, lw_exchange *exchange)
{
    (void)api;
    send_status(exchange, "ok");
}

/* Levels need no store, so a node whose store fails can still be sent requests for them. */
void lw_get_level_readiness(lw_api *api, lw_exchange *exchange)
{
    lw_error error;
    if (!api->leaving)
        send_status(exchange, "ready");
    else if (!lw_fail(&error, LW_SHUTTING_DOWN, NULL, "The daemon is draining before it stops."))
        lw_exchange_fail(exchange, &error);
}

void lw_get_readiness(lw_api *api, lw_exchange *exchange)
{
    if (api->store->failing && !api->leaving)
        lw_exchange_fail(exchange, &api->store->failure);
    else
        lw_get_level_readiness(api, exchange);
}

void lw_get_metrics(lw_api *api, lw_exchange *exchange)
{
    lw_buffer body = {0};
    api->metrics->side_tasks = lw_pool_load(api->side_pool) + lw_pool_load(api->large_body_pool) +
                               lw_pool_load(api->gzip_pool);
    lw_metrics_write(api->metrics, &body);
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_exchange_send(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", &body);
}
