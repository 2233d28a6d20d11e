#include "server/api/routes.h"

#include "server/api/handlers.h"
#include "server/base/clock.h"

typedef struct route {
    const char *method;
    const char *path; /* one segment may be a {placeholder}, which becomes the subject */
    lw_permission permission;
    lw_handler *handle;
} route;

static const route ROUTES[] = {
    {"GET", "/v1/levels", LW_MAY_WRITE, lw_make_level},
    {"POST", "/v1/levels", LW_MAY_WRITE, lw_make_level},
    {"GET", "/v1/levels/{id}", LW_MAY_READ, lw_get_level},
    {"POST", "/v1/batches", LW_MAY_WRITE, lw_make_batch},
    {"POST", "/v1/evaluations", LW_MAY_WRITE, lw_evaluate},
    {"POST", "/v1/jobs", LW_MAY_WRITE, lw_add_job},
    {"GET", "/v1/jobs", LW_MAY_READ, lw_list_jobs},
    {"GET", "/v1/jobs/{id}", LW_MAY_READ, lw_get_job},
    {"DELETE", "/v1/jobs/{id}", LW_MAY_WRITE, lw_cancel_job},
    {"GET", "/v1/jobs/{id}/events", LW_MAY_WATCH, lw_watch_one_job},
    {"GET", "/v1/events", LW_MAY_WATCH, lw_watch_all_jobs},
    {"POST", "/v1/stream-tokens", LW_MAY_READ, lw_make_stream_token},
    {"GET", "/v1/generators", LW_MAY_READ, lw_get_generators},
    {"GET", "/v1/tilesets/{file}", LW_ANYONE, lw_get_tileset},
    {"GET", "/v1/game", LW_MAY_READ, lw_get_game},
    {"GET", "/v1/game/tilesets/{file}", LW_MAY_READ, lw_get_game_tileset},
    {"GET", "/healthz", LW_ANYONE, lw_get_health},
    {"GET", "/readyz", LW_ANYONE, lw_get_readiness},
    {"GET", "/readyz/levels", LW_ANYONE, lw_get_level_readiness},
    {"GET", "/metrics", LW_MAY_READ, lw_get_metrics},
    {"GET", "/openapi.json", LW_ANYONE, lw_get_openapi},
    {"GET", "/", LW_ANYONE, lw_get_dashboard},
    {"GET", "/dashboard/{file}", LW_ANYONE, lw_get_dashboard_file},
    {"GET", "/dashboard/form/{file}", LW_ANYONE, lw_get_dashboard_file},
    {"GET", "/dashboard/games/{file}", LW_ANYONE, lw_get_dashboard_file},
    {"GET", "/dashboard/stage/{file}", LW_ANYONE, lw_get_dashboard_file},
};

/* The last slot of the metrics is for requests that match no route. */
_Static_assert(LW_COUNT(ROUTES) < LW_MOST_ROUTES, "raise LW_MOST_ROUTES");

/* One slash at the end of `path` is overlooked. */
static bool matches(const char *pattern, const char *path, const char **subject)
{
    while (*pattern) {
        if (*pattern == '{') {
            *subject = path;
            pattern += strcspn(pattern, "/");
            path += strcspn(path, "/");
            if (path == *subject)
                return false;
        } else if (*pattern++ != *path++) {
            return false;
        }
    }
    return path[path[0] == '/'] == '\0';
}

static const route *find_route(lw_exchange *exchange)
{
    const char *method = lw_exchange_only_reads(exchange) ? "GET" : exchange->method;
    for (const route *each = ROUTES; each < ROUTES + LW_COUNT(ROUTES); each++) {
        if (strcmp(each->method, method) == 0 &&
            matches(each->path, exchange->path, &exchange->subject))
            return each;
    }
    return NULL;
}

static void answer_preflight(lw_exchange *exchange, const char *methods)
{
    if (lw_exchange_header(exchange, "Origin")) {
        lw_exchange_format_header(exchange, "Access-Control-Allow-Methods", "%s", methods);
        lw_exchange_add_header(
            exchange, "Access-Control-Allow-Headers",
            "Authorization, Content-Type, If-None-Match, Last-Event-ID, X-Request-Id");
        lw_exchange_add_header(exchange, "Access-Control-Max-Age", "7200");
    }
    lw_exchange_reply(exchange, 204, NULL, NULL);
}

