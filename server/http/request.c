#include "server/http/request.h"

#include "server/base/clock.h"
#include "server/http/connection.h"
#include "server/http/exchanges.h"

#include <endian.h>
#include <inttypes.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/epoll.h>

enum {
    /* A refused body of unknown length is heard out up to so many of the largest. */
    DISCARDED_BODIES = 16,
};

void *lw_on_request_line(void *argument, const char *uri, struct MHD_Connection *connection)
{
    lw_exchanges *all = argument;
    lw_http_connection_expect(connection, true);
    lw_exchange *exchange = malloc(sizeof *exchange);
    if (!exchange)
        return NULL;
    *exchange = (lw_exchange){
        .context = all->handlers.context, .all = all, .connection = connection, .references = 1};
    size_t length = uri ? strlen(uri) : 0;
    if (length > 0 && length < sizeof exchange->target)
        memcpy(exchange->target, uri, length + 1);
    return exchange;
}

/* A caller's own id is kept, if it is harmless in a header and in a log. */
static void choose_request_id(lw_exchange *exchange)
{
    static const char PLAIN[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.";
    const char *given = lw_exchange_header(exchange, "X-Request-Id");
    size_t length = given ? strspn(given, PLAIN) : 0;
    if (length > 0 && length < sizeof exchange->request_id && given[length] == '\0') {
        memcpy(exchange->request_id, given, length + 1);
        return;
    }
    uint64_t number = htobe64(exchange->all->next_request_id++);
    sodium_bin2hex(exchange->request_id, sizeof exchange->request_id,
                   (const unsigned char *)&number, sizeof number);
}

/* A target may be in absolute form, as one that is meant for a proxy is (RFC 9112, 3.2.2). */
static void read_path(lw_exchange *exchange, const char *target)
{
    exchange->path = target;
    if (target[0] == '/' || (strncasecmp(target, "http://", strlen("http://")) != 0 &&
                             strncasecmp(target, "https://", strlen("https://")) != 0))
        return;
    const char *authority = strchr(target, '/') + 2;
    size_t length = strcspn(authority, "/");
    exchange->authority = strndup(authority, length);
    if (exchange->authority)
        exchange->path = authority[length] ? authority + length : "/";
}

static void refuse_size(lw_exchange *exchange)
{
    lw_error error;
    lw_fail(&error, LW_BODY_TOO_LARGE, NULL,
            "The body is over %" PRId64 " bytes. Send less, or raise the setting max-body.",
            exchange->all->settings->max_body);
    lw_exchange_fail(exchange, &error);
}

static enum MHD_Result queue_response(lw_exchange *exchange)
{
    return exchange->abandoned
               ? MHD_NO
               : MHD_queue_response(exchange->connection, exchange->status, exchange->response);
}

/* A reply at this point closes the connection, so it is kept for when the body is not worth having.
 */
static enum MHD_Result on_headers(lw_exchange *exchange)
{
    lw_exchanges *all = exchange->all;
    choose_request_id(exchange);
    all->handlers.on_headers(exchange);

    const char *declared = lw_exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
    bool too_large = declared && strtoull(declared, NULL, 10) > (uint64_t)all->settings->max_body;
    if (too_large)
        refuse_size(exchange);
    if (!too_large && !(exchange->answered && lw_exchange_header(exchange, MHD_HTTP_HEADER_EXPECT)))
        return MHD_YES;
    lw_http_connection_linger(exchange->connection);
    return queue_response(exchange);
}

static void drop_body(lw_exchange *exchange)
{
    lw_exchange_charge(exchange, 0, NULL);
    lw_buffer_free(&exchange->body);
}

/* A reply in mid-body would be lost, so a refusal waits for the body's end. */
static enum MHD_Result on_body(lw_exchange *exchange, const char *data, size_t size)
{
    lw_exchanges *all = exchange->all;
    size_t largest = (size_t)all->settings->max_body;
    exchange->received += size;
    lw_error error;
    if (exchange->received > largest)
        refuse_size(exchange);
    else if (!exchange->answered && !lw_exchange_charge(exchange, exchange->received, &error))
        lw_exchange_fail(exchange, &error);
    if (exchange->answered)
        drop_body(exchange);
    else
        lw_buffer_add(&exchange->body, data, size);
    return exchange->received / DISCARDED_BODIES > largest ? MHD_NO : MHD_YES;
}

static void dispatch(lw_exchange *exchange)
{
    lw_exchanges *all = exchange->all;
    exchange->dispatched = true;
    lw_ring_append(&all->answering, &exchange->link);
    lw_http_connection_expect(exchange->connection, false);
    if (exchange->body.failed)
        lw_exchange_fail_memory(exchange);
    if (!exchange->answered)
        all->handlers.on_request(exchange);
}

enum MHD_Result lw_on_request_data(void *argument, struct MHD_Connection *connection,
                                   const char *path, const char *method, const char *version,
                                   const char *data, size_t *size, void **state)
{
    (void)connection;
    (void)argument;
    lw_exchange *exchange = *state;
    if (!exchange)
        return MHD_NO;
    if (!exchange->method) {
        exchange->method = method;
        exchange->takes_interim = strcmp(version, MHD_HTTP_VERSION_1_0) != 0;
        read_path(exchange, path);
        exchange->arrived = lw_steady_time();
        return on_headers(exchange);
    }
    if (*size > 0) {
        size_t taken = *size;
        *size = 0;
        return on_body(exchange, data, taken);
    }
    bool first_call = !exchange->dispatched;
    if (first_call)
        dispatch(exchange);
    if (exchange->answered)
        return queue_response(exchange);
    /* Suspended now, the connection would resume by reading, and the end of a half-closed client's
     * input would close it. libmicrohttpd calls again at once, and by then has stopped reading. */
    if (first_call)
        lw_exchange_start_deadline(exchange);
    else
        lw_exchange_suspend(exchange);
    return MHD_YES;
}

void lw_on_request_over(void *argument, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode code)
{
    (void)code;
    lw_exchanges *all = argument;
    lw_exchange *exchange = *state;
    *state = NULL;
    lw_http_connection_expect(connection, true);
    if (!exchange)
        return;
    lw_exchange_abandon(exchange);
    if (exchange->watched)
        epoll_ctl(all->hangups, EPOLL_CTL_DEL, lw_socket_of(connection), NULL);
    lw_response_release(exchange);
    lw_timeout_clear(&exchange->deadline);
    lw_timeout_clear(&exchange->half_close);
    lw_ring_remove(&exchange->link);
    drop_body(exchange);
    free(exchange->authority);
    exchange->authority = NULL;
    exchange->connection = NULL;
    exchange->method = exchange->path = exchange->subject = "";
    if (exchange->on_close)
        exchange->on_close(exchange->holder);
    lw_exchange_release(exchange);
}
