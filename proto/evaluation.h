/* Scores for levels that users bring, one level a step, and their ranking. */
#pragma once

#include "proto/game/requests.h"
#include "proto/levels/computation.h"

enum {
    LW_MAX_EVALUATED_LEVELS = 1000
};

typedef struct lw_evaluation_limits {
    double work;                /* of all the levels together */
    const lw_game_folder *game; /* whose presets it may name, or NULL */
    const lw_stop *stop;        /* of the reading, or NULL */
} lw_evaluation_limits;

/* One thread at a time. */
typedef struct lw_evaluation {
    lw_request *request;
    void **levels; /* in the request's arena */
    int count;
    bool single; /* given as "level" and not "levels" */
    int rank_by;
    double work; /* of all the levels, in the units of lw_plan */
    json_t *results;
    struct lw_standing *standings;
    double *criteria; /* a row for each level */
    double weights[LW_MAX_CRITERIA];
    lw_buffer reply;
} lw_evaluation;

/* Reads a request with "level" or "levels". It keeps no part of `object`, whose tree can be eighty
 * times the size of its text. The caller clears the evaluation, whatever the result. */
bool lw_evaluation_read(lw_evaluation *evaluation, const json_t *object,
                        lw_evaluation_limits limits, lw_error *error);

/* On success, `reply` is whole. After a `stop`, which may be NULL, it fails. */
lw_outcome lw_evaluation_step(lw_evaluation *evaluation, const lw_stop *stop, lw_error *error);

void lw_evaluation_clear(lw_evaluation *evaluation);
