#include "server/http/exchanges.h"

#include "proto/problem.h"
#include "proto/requests/query.h"
#include "server/http/connection.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/epoll.h>

enum {
    CLIENT_LEFT = 499,
    FREE_BYTES = 32 << 10, /* what an exchange may hold without asking */
};

lw_exchange *lw_exchange_hold(lw_exchange *exchange)
{
    exchange->references++;
    return exchange;
}

void lw_exchange_release(lw_exchange *exchange)
{
    if (--exchange->references == 0)
        free(exchange);
}

static const char *look_up(const lw_exchange *exchange, enum MHD_ValueKind kind, const char *name)
{
    return exchange->connection ? MHD_lookup_connection_value(exchange->connection, kind, name)
                                : NULL;
}

const char *lw_exchange_header(const lw_exchange *exchange, const char *name)
{
    return look_up(exchange, MHD_HEADER_KIND, name);
}

const char *lw_exchange_parameter(const lw_exchange *exchange, const char *name)
{
    return look_up(exchange, MHD_GET_ARGUMENT_KIND, name);
}

double lw_exchange_preference(const lw_exchange *exchange, const char *header, const char *token)
{
    size_t length = strlen(token);
    for (const char *item = lw_exchange_header(exchange, header); item && *item;) {
        item += strspn(item, ", \t");
        const char *end = item + strcspn(item, ",");
        if (strncasecmp(item, token, length) == 0 && strchr(";, \t", item[length])) {
            const char *weight = strcasestr(item + length, "q=");
            return weight && weight < end ? strtod(weight + strlen("q="), NULL) : 1;
        }
        item = end;
    }
    return -1;
}

bool lw_exchange_charge(lw_exchange *exchange, size_t bytes, lw_error *error)
{
    int64_t *total = &exchange->all->metrics->request_bytes;
    size_t charge = exchange->connection && bytes > FREE_BYTES ? bytes : 0;
    int64_t others = *total - (int64_t)exchange->charged;
    if (charge > exchange->charged && others > 0 &&
        others + (int64_t)charge > exchange->all->settings->request_bytes)
        return lw_fail(error, LW_QUEUE_FULL, NULL,
                       "Requests under way fill the setting request-bytes. Try again shortly.");
    *total = others + (int64_t)charge;
    exchange->charged = charge;
    return true;
}

typedef struct query_reading {
    json_t *object;
    lw_error *error;
} query_reading;

static enum MHD_Result on_parameter(void *argument, enum MHD_ValueKind kind, const char *name,
                                    size_t name_length, const char *value, size_t value_length)
{
    (void)kind;
    query_reading *reading = argument;
    if (lw_query_add(reading->object, name, name_length, value, value_length, reading->error))
        return MHD_YES;
    json_decref(reading->object);
    reading->object = NULL;
    return MHD_NO;
}

json_t *lw_exchange_query(const lw_exchange *exchange, lw_error *error)
{
    query_reading reading = {.object = json_object(), .error = error};
    if (reading.object)
        MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, on_parameter,
                                    &reading);
    else
        lw_fail_memory(error);
    return reading.object;
}

bool lw_exchange_only_reads(const lw_exchange *exchange)
{
    return strcmp(exchange->method, MHD_HTTP_METHOD_GET) == 0 ||
           strcmp(exchange->method, MHD_HTTP_METHOD_HEAD) == 0;
}

void lw_exchange_add_header(lw_exchange *exchange, const char *name, const char *value)
{
    if (exchange->answered)
        return;
    assert(exchange->header_count < LW_MOST_HEADERS);
    exchange->headers[exchange->header_count].name = name;
    exchange->headers[exchange->header_count++].value = value;
}

void lw_exchange_format_header(lw_exchange *exchange, const char *name, const char *format, ...)
{
    if (exchange->answered)
        return;
    char *value = exchange->room + exchange->room_used;
    va_list arguments;
    va_start(arguments, format);
    exchange->room_used +=
        (size_t)vsnprintf(value, sizeof exchange->room - exchange->room_used, format, arguments) +
        1;
    va_end(arguments);
    assert(exchange->room_used <= sizeof exchange->room);
    lw_exchange_add_header(exchange, name, value);
}

/* On one line, since some caches read only the first. */
void lw_exchange_vary(lw_exchange *exchange, const char *name)
{
    for (int i = 0; i < exchange->header_count && !exchange->answered; i++) {
        if (strcmp(exchange->headers[i].name, MHD_HTTP_HEADER_VARY) == 0) {
            const char *earlier = exchange->headers[i].value;
            exchange->headers[i] = exchange->headers[--exchange->header_count];
            lw_exchange_format_header(exchange, MHD_HTTP_HEADER_VARY, "%s, %s", earlier, name);
            return;
        }
    }
    lw_exchange_add_header(exchange, MHD_HTTP_HEADER_VARY, name);
}

