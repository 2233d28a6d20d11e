#include "proto/requests/query.h"

#include <string.h>

enum {
    DEEPEST = 8
};

/* An empty value is what a form sends for a field left blank. An empty seed is more likely a
 * variable that was never set, so it stays, to be refused. */
static json_t *value_of(const char *name, const char *value, size_t length)
{
    if (length == 0 && strcmp(name, "seed") != 0)
        return json_null();
    return json_stringn(value ? value : "", length);
}

static bool refuse_repeat(const char *name, lw_error *error)
{
    return lw_fail(error, LW_UNREADABLE, name,
                   "%.80s is given more than once. Give each field once.", name);
}

static bool refuse_bytes(const char *name, lw_error *error)
{
    return lw_fail(error, LW_UNREADABLE, name,
                   "The parameter %.80s must be UTF-8 with no NUL. Percent-encode it as such.",
                   name);
}

bool lw_query_add(json_t *object, const char *name, size_t name_length, const char *value,
                  size_t value_length, lw_error *error)
{
    if (name_length == 0 && value_length == 0)
        return true;
    if (memchr(name, '\0', name_length) || (value && memchr(value, '\0', value_length)))
        return refuse_bytes(name, error);

    /* A legend's symbol may itself be a dot. */
    int deepest = strncmp(name, "legend.", strlen("legend.")) == 0 ? 1 : DEEPEST;
    const char *part = name;
    for (int depth = 0; depth < deepest && strchr(part, '.'); depth++) {
        size_t length = strcspn(part, ".");
        json_t *inner = json_object_getn(object, part, length);
        if (!inner || json_is_null(inner)) {
            inner = json_object();
            if (json_object_setn_new(object, part, length, inner) != 0)
                return refuse_bytes(name, error);
        }
        if (!json_is_object(inner))
            return refuse_repeat(name, error);
        object = inner;
        part += length + 1;
    }
    if (lw_json_given(object, part))
        return refuse_repeat(name, error);
    return json_object_set_new(object, part, value_of(name, value, value_length)) == 0 ||
           refuse_bytes(name, error);
}
