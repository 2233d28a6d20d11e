/* A query string, as libmicrohttpd hands it over: split and decoded. */
#include "proto/requests/query.h"
#include "tests/fuzz/fuzz.h"

#include <microhttpd.h>

static bool add_pair(json_t *object, char *pair, lw_error *error)
{
    char *value = strchr(pair, '=');
    if (value)
        *value++ = '\0';
    size_t value_length = value ? MHD_http_unescape(value) : 0;
    return lw_query_add(object, pair, MHD_http_unescape(pair), value, value_length, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lw_error error;
    lw_buffer query = {0};
    lw_buffer_add(&query, data, size);
    json_t *object = json_object();
    bool added = true;
    for (char *rest = query.data; rest && added;)
        added = add_pair(object, strsep(&rest, "&"), &error);
    if (added)
        check_request(object);
    else
        check_error(&error);
    json_decref(object);
    lw_buffer_free(&query);
    return 0;
}
