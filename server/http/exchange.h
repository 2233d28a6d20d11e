/* An exchange: one request and its reply. It is all that a handler sees of HTTP. It may be answered
 * at once or later, and a reply to a client that has left is simply dropped. Loop thread. */
#pragma once

#include "proto/base/json.h"
#include "server/base/blob.h"
#include "server/base/timeouts.h"

#define LW_JSON_TYPE "application/json"

enum {
    LW_REQUEST_ID_SIZE = 65,
    LW_TARGET_SIZE = 160,
    LW_MOST_HEADERS = 12,
    LW_HEADER_ROOM = 192,
};

typedef struct lw_exchange {
    /* For handlers to read. The texts are empty once the exchange is over. */
    void *context;
    const char *method;
    const char *path;
    char *authority;             /* from a target in absolute form, or NULL */
    char target[LW_TARGET_SIZE]; /* the path and query as they were sent; empty if too long */
    char request_id[LW_REQUEST_ID_SIZE];
    int64_t arrived;
    lw_buffer body;
    bool answered; /* or over: any further reply is ignored */

    /* For handlers to set. */
    const void *route;
    const char *subject;      /* the part of the path that names something */
    void (*on_close)(void *); /* called with `holder` when the exchange is over, however it went */
    void *holder;
    const char *if_late; /* what a client whose deadline passed can do, or NULL */

    /* May be NULL. It hears of a failure first, and may answer in place of the problem document.
     * It also hears of one that comes in the middle of a stream. */
    void (*on_failure)(struct lw_exchange *exchange, const lw_error *error);

    /* May be NULL. Called with `holder`, has a stream send something harmless. */
    void (*probe)(void *);

    /* The HTTP layer's. */
    struct lw_exchanges *all;
    struct MHD_Connection *connection; /* NULL once it is over */
    struct MHD_Response *response;
    struct lw_kept_response *kept; /* where that came from, or NULL */
    unsigned status;
    int references;
    size_t received;
    size_t charged;
    bool takes_interim; /* replies with a status of 1xx */
    bool dispatched;
    bool suspended;
    bool watched;
    bool abandoned;
    lw_ring link;
    lw_timeout deadline;
    lw_timeout half_close;
    struct {
        const char *name;
        const char *value;
    } headers[LW_MOST_HEADERS];
    int header_count;
    size_t room_used;
    char room[LW_HEADER_ROOM];
} lw_exchange;

typedef struct lw_exchange_handlers {
    void *context; /* becomes each exchange's */

    /* The headers have come. A reply made here refuses the request, and its body is thrown away. */
    void (*on_headers)(lw_exchange *exchange);

    /* The whole request has come. The reply may be made now or later. */
    void (*on_request)(lw_exchange *exchange);

    /* A reply has been made, or the client has left without one (status 499). */
    void (*on_reply)(lw_exchange *exchange, unsigned status);
} lw_exchange_handlers;

/* Keeps the struct, though not the connection, for a callback that cannot be called off. */
lw_exchange *lw_exchange_hold(lw_exchange *exchange);
void lw_exchange_release(lw_exchange *exchange);

/* Each gives NULL for one that is absent. */
const char *lw_exchange_header(const lw_exchange *exchange, const char *name);
const char *lw_exchange_parameter(const lw_exchange *exchange, const char *name);

/* The weight that a header such as Accept gives to `token`, from 0 to 1; -1 if it names none. */
double lw_exchange_preference(const lw_exchange *exchange, const char *header, const char *token);

/* Says that the reply depends on the request's header `name`. */
void lw_exchange_vary(lw_exchange *exchange, const char *name);

/* Counts the exchange as holding so many bytes from now on, until it is over. Fails, and changes
 * nothing, if that would overdraw request-bytes. A small amount never fails, and nor does an
 * exchange that has the budget to itself. */
bool lw_exchange_charge(lw_exchange *exchange, size_t bytes, lw_error *error);

/* The query string as an object, as lw_query_add builds it. */
json_t *lw_exchange_query(const lw_exchange *exchange, lw_error *error);

/* Whether it is a GET or a HEAD. */
bool lw_exchange_only_reads(const lw_exchange *exchange);

/* Add a header to the reply to come. The first keeps `value` itself, the second a short copy. */
void lw_exchange_add_header(lw_exchange *exchange, const char *name, const char *value);
void lw_exchange_format_header(lw_exchange *exchange, const char *name, const char *format, ...)
    LW_PRINTF(3);

/* `body` is only lent, and may be NULL, as may `media_type`. */
void lw_exchange_reply(lw_exchange *exchange, unsigned status, const char *media_type,
                       lw_blob *body);

/* Replies with `bytes`, which last as long as the process. */
void lw_exchange_reply_static(lw_exchange *exchange, const char *media_type, const void *bytes,
                              size_t length);

/* Both take over their last argument, and reply with a problem if memory ran out while making it.
 */
void lw_exchange_send(lw_exchange *exchange, unsigned status, const char *media_type,
                      lw_buffer *body);
void lw_exchange_send_json(lw_exchange *exchange, unsigned status, json_t *body);

void lw_exchange_fail(lw_exchange *exchange, const lw_error *error);
void lw_exchange_fail_memory(lw_exchange *exchange);
