/* The API as an OpenAPI 3.1 document. The routes are written in openapi.json; the schemas of
 * requests and levels, the formats and the error codes are filled in from their tables. */
#pragma once

#include "proto/base/json.h"

json_t *lw_openapi_document(void);
