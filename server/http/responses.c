#include "server/http/responses.h"

#define REQUEST_ID "X-Request-Id"

enum {
    /* A kept response holds its body even after the cache has let that go. */
    LARGEST_KEPT_BODY = 64 << 10
};

struct MHD_Response *lw_response_add_headers(struct MHD_Response *response,
                                             const lw_exchange *exchange, const char *media_type)
{
    if (!response)
        return NULL;
    bool added = MHD_add_response_header(response, REQUEST_ID, exchange->request_id);
    if (media_type)
        added &= MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, media_type);
    /* No browser takes JSON for a page, and each header shows in the rate of cached replies. */
    if (media_type && strcmp(media_type, LW_JSON_TYPE) != 0)
        added &= MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
    for (int i = 0; i < exchange->header_count; i++)
        added &= MHD_add_response_header(response, exchange->headers[i].name,
                                         exchange->headers[i].value);
    if (added)
        return response;
    MHD_destroy_response(response);
    return NULL;
}

static void release_blob(void *blob)
{
    lw_blob_release(blob);
}

static struct MHD_Response *build(const lw_exchange *exchange, const char *media_type,
                                  lw_blob *body)
{
    struct MHD_Response *response = MHD_create_response_from_buffer_with_free_callback_cls(
        body ? body->length : 0, body ? body->data : NULL, release_blob, body);
    if (response)
        lw_blob_hold(body);
    return lw_response_add_headers(response, exchange, media_type);
}

/* The names and values, each with its NUL. Returns their length, or 0 if they do not fit. */
static size_t summarise(const lw_exchange *exchange, const char *media_type, char *summary)
{
    const char *limit = summary + LW_HEADER_SUMMARY_SIZE;
    char *end = memccpy(summary, media_type ? media_type : "", '\0', LW_HEADER_SUMMARY_SIZE);
    for (int i = 0; end && i < exchange->header_count; i++) {
        end = memccpy(end, exchange->headers[i].name, '\0', (size_t)(limit - end));
        end = end ? memccpy(end, exchange->headers[i].value, '\0', (size_t)(limit - end)) : NULL;
    }
    return end ? (size_t)(end - summary) : 0;
}

static void forget(lw_kept_response *kept)
{
    if (kept->response)
        MHD_destroy_response(kept->response);
    kept->response = NULL;
}

struct MHD_Response *lw_response_for(lw_responses *responses, lw_exchange *exchange,
                                     const char *media_type, lw_blob *body)
{
    lw_kept_response *kept = &responses->kept[(uintptr_t)body % LW_KEPT_RESPONSES];
    char summary[LW_HEADER_SUMMARY_SIZE];
    bool keepable = body && body->length <= LARGEST_KEPT_BODY && !kept->in_use;
    size_t length = keepable ? summarise(exchange, media_type, summary) : 0;
    if (length == 0)
        return build(exchange, media_type, body);

    bool reused = kept->response && kept->body == body && kept->summary_length == length &&
                  memcmp(kept->summary, summary, length) == 0 &&
                  MHD_del_response_header(kept->response, REQUEST_ID, kept->request_id) &&
                  MHD_add_response_header(kept->response, REQUEST_ID, exchange->request_id);
    if (!reused) {
        forget(kept);
        kept->response = build(exchange, media_type, body);
        kept->body = body;
        kept->summary_length = length;
        memcpy(kept->summary, summary, length);
    }
    memcpy(kept->request_id, exchange->request_id, sizeof kept->request_id);
    kept->in_use = true;
    exchange->kept = kept;
    return kept->response;
}

void lw_response_release(lw_exchange *exchange)
{
    if (exchange->kept)
        exchange->kept->in_use = false;
    else if (exchange->response)
        MHD_destroy_response(exchange->response);
    exchange->kept = NULL;
    exchange->response = NULL;
}

void lw_responses_clear(lw_responses *responses)
{
    for (int i = 0; i < LW_KEPT_RESPONSES; i++)
        forget(&responses->kept[i]);
}