static void answer_unrouted(lw_exchange *exchange)
{
    char methods[64];
    int length = 0;
    for (const route *each = ROUTES; each < ROUTES + LW_COUNT(ROUTES); each++) {
        if (matches(each->path, exchange->path, &exchange->subject))
            length += snprintf(methods + length, sizeof methods - (size_t)length, "%s, ",
                               strcmp(each->method, "GET") == 0 ? "GET, HEAD" : each->method);
    }
    snprintf(methods + length, sizeof methods - (size_t)length, "OPTIONS");

    lw_error error;
    if (length == 0) {
        lw_fail(
            &error, LW_NOT_FOUND, NULL,
            "There is no such route. Levels are at /v1/levels, and /openapi.json lists the rest.");
    } else {
        lw_fail(&error, LW_METHOD_NOT_ALLOWED, NULL, "This route takes %s.", methods);
        lw_exchange_format_header(exchange, "Allow", "%s", methods);
    }
    if (length > 0 && strcmp(exchange->method, "OPTIONS") == 0)
        answer_preflight(exchange, methods);
    else
        lw_exchange_fail(exchange, &error);
}

static bool suits_role(const lw_settings *settings, const route *found, lw_error *error)
{
    static const char API[] = "/v1/";
    if (settings->role != LW_ROLE_WORKER || strncmp(found->path, API, strlen(API)) != 0)
        return true;
    return lw_fail(error, LW_FORBIDDEN, NULL,
                   "This node only runs jobs. Ask one whose role is api or all.");
}

void lw_routes_admit(lw_exchange *exchange)
{
    lw_api *api = exchange->context;
    const route *found = find_route(exchange);
    exchange->route = found;
    if (found && found->permission == LW_MAY_WATCH)
        exchange->on_failure = lw_event_stream_shed;
    lw_error error;
    if (!lw_access_check_source(api->access, exchange, &error) ||
        (found && !lw_access_authorise(api->access, exchange, found->permission, &error)) ||
        (found && !suits_role(api->settings, found, &error)))
        lw_exchange_fail(exchange, &error);
    else if (!found)
        answer_unrouted(exchange);
}

void lw_routes_handle(lw_exchange *exchange)
{
    lw_api *api = exchange->context;
    const route *found = exchange->route;
    bool starts_work = found->permission == LW_MAY_WRITE || found->permission == LW_MAY_WATCH;
    if (!api->draining || !starts_work) {
        found->handle(api, exchange);
        return;
    }
    lw_error error;
    lw_fail(&error, LW_SHUTTING_DOWN, NULL,
            "The daemon is stopping and takes no new work. Try again shortly.");
    lw_exchange_add_header(exchange, "Connection", "close");
    lw_exchange_fail(exchange, &error);
}

/* The log gets the route's pattern, and the subject only if a reply shows it to be a real id: the
 * raw path, query or method could hold a key that a client put in the wrong place. */
void lw_routes_record(lw_exchange *exchange, unsigned status)
{
    lw_api *api = exchange->context;
    const route *found = exchange->route;
    int64_t duration = lw_steady_time() - exchange->arrived;
    lw_route_metrics *metrics = &api->metrics->routes[found ? found - ROUTES : LW_MOST_ROUTES - 1];
    metrics->method = found ? found->method : "other";
    metrics->path = found ? found->path : "other";
    lw_route_count(metrics, status, duration);

    bool real_subject = found && status < 400 && strchr(found->path, '{');
    lw_log_event(api->log, LW_LOG_INFO, "request",
                 (lw_log_field[]){{"request_id", exchange->request_id, 0},
                                  {"method", metrics->method, 0},
                                  {"path", real_subject ? exchange->path : metrics->path, 0},
                                  {"status", NULL, status},
                                  {"duration_us", NULL, duration},
                                  {0}});
}