void lw_exchange_start_deadline(lw_exchange *exchange)
{
    lw_timeout_set(&exchange->all->deadlines, &exchange->deadline);
}

void lw_exchange_suspend(lw_exchange *exchange)
{
    if (!exchange->watched) {
        struct epoll_event hangup = {.events = EPOLLRDHUP | EPOLLONESHOT, .data.ptr = exchange};
        exchange->watched = epoll_ctl(exchange->all->hangups, EPOLL_CTL_ADD,
                                      lw_socket_of(exchange->connection), &hangup) == 0;
    }
    if (!exchange->suspended)
        MHD_suspend_connection(exchange->connection);
    exchange->suspended = true;
}

void lw_exchange_resume(lw_exchange *exchange)
{
    if (!exchange->suspended)
        return;
    exchange->suspended = false;
    MHD_resume_connection(exchange->connection);
    lw_http_driver_wake(exchange->all->driver);
}

void lw_exchange_abandon(lw_exchange *exchange)
{
    if (!exchange->answered && exchange->method)
        exchange->all->handlers.on_reply(exchange, CLIENT_LEFT);
    exchange->answered = true;
    exchange->abandoned = true;
    lw_exchange_resume(exchange);
}

static void answer(lw_exchange *exchange, unsigned status, struct MHD_Response *response)
{
    if (!response) {
        lw_exchange_abandon(exchange);
        return;
    }
    exchange->answered = true;
    exchange->status = status;
    exchange->response = response;
    lw_timeout_clear(&exchange->deadline);
    exchange->all->handlers.on_reply(exchange, status);
    lw_exchange_resume(exchange);
}

void lw_exchange_respond(lw_exchange *exchange, unsigned status, const char *media_type,
                         struct MHD_Response *response)
{
    if (!exchange->answered)
        answer(exchange, status, lw_response_add_headers(response, exchange, media_type));
    else if (response)
        MHD_destroy_response(response);
}

void lw_exchange_reply(lw_exchange *exchange, unsigned status, const char *media_type,
                       lw_blob *body)
{
    if (!exchange->answered)
        answer(exchange, status,
               lw_response_for(&exchange->all->responses, exchange, media_type, body));
}

void lw_exchange_reply_static(lw_exchange *exchange, const char *media_type, const void *bytes,
                              size_t length)
{
    lw_exchange_respond(
        exchange, MHD_HTTP_OK, media_type,
        MHD_create_response_from_buffer(length, (void *)bytes, MHD_RESPMEM_PERSISTENT));
}

void lw_exchange_send(lw_exchange *exchange, unsigned status, const char *media_type,
                      lw_buffer *body)
{
    lw_blob *bytes = lw_blob_take(body);
    if (bytes)
        lw_exchange_reply(exchange, status, media_type, bytes);
    else
        lw_exchange_fail_memory(exchange);
    lw_blob_release(bytes);
}

void lw_exchange_send_json(lw_exchange *exchange, unsigned status, json_t *body)
{
    lw_buffer bytes = {0};
    lw_json_write(&bytes, body);
    lw_buffer_text(&bytes, "\n");
    lw_exchange_send(exchange, status, LW_JSON_TYPE, &bytes);
}

static bool same_error(const lw_error *a, const lw_error *b)
{
    return a->code == b->code && !a->has_nearest && !b->has_nearest &&
           strcmp(a->field, b->field) == 0 && strcmp(a->detail, b->detail) == 0;
}

/* Lent until the next call. NULL when memory runs out. */
static lw_blob *problem_for(lw_exchanges *all, const lw_error *error)
{
    if (all->last_problem && same_error(error, &all->last_error))
        return all->last_problem;
    lw_buffer bytes = {0};
    lw_json_write(&bytes, lw_problem(error));
    lw_buffer_text(&bytes, "\n");
    lw_blob_release(all->last_problem);
    all->last_error = *error;
    all->last_problem = lw_blob_take(&bytes);
    return all->last_problem;
}

void lw_exchange_fail(lw_exchange *exchange, const lw_error *error)
{
    if (exchange->on_failure && exchange->connection)
        exchange->on_failure(exchange, error);
    if (exchange->answered)
        return;
    unsigned status = lw_error_status(error->code);
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE)
        lw_exchange_add_header(exchange, MHD_HTTP_HEADER_RETRY_AFTER, "1");
    if (status == MHD_HTTP_UNAUTHORIZED)
        lw_exchange_add_header(exchange, MHD_HTTP_HEADER_WWW_AUTHENTICATE,
                               "Bearer realm=\"levelwright\"");
    lw_exchange_add_header(exchange, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");

    lw_exchange_reply(exchange, status, LW_PROBLEM_TYPE, problem_for(exchange->all, error));
}

void lw_exchange_fail_memory(lw_exchange *exchange)
{
    lw_error error;
    lw_fail_memory(&error);
    lw_exchange_fail(exchange, &error);
}
