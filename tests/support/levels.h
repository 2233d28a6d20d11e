/* Requests answered within the test's own process, by the code that the daemon uses. Each request
 * is a format for JSON written with ' for ". Each answer is a document or a problem. */
#pragma once

#include "tests/support/testing.h"

/* A new reference, for sweeps that would hold too much if every answer were kept. */
json_t *answer_to(const json_t *request);

/* These last until the end of the test. `level_for` fails it if there is no level. */
json_t *answer_for(const char *request);
json_t *level_for(const char *request);
json_t *evaluation_of(const json_t *request);
json_t *batch_for(const char *request);

/* The level in another format. */
const char *export_of(const json_t *document, const char *format, size_t *length);

/* The mean of the number at `path` over seeds 1 to `seeds`. */
double mean_over_seeds(const char *request, int seeds, const char *path);

/* Spearman's, between a wanted difficulty that runs from 0 to 1 and the level's measured one. */
double difficulty_correlation(const char *request, int seeds);

/* Requires a problem with this code and field, whose detail holds `hint`. */
void require_problem(const json_t *answer, const char *code, const char *field, const char *hint);

/* A row of a table of bad requests. */
typedef struct refusal {
    const char *request;
    const char *code;
    const char *field;
    const char *hint;
} refusal;
void require_refusal(const refusal *expected);
