/* A batch: many levels, which any number of threads can make with the same result.
 *
 * Each request has a fixed sequence of candidates, whose seeds are "<seed>-1", "<seed>-2" and so
 * on; a request in a list starts with its own seed. Candidates may be computed ahead and in any
 * order, but they are judged in sequence: one is kept unless it failed or is too like an earlier
 * level. So timing decides only how much work is wasted.
 *
 * One thread at a time may use the batch. A candidate belongs to whoever took it until it is handed
 * in, and stepping it needs no lock. */
#pragma once

#include "proto/batches/batch_request.h"
#include "proto/levels/computation.h"

#define LW_NDJSON_TYPE "application/x-ndjson"

typedef struct lw_candidate_level lw_candidate_level;

typedef struct lw_batch {
    lw_batch_request request;
    lw_vector_path vector_path;
    int lookahead; /* the most candidates that may exist at once */

    lw_outcome outcome;
    lw_error error; /* once it has failed */
    int count;      /* levels kept */
    int tries;      /* candidates judged */
    size_t size;    /* the bytes that it holds, but for candidates */

    struct lw_sequence *sequences; /* one for each request */
    lw_fingerprint *fingerprints;  /* of the levels kept */
    int candidates;
    double wasted_work;
    double nearest; /* the greatest difference of a candidate passed over since the last level */
} lw_batch;

/* Reads the body of a batch. The caller clears the batch, whatever the result. */
bool lw_batch_read(lw_batch *batch, const json_t *object, lw_batch_limits limits,
                   lw_vector_path path, int lookahead, lw_error *error);

/* Whether a candidate is worth starting now. Until the batch ends, one always is if none is out. */
bool lw_batch_has_work(const lw_batch *batch);

/* That candidate, or NULL. Running out of memory fails the batch. `stop` may be NULL; once it is
 * requested, the candidate must not be handed in. */
lw_candidate_level *lw_batch_start_candidate(lw_batch *batch, const lw_stop *stop);

/* Works for about a millisecond, and returns whether there is more to do. */
bool lw_candidate_level_step(lw_candidate_level *candidate);

/* Takes back a candidate that has no more to do. */
void lw_batch_hand_in(lw_batch *batch, lw_candidate_level *candidate);

/* Judges what has been handed in, until that gives the next level: then it returns true, and the
 * caller owns `document`. Only this ends a batch. */
bool lw_batch_next_level(lw_batch *batch, lw_id *id, lw_buffer *document);

/* Frees the candidates too, even those that are still out. */
void lw_batch_clear(lw_batch *batch);
