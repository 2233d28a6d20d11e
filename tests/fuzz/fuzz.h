/* What the libFuzzer targets share. */
#pragma once

#include "proto/formats/formats.h"
#include "proto/levels/computation.h"
#include "proto/problem.h"

#include <math.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void insist(bool holds)
{
    if (!holds)
        abort();
}

/* Whatever bytes an error quotes, it must still make a problem document. */
static inline void check_error(const lw_error *error)
{
    json_t *problem = lw_problem(error);
    insist(problem && error->detail[0] != '\0');
    json_decref(problem);
}

/* A few steps of any request, and the whole of a small one, down to its picture. */
static inline void run_request(const lw_request *request)
{
    enum {
        MOST_STEPS = 12
    };
    lw_error error;
    lw_computation computation = {.request = request};
    lw_buffer document = {0};
    lw_buffer picture = {0};
    lw_outcome outcome = LW_UNFINISHED;
    for (int step = 0; step < MOST_STEPS && outcome == LW_UNFINISHED; step++)
        outcome = lw_computation_step(&computation, &document, NULL, &error);
    if (outcome == LW_FAILED)
        check_error(&error);
    if (outcome == LW_SUCCEEDED)
        insist(lw_format_convert(lw_format_named("svg", &error), document.data, document.length,
                                 &picture, &error));
    lw_computation_clear(&computation);
    lw_buffer_free(&document);
    lw_buffer_free(&picture);
}

/* An accepted request must run, and be accepted again as it is echoed, with the same id. */
static inline void check_request(const json_t *object)
{
    lw_error error;
    insist(sodium_init() >= 0);
    lw_request *request = lw_request_parse(object, INFINITY, &error);
    if (!request) {
        check_error(&error);
        return;
    }
    lw_buffer echo = {0};
    lw_json_write(&echo, lw_request_write(request));
    json_t *echoed = lw_json_read(echo.data, echo.length, &error);
    lw_request *again = echoed ? lw_request_parse(echoed, INFINITY, &error) : NULL;
    insist(again && strcmp(again->id.text, request->id.text) == 0);
    run_request(request);
    lw_request_free(again);
    lw_request_free(request);
    json_decref(echoed);
    lw_buffer_free(&echo);
}
