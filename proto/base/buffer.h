/* Bytes that grow. A zeroed buffer is ready for use. Running out of memory sets `failed`, which
 * stays set, so a writer checks once, at the end. */
#pragma once

#include "core/base/error.h"

#include <string.h>

typedef struct lw_buffer {
    char *data; /* ends with a NUL, which `length` leaves out; NULL until the first write */
    size_t length;
    size_t capacity;
    bool failed;

    /* Unless `most` is 0, a buffer that would outgrow it drops what it has and only counts it. A
     * writer can thus learn the size of something that it has no room to build. The latest write is
     * always there. */
    size_t most;
    size_t dropped;
} lw_buffer;

/* All that was written, whether or not it was kept. */
static inline size_t lw_buffer_size(const lw_buffer *buffer)
{
    return buffer->dropped + buffer->length;
}

/* Room for `more` bytes at the end, which the caller may fill and add to `length`; or NULL. */
char *lw_buffer_reserve(lw_buffer *buffer, size_t more);

static inline void lw_buffer_add(lw_buffer *buffer, const void *bytes, size_t length)
{
    bool fits = buffer->length + length < buffer->capacity;
    char *end = fits ? buffer->data + buffer->length : lw_buffer_reserve(buffer, length);
    if (!end)
        return;
    if (length > 0)
        memcpy(end, bytes, length);
    end[length] = '\0';
    buffer->length += length;
}

static inline void lw_buffer_text(lw_buffer *buffer, const char *text)
{
    lw_buffer_add(buffer, text, strlen(text));
}

/* Adds what `part` holds, and takes on its failure. */
static inline void lw_buffer_append(lw_buffer *buffer, const lw_buffer *part)
{
    lw_buffer_add(buffer, part->data, part->length);
    buffer->failed |= part->failed;
}

/* In decimal, for places where the cost of a format would show. */
void lw_buffer_integer(lw_buffer *buffer, int64_t value);

void lw_buffer_format(lw_buffer *buffer, const char *format, ...) LW_PRINTF(2);

/* Whether every write went in. */
bool lw_buffer_ok(const lw_buffer *buffer, lw_error *error);

/* Leaves the buffer zeroed. */
void lw_buffer_free(lw_buffer *buffer);
