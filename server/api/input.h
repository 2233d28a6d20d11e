/* From a body and a query string to what a handler works on. A large body is read on the side pool,
 * so that no client can hold up the loop with one. */
#pragma once

#include "server/daemon.h"

typedef struct lw_intake {
    /* On any thread: the subject that `object` asks for, or NULL. */
    void *(*read)(const json_t *object, const lw_settings *settings, lw_error *error);

    /* On the loop, one or the other takes the subject over. */
    void (*proceed)(lw_daemon *daemon, lw_exchange *exchange, void *subject);
    void (*discard)(void *subject);

    /* Whether ?format= is the handler's own business, and no field. */
    bool has_formats;
} lw_intake;

/* Query parameters override the body's fields. Any failure answers the exchange. */
void lw_intake_start(const lw_intake *intake, lw_exchange *exchange);

/* `read` and `discard` for a subject that is a resolved lw_request. */
void *lw_intake_read_request(const json_t *object, const lw_settings *settings, lw_error *error);
void lw_intake_discard_request(void *request);
