/* Errors are values that the caller owns. A function that can fail takes an `lw_error *` last, and
 * fills it exactly when it returns false or NULL. */
#pragma once

#include "core/base/common.h"

/* Symbol, stable code, HTTP status and title of every way that a request can fail. */
#define LW_ERROR_CODES(X)                                                                          \
    X(UNREADABLE, "unreadable", 400, "The request cannot be read")                                 \
    X(UNAUTHORIZED, "unauthorized", 401, "A valid API key is needed")                              \
    X(FORBIDDEN, "forbidden", 403, "The request is not allowed")                                   \
    X(NOT_FOUND, "not_found", 404, "Not found")                                                    \
    X(METHOD_NOT_ALLOWED, "method_not_allowed", 405, "The method does not suit the route")         \
    X(BODY_TOO_LARGE, "body_too_large", 413, "The body is too large")                              \
    X(UNKNOWN_FIELD, "unknown_field", 422, "A field is not known")                                 \
    X(INVALID_VALUE, "invalid_value", 422, "A value is wrong")                                     \
    X(TOO_MUCH_WORK, "too_much_work", 422, "The request asks for too much work")                   \
    X(CONTRADICTION, "contradiction", 422, "The request contradicts itself")                       \
    X(UNMET_CONSTRAINT, "unmet_constraint", 422, "The search could not meet a constraint")         \
    X(QUEUE_FULL, "queue_full", 429, "The queue is full")                                          \
    X(RATE_LIMITED, "rate_limited", 429, "The key has made too many requests")                     \
    X(TOO_MANY_WATCHERS, "too_many_watchers", 503, "Too many event streams are open")              \
    X(SHUTTING_DOWN, "shutting_down", 503, "The daemon is stopping")                               \
    X(STORE_FAILED, "store_failed", 503, "The store is failing")                                   \
    X(OUT_OF_MEMORY, "out_of_memory", 503, "Memory ran out")                                       \
    X(WORKER_LOST, "worker_lost", 503, "The job lost its worker too many times")                   \
    X(DEADLINE, "deadline_exceeded", 504, "The deadline passed")

typedef enum lw_error_code {
#define LW_ERROR_SYMBOL(symbol, code, status, title) LW_##symbol,
    LW_ERROR_CODES(LW_ERROR_SYMBOL)
#undef LW_ERROR_SYMBOL
    LW_ERROR_CODE_COUNT
} lw_error_code;

enum {
    LW_FIELD_PATH_SIZE = 96,
    LW_DETAIL_SIZE = 480,
};

typedef struct lw_error {
    lw_error_code code;
    char field[LW_FIELD_PATH_SIZE]; /* dotted path of the field at fault, or empty */
    char detail[LW_DETAIL_SIZE];    /* the cause and its remedy; may quote a user's raw bytes */
    bool has_nearest;
    double nearest; /* for an unmet constraint, the closest value that was reached */
} lw_error;

/* Fills `error` and returns false, for `return lw_fail(...)`. `field` may be NULL. */
bool lw_fail(lw_error *error, lw_error_code code, const char *field, const char *format, ...)
    LW_PRINTF(4);

bool lw_fail_memory(lw_error *error);
