/* Reads a handler's input from the body and the query string. Whatever may be slow to parse is
 * parsed off the loop, and the exchange is charged for the memory that the result really takes.
 * Loop thread. */
#pragma once

#include "server/api/api.h"

typedef struct lw_input {
    const json_t *object;
    const lw_settings *settings;
    const lw_game_folder *game;
    const lw_stop *stop; /* or NULL */
} lw_input;

typedef struct lw_input_reader {
    /* On any thread: what `input` asks for, or NULL. It keeps no part of `input`, and sets `size`
     * to the bytes that the result holds. */
    void *(*read)(const lw_input *input, size_t *size, lw_error *error);

    /* On the loop, one or the other takes the result over. */
    void (*proceed)(lw_api *api, lw_exchange *exchange, void *parsed);
    void (*discard)(void *parsed);

    bool
        has_formats; /* format, tileset and terrain are the handler's own business, and no fields */
    bool lists_requests; /* so even a small body may take long to read */
} lw_input_reader;

/* Query parameters override the body's fields. Any failure answers the exchange. */
void lw_input_read(const lw_input_reader *reader, lw_exchange *exchange);
