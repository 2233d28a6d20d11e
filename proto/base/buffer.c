#include "proto/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 256
};

static size_t capacity_for(const lw_buffer *buffer, size_t needed)
{
    size_t doubled = buffer->capacity ? 2 * buffer->capacity : FIRST_CAPACITY;
    if (buffer->most > 0 && doubled > buffer->most)
        doubled = buffer->most + 1;
    return needed > doubled ? needed : doubled;
}

char *lw_buffer_reserve(lw_buffer *buffer, size_t more)
{
    if (buffer->failed)
        return NULL;
    if (buffer->most > 0 && buffer->length + more > buffer->most) {
        buffer->dropped += buffer->length;
        buffer->length = 0;
    }
    size_t needed = buffer->length + more + 1;
    if (needed > buffer->capacity) {
        size_t capacity = capacity_for(buffer, needed);
        char *data = realloc(buffer->data, capacity);
        buffer->failed = !data;
        if (!data)
            return NULL;
        buffer->data = data;
        buffer->capacity = capacity;
    }
    return buffer->data + buffer->length;
}

void lw_buffer_integer(lw_buffer *buffer, int64_t value)
{
    char digits[sizeof "-9223372036854775808"];
    char *end = digits + sizeof digits;
    char *start = end;
    for (int64_t rest = value; rest != 0 || start == end; rest /= 10)
        *--start = (char)('0' + llabs(rest % 10));
    if (value < 0)
        *--start = '-';
    lw_buffer_add(buffer, start, (size_t)(end - start));
}

void lw_buffer_format(lw_buffer *buffer, const char *format, ...)
{
    for (size_t room = 0; lw_buffer_reserve(buffer, room);) {
        size_t spare = buffer->capacity - buffer->length;
        va_list arguments;
        va_start(arguments, format);
        room = (size_t)vsnprintf(buffer->data + buffer->length, spare, format, arguments);
        va_end(arguments);
        if (room < spare) {
            buffer->length += room;
            return;
        }
    }
}

bool lw_buffer_ok(const lw_buffer *buffer, lw_error *error)
{
    return !buffer->failed || lw_fail_memory(error);
}

void lw_buffer_free(lw_buffer *buffer)
{
    free(buffer->data);
    *buffer = (lw_buffer){0};
}
