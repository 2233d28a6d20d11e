/* Builds libmicrohttpd's responses, and keeps the latest for use again. Building one takes three
 * allocations a header, which is a tenth of the cost of a cached level. The next reply with the
 * same bytes and headers needs only its request id changed. A response serves one exchange at a
 * time. Loop thread. */
#pragma once

#include "server/http/exchange.h"

#include <microhttpd.h>

enum {
    LW_KEPT_RESPONSES = 251, /* prime, since they are found by an address */
    LW_HEADER_SUMMARY_SIZE = 512,
};

typedef struct lw_kept_response {
    struct MHD_Response *response; /* or NULL */
    const lw_blob *body;           /* which the response holds */
    bool in_use;
    char request_id[LW_REQUEST_ID_SIZE];
    size_t summary_length;
    char summary[LW_HEADER_SUMMARY_SIZE]; /* of its other headers */
} lw_kept_response;

/* Zeroed, it is empty. */
typedef struct lw_responses {
    lw_kept_response kept[LW_KEPT_RESPONSES];
} lw_responses;

/* Gives `response` the exchange's headers. Without memory it destroys it; NULL stays NULL. */
struct MHD_Response *lw_response_add_headers(struct MHD_Response *response,
                                             const lw_exchange *exchange, const char *media_type);

/* A response with `body`, which may be NULL, and the exchange's headers; NULL without memory. */
struct MHD_Response *lw_response_for(lw_responses *responses, lw_exchange *exchange,
                                     const char *media_type, lw_blob *body);

/* Lets go of the exchange's response, once libmicrohttpd has sent it or never will. */
void lw_response_release(lw_exchange *exchange);

void lw_responses_clear(lw_responses *responses);
