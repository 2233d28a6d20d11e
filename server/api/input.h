/* Reads a handler's input from the body and the query string. A large body is parsed on the side
 * pool, so that no client can hold up the loop with one. Loop thread. */
#pragma once

#include "server/api/api.h"

typedef struct lw_input_reader {
    /* On any thread: what `object` asks for, or NULL. */
    void *(*read)(const json_t *object, const lw_settings *settings, lw_error *error);

    /* On the loop, one or the other takes the result over. */
    void (*proceed)(lw_api *api, lw_exchange *exchange, void *parsed);
    void (*discard)(void *parsed);

    /* Whether ?format= is the handler's own business, and no field. */
    bool has_formats;
} lw_input_reader;

/* Query parameters override the body's fields. Any failure answers the exchange. */
void lw_input_read(const lw_input_reader *reader, lw_exchange *exchange);

/* `read` and `discard` for a resolved lw_request. */
void *lw_input_parse_request(const json_t *object, const lw_settings *settings, lw_error *error);
void lw_input_discard_request(void *request);
