/* The level document: writing it, and reading a level back out of it. */
#pragma once

#include "proto/requests/request.h"

/* Appends the document, on one line that ends with a line break. */
void lw_document_write(lw_buffer *buffer, const lw_request *request, const void *level,
                       const lw_verdict *verdict, const lw_progress *progress);

/* Each criterion's name and value. */
json_t *lw_criteria_write(const lw_generator *generator, const lw_verdict *verdict);

/* What exports need of a document. */
typedef struct lw_document {
    lw_arena arena;
    const lw_generator *generator;
    lw_id id;
    char seed[LW_MAX_SEED_BYTES + 1];
    void *level;
} lw_document;

/* Reads what lw_document_write wrote. The caller frees the arena, whatever the result. */
bool lw_document_read(const char *bytes, size_t length, const lw_stop *stop, lw_document *document,
                      lw_error *error);
