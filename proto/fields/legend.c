/* Reads a request's `legend`: which tile each of a user's own symbols stands for. */
#include "proto/base/text.h"
#include "proto/fields/fields.h"

#include <ctype.h>

enum {
    MOST_SYMBOLS = 256
};

/* The size of the symbol that `text` starts with: a whole number, or one character. */
static size_t symbol_size(const char *text)
{
    size_t sign = text[0] == '-';
    size_t digits = strspn(text + sign, "0123456789");
    return digits > 0 ? sign + digits : lw_character_size(text);
}

static bool add_symbol(json_t *legend, const char *name, const json_t *value, lw_error *error)
{
    const char *tile = json_string_value(value);
    lw_buffer symbol = {0};
    lw_buffer_visible(&symbol, name);
    bool added = lw_buffer_ok(&symbol, error);
    if (added && (symbol.length == 0 || symbol_size(symbol.data) != symbol.length))
        added = lw_fail(error, LW_INVALID_VALUE, "legend",
                        "Each key of legend must be one character or a whole number, not "
                        "\"%.40s\". Write your symbol first, as in {\"@\": \"P\"}.",
                        name);
    else if (added && (json_string_length(value) != 1 || !isprint((unsigned char)tile[0])))
        added =
            lw_fail(error, LW_INVALID_VALUE, "legend",
                    "legend must give for \"%.40s\" the symbol of one tile, such as \"#\", not %s.",
                    name, lw_json_quote(value).text);
    else if (added && json_object_set_new(legend, symbol.data, json_string(tile)) != 0)
        added = lw_fail_memory(error);
    lw_buffer_free(&symbol);
    return added;
}

/* A flag or a query string has JSON, or pairs: @=P,>=E. NULL if the text is neither. */
static json_t *object_in(const char *text)
{
    json_t *object = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    if (object)
        return object;
    for (object = json_object(); *text; text += *text == ',') {
        size_t size = symbol_size(text);
        const char *tile = text + size + 1;
        if (text[size] != '=' || *tile == '\0' ||
            json_object_setn_new(object, text, size, json_stringn(tile, 1)) != 0) {
            json_decref(object);
            return NULL;
        }
        text = tile + 1;
        /* A space after the comma is a symbol only where it is given a tile. */
        if (strncmp(text, ", ", 2) == 0 && text[2] != '=')
            text += 2;
    }
    return object;
}

static bool add_symbols(json_t *legend, json_t *symbols, lw_error *error)
{
    if (json_object_size(symbols) > MOST_SYMBOLS)
        return lw_fail(error, LW_INVALID_VALUE, "legend", "legend may have at most %d symbols.",
                       MOST_SYMBOLS);
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach (symbols, name, value) {
        if (!json_is_null(value) && !add_symbol(legend, name, value, error))
            return false;
    }
    return true;
}

json_t *lw_legend_read(const json_t *request, lw_error *error)
{
    json_t *given = lw_json_given(request, "legend");
    json_t *symbols =
        json_is_string(given) ? object_in(json_string_value(given)) : json_incref(given);
    json_t *legend = json_object();
    bool read = legend || lw_fail_memory(error);
    if (given && !json_is_object(symbols))
        read = lw_fail(error, LW_INVALID_VALUE, "legend",
                       "legend must be an object such as {\"@\": \"P\"}, or pairs such as "
                       "@=P,>=E, not %s.",
                       lw_json_quote(given).text);
    read = read && add_symbols(legend, symbols, error);
    json_decref(symbols);
    if (read)
        return legend;
    json_decref(legend);
    return NULL;
}
