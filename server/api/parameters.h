/* Reads the path and the query string of the routes that take no request. Each function answers the
 * exchange where it returns false. Loop thread. */
#pragma once

#include "core/fields/field.h"
#include "proto/base/id.h"
#include "server/http/exchange.h"

/* The job id that is the exchange's subject. */
bool lw_read_job_id(lw_exchange *exchange, lw_id *id);

/* The whole query string, over the fields' initial values. `others` is as for lw_fields_read. */
bool lw_read_parameters(lw_exchange *exchange, const lw_field *fields, const char *const *others,
                        void *record);

/* An event's id or a page's cursor, from `text`, which is called `name`. 0 if there is none. */
bool lw_read_position(lw_exchange *exchange, const char *name, const char *text, int64_t *position);
