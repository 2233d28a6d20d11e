/* Bytes that grow. A zeroed buffer is ready for use. Running out of memory sets `failed` and makes
 * later writes do nothing, so a writer checks once, at the end. */
#pragma once

#include "core/base/error.h"

typedef struct lw_buffer {
    char *data; /* ends with a NUL, which `length` leaves out; NULL until the first write */
    size_t length;
    size_t capacity;
    bool failed;
} lw_buffer;

/* Room for `more` bytes at the end, which the caller may fill and add to `length`; or NULL. */
char *lw_buffer_reserve(lw_buffer *buffer, size_t more);

void lw_buffer_add(lw_buffer *buffer, const void *bytes, size_t length);
void lw_buffer_text(lw_buffer *buffer, const char *text);
void lw_buffer_format(lw_buffer *buffer, const char *format, ...) LW_PRINTF(2);

/* Whether every write went in. */
bool lw_buffer_ok(const lw_buffer *buffer, lw_error *error);

/* Leaves the buffer zeroed. */
void lw_buffer_free(lw_buffer *buffer);
