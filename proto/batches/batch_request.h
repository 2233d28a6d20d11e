/* What a batch asks for: one request and a count, or a request for each level, and how much the
 * levels must differ. Any thread may read one, which no longer changes. */
#pragma once

#include "proto/game/requests.h"
#include "proto/levels/difference.h"

typedef struct lw_batch_limits {
    int count;
    double work;                /* of the whole batch */
    const lw_game_folder *game; /* whose presets it may name, or NULL */
    const lw_stop *stop;        /* of the reading, or NULL */
} lw_batch_limits;

typedef struct lw_batch_request {
    lw_request **requests;
    int request_count;
    bool listed; /* given as "requests", so each is for one level */
    int count;   /* of levels */

    lw_measure measure;
    double least_difference; /* 0 where levels may be alike */

    double work;
    double most_work;
    size_t size; /* the bytes that it holds */
} lw_batch_request;

/* The caller clears it, whatever the result. */
bool lw_batch_request_read(lw_batch_request *batch, const json_t *object, lw_batch_limits limits,
                           lw_error *error);

/* Makes an error of the request at `index` name its place in the batch. */
void lw_batch_request_locate(const lw_batch_request *batch, int index, lw_error *error);

void lw_batch_request_clear(lw_batch_request *batch);
