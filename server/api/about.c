/* The routes by which the daemon describes itself: generators, OpenAPI, health and metrics. */
#include "core/generators/table.h"
#include "proto/generators.h"
#include "proto/openapi.h"
#include "server/api/handlers.h"
#include "server/dashboard/dashboard.h"

/* Replies that never change are made on first use, and kept. */
static void send_constant(lw_exchange *exchange, const char *media_type, lw_blob **kept,
                          lw_buffer *made)
{
    if (!*kept)
        *kept = lw_blob_take(made);
    if (!*kept) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    lw_exchange_add_header(exchange, "Cache-Control", "no-cache");
    lw_exchange_reply(exchange, 200, media_type, *kept);
}

static void send_constant_json(lw_exchange *exchange, lw_blob **kept, json_t *(*make)(void))
{
    lw_buffer body = {0};
    if (!*kept) {
        lw_json_write(&body, make());
        lw_buffer_text(&body, "\n");
    }
    send_constant(exchange, LW_JSON_TYPE, kept, &body);
}

void lw_get_generators(lw_api *api, lw_exchange *exchange)
{
    send_constant_json(exchange, &api->constants[LW_CONSTANT_GENERATORS], lw_generators_document);
}

void lw_get_openapi(lw_api *api, lw_exchange *exchange)
{
    send_constant_json(exchange, &api->constants[LW_CONSTANT_OPENAPI], lw_openapi_document);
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

void lw_get_tileset(lw_api *api, lw_exchange *exchange)
{
    for (int i = 0; LW_GENERATORS[i]; i++) {
        const lw_generator *generator = LW_GENERATORS[i];
        size_t length = strlen(generator->name);
        if (!generator->tileset || strncmp(exchange->subject, generator->name, length) != 0)
            continue;
        bool large = strcmp(exchange->subject + length, "@3x.png") == 0;
        if (!large && strcmp(exchange->subject + length, ".png") != 0)
            continue;
        lw_blob **kept = &api->constants[LW_CONSTANT_TILESETS + 2 * i + large];
        lw_buffer body = {0};
        if (!*kept)
            lw_tileset_png(&body, generator->tileset, (large ? 3 : 1) * LW_TILE_PIXELS);
        send_constant(exchange, "image/png", kept, &body);
        return;
    }
    lw_error error;
    lw_fail(&error, LW_NOT_FOUND, NULL,
            "There is no such tileset. Each is named for its generator, as scene.png is.");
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

void lw_get_readiness(lw_api *api, lw_exchange *exchange)
{
    lw_error error = api->store->failure;
    if (api->leaving)
        lw_fail(&error, LW_SHUTTING_DOWN, NULL, "The daemon is draining before it stops.");
    if (api->leaving || api->store->failing)
        lw_exchange_fail(exchange, &error);
    else
        send_status(exchange, "ready");
}

void lw_get_metrics(lw_api *api, lw_exchange *exchange)
{
    lw_buffer body = {0};
    lw_metrics_write(api->metrics, &body);
    lw_exchange_add_header(exchange, "Cache-Control", "no-store");
    lw_exchange_send(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", &body);
}
