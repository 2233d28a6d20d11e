#include "server/api/parameters.h"

#include "proto/fields/fields.h"
#include "server/store/store.h"

#include <stdlib.h>
#include <string.h>

static bool refuse(lw_exchange *exchange, const lw_error *error)
{
    lw_exchange_fail(exchange, error);
    return false;
}

bool lw_read_job_id(lw_exchange *exchange, lw_id *id)
{
    lw_error error;
    return lw_id_read(exchange->subject, id) || lw_fail_no_job(&error) || refuse(exchange, &error);
}

bool lw_read_parameters(lw_exchange *exchange, const lw_field *fields, const char *const *others,
                        void *record)
{
    lw_error error;
    lw_reader reader = {.error = &error};
    json_t *query = lw_exchange_query(exchange, &error);
    lw_fields_initialise(fields, record);
    bool read = query && lw_fields_read(&reader, fields, others, query, record);
    json_decref(query);
    return read || refuse(exchange, &error);
}

bool lw_read_position(lw_exchange *exchange, const char *name, const char *text, int64_t *position)
{
    enum {
        MOST_DIGITS = 18
    };
    text = text ? text : "";
    size_t digits = strspn(text, "0123456789");
    if (text[digits] == '\0' && digits <= MOST_DIGITS) {
        *position = strtoll(text, NULL, 10);
        return true;
    }
    lw_error error;
    lw_fail(&error, LW_INVALID_VALUE, name,
            "%s must be a number that the daemon gave out, not \"%.40s\".", name, text);
    return refuse(exchange, &error);
}
