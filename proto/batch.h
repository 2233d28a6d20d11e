/* Many levels from one request, no two alike. Level n has the seed "<seed>-<n>", where numbers
 * whose level failed or repeated an earlier one are passed over. */
#pragma once

#include "proto/computation.h"

typedef struct lw_batch_limits {
    int count;
    double work; /* of the whole batch */
} lw_batch_limits;

typedef struct lw_batch_level {
    lw_id id;
    lw_id identity;
    size_t start; /* its document lies in the reply, less the closing line break */
    size_t length;
} lw_batch_level;

/* One thread at a time. */
typedef struct lw_batch {
    lw_request *request;
    lw_computation computation;
    char seed[LW_MAX_SEED_BYTES + 1];
    int wanted;
    int tries;
    int count;
    lw_batch_level *levels;
    lw_buffer reply;
} lw_batch;

/* Reads {"request": ..., "count": ...}. The caller clears the batch, whatever the result. */
bool lw_batch_read(lw_batch *batch, const json_t *object, lw_batch_limits limits,
                   lw_vector_path path, lw_error *error);

/* On success, `reply` is whole. */
lw_outcome lw_batch_step(lw_batch *batch, lw_error *error);

void lw_batch_clear(lw_batch *batch);
