/* JSON in and out, through jansson.
 *
 * Builders here and elsewhere return a new reference, or NULL when memory runs out, and take over
 * the references they are given, even on failure. A failure thus rises to the top by itself. */
#pragma once

#include "proto/base/buffer.h"
#include "proto/base/wanted.h"

#include <jansson.h>

/* Reals are read and written to this many digits, so that what is written reads back the same. */
#define LW_REAL_DIGITS 15

/* Reads an object in any encoding that lw_text_decode knows. No text at all stands for {}. */
json_t *lw_json_read(const char *bytes, size_t length, lw_error *error);

/* The same, but it fails soon after a stop is requested. */
json_t *lw_json_read_until(const char *bytes, size_t length, const lw_stop *stop, lw_error *error);

/* Jansson's json_loadb, with the same way to stop it. */
json_t *lw_json_load(const char *bytes, size_t length, size_t flags, const lw_stop *stop,
                     json_error_t *fault);

/* Appends `value` on one line and releases it. NULL marks the buffer as failed. */
void lw_json_write(lw_buffer *buffer, json_t *value);

/* Appends the same bytes as writing json_real(value). Whole thousandths, which most lengths are,
 * take a small part of the time. */
void lw_json_write_real(lw_buffer *buffer, double value);

/* Adds a key to the object that the buffer ends with. The caller appends its value and a brace. */
void lw_json_reopen(lw_buffer *buffer, const char *key);

/* Each returns its first argument, or releases it and returns NULL. */
json_t *lw_json_with(json_t *object, const char *key, json_t *value);
json_t *lw_json_append(json_t *array, json_t *value);
json_t *lw_json_merge(json_t *object, json_t *members);

/* A string of any bytes; those that are not UTF-8 become '?'. */
json_t *lw_json_text(const char *text);

/* The member `key`, or NULL where it is missing or null. */
json_t *lw_json_given(const json_t *object, const char *key);

/* The member `key` if it is a string, or else "". */
const char *lw_json_string_at(const json_t *object, const char *key);

/* `value` in a few words, for an error message. */
typedef struct lw_quote {
    char text[64];
} lw_quote;
lw_quote lw_json_quote(const json_t *value);
