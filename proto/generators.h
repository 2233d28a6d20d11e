/* What the generators offer, for programs and forms to read. */
#pragma once

#include "proto/request.h"

/* The reply to GET /v1/generators. */
json_t *lw_generators_document(void);

/* JSON Schema of a request to `generator`, with the defaults of its first preset. */
json_t *lw_request_schema(const lw_generator *generator);
