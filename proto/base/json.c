#include "proto/base/json.h"

#include "proto/base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *remedy(const json_error_t *fault)
{
    switch (json_error_code(fault)) {
    case json_error_duplicate_key:
        return "Give each field once.";
    case json_error_numeric_overflow:
        return "Put so large a number in quotes.";
    case json_error_invalid_utf8:
        return "Save the text as UTF-8.";
    case json_error_stack_overflow:
        return "No request is nested so deeply.";
    case json_error_null_character:
    case json_error_null_byte_in_key:
        return "Leave out the NUL character.";
    case json_error_invalid_syntax:
        return "Send one JSON object, such as {\"seed\": \"42\"}, with plain double quotes, no "
               "comments, and no comma before a closing bracket.";
    default:
        return "Send one JSON object, such as {\"seed\": \"42\"}.";
    }
}

typedef struct source {
    const char *bytes;
    size_t length;
    const lw_stop *stop;
} source;

/* A stop cuts the text short. */
static size_t supply(void *room, size_t size, void *argument)
{
    source *rest = argument;
    if (lw_stop_is_requested(rest->stop))
        return 0;
    size_t length = size < rest->length ? size : rest->length;
    memcpy(room, rest->bytes, length);
    rest->bytes += length;
    rest->length -= length;
    return length;
}

json_t *lw_json_load(const char *bytes, size_t length, size_t flags, const lw_stop *stop,
                     json_error_t *fault)
{
    return json_load_callback(supply, &(source){bytes, length, stop}, flags, fault);
}

static json_t *parse(const lw_buffer *text, const lw_stop *stop, lw_error *error)
{
    json_error_t fault;
    bool blank = strspn(text->data, " \t\r\n") == text->length;
    json_t *value = blank ? json_loads("{}", 0, &fault)
                          : lw_json_load(text->data, text->length,
                                         JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, stop, &fault);
    if (json_is_object(value))
        return value;

    if (value) {
        lw_fail(error, LW_UNREADABLE, NULL,
                "The JSON is %s, not an object. Send one, such as {\"seed\": \"42\"}.",
                lw_json_quote(value).text);
    } else if (json_error_code(&fault) == json_error_out_of_memory) {
        lw_fail_memory(error);
    } else {
        /* jansson's text ends with the offending token: near '"width"' */
        char field[LW_FIELD_PATH_SIZE] = "";
        const char *token = strstr(fault.text, "'\"");
        if (token && json_error_code(&fault) == json_error_duplicate_key)
            snprintf(field, sizeof field, "%.*s", (int)strcspn(token + 2, "\""), token + 2);
        lw_fail(error, LW_UNREADABLE, field, "The JSON breaks at line %d, column %d: %s. %s",
                fault.line, fault.column, fault.text, remedy(&fault));
    }
    json_decref(value);
    return NULL;
}

json_t *lw_json_read_until(const char *bytes, size_t length, const lw_stop *stop, lw_error *error)
{
    lw_buffer text = {0};
    json_t *object = lw_text_decode(bytes, length, &text, error) ? parse(&text, stop, error) : NULL;
    lw_buffer_free(&text);
    return object;
}

json_t *lw_json_read(const char *bytes, size_t length, lw_error *error)
{
    return lw_json_read_until(bytes, length, NULL, error);
}

static int append_bytes(const char *bytes, size_t length, void *buffer)
{
    lw_buffer_add(buffer, bytes, length);
    return 0;
}

void lw_json_write(lw_buffer *buffer, json_t *value)
{
    size_t flags = JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(LW_REAL_DIGITS);
    if (!value || json_dump_callback(value, append_bytes, buffer, flags) != 0)
        buffer->failed = true;
    json_decref(value);
}

void lw_json_write_real(lw_buffer *buffer, double value)
{
    const double too_many_digits = 1e15; /* of thousandths, for LW_REAL_DIGITS */
    double thousandths = rint(1000 * fabs(value));
    if (!(thousandths < too_many_digits && thousandths / 1000 == fabs(value))) {
        lw_json_write(buffer, json_real(value));
        return;
    }
    if (signbit(value))
        lw_buffer_text(buffer, "-");
    lw_buffer_integer(buffer, (int64_t)thousandths / 1000);
    int part = (int)((int64_t)thousandths % 1000);
    const char fraction[] = {'.', (char)('0' + part / 100), (char)('0' + part / 10 % 10),
                             (char)('0' + part % 10)};
    size_t length = sizeof fraction;
    while (length > strlen(".0") && fraction[length - 1] == '0')
        length--;
    lw_buffer_add(buffer, fraction, length);
}

void lw_json_reopen(lw_buffer *buffer, const char *key)
{
    if (buffer->failed)
        return;
    buffer->length--;
    lw_buffer_format(buffer, ",\"%s\":", key);
}

json_t *lw_json_with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *lw_json_append(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *lw_json_merge(json_t *object, json_t *members)
{
    if (json_object_update_new(object, members) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *lw_json_text(const char *text)
{
    char *copy = strdup(text);
    if (!copy)
        return NULL;
    lw_text_scrub(copy);
    json_t *string = json_string(copy);
    free(copy);
    return string;
}

json_t *lw_json_given(const json_t *object, const char *key)
{
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

const char *lw_json_string_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

lw_quote lw_json_quote(const json_t *value)
{
    enum {
        SHOWN = 40
    };
    lw_quote quote;
    if (json_is_string(value)) {
        snprintf(quote.text, sizeof quote.text, "\"%.*s%s\"", SHOWN, json_string_value(value),
                 json_string_length(value) > SHOWN ? "..." : "");
    } else if (json_is_number(value)) {
        snprintf(quote.text, sizeof quote.text, "%.*g", LW_REAL_DIGITS, json_number_value(value));
    } else if (json_is_boolean(value)) {
        snprintf(quote.text, sizeof quote.text, "%s", json_is_true(value) ? "true" : "false");
    } else {
        snprintf(quote.text, sizeof quote.text, "%s",
                 json_is_array(value)    ? "a list"
                 : json_is_object(value) ? "an object"
                                         : "null");
    }
    return quote;
}
