/* Runs a batch on as many workers as are idle, and hands its levels to the loop in order.
 *
 * Each of its tasks takes candidates from the batch, under a lock that the loop never takes.
 * Whichever task completes the next level also frames and compresses it, so the loop only passes
 * bytes on. The tasks pause while too many of those bytes are unsent, which bounds a batch's memory
 * by its client's pace and not by its size. Loop thread. */
#pragma once

#include "proto/batches/batch.h"
#include "server/levels/levels.h"

typedef struct lw_batch_run lw_batch_run;

typedef struct lw_batch_run_def {
    lw_levels *levels; /* keeps each level as if it had been asked for alone */
    bool ndjson;       /* a line for each level, in place of one object */
    bool gzip;
    size_t most_unsent_bytes;

    /* There are new pieces, or the run has failed. It may stop the run, but not release it. */
    void (*on_progress)(void *context);
    void *context;
} lw_batch_run_def;

typedef struct lw_batch_status {
    lw_outcome outcome;
    const lw_error *error; /* once it has failed */
    int levels;            /* made so far */
    size_t unsent_bytes;
    size_t size; /* all the bytes that it holds */
} lw_batch_status;

/* On any thread: reads the body of a batch. NULL on failure. */
lw_batch_run *lw_batch_run_read(const json_t *object, const lw_settings *settings,
                                const lw_game_folder *game, const lw_stop *stop, lw_error *error);

/* Never refuses: ask the pool for room first. */
void lw_batch_run_start(lw_batch_run *run, const lw_batch_run_def *def);

lw_batch_status lw_batch_run_status(const lw_batch_run *run);

/* The next piece of the reply's body, whose reference the caller takes; or NULL for now. That of a
 * run that failed ends with the problem, and is then no whole JSON object. */
lw_blob *lw_batch_run_take(lw_batch_run *run);

/* Whether every piece has been taken, and there will be no more. */
bool lw_batch_run_is_drained(const lw_batch_run *run);

/* Fails a run that has not ended. It ends once its tasks have. */
void lw_batch_run_stop(lw_batch_run *run, const lw_error *error);

/* No callback comes after this. The run is freed once its tasks have ended. */
void lw_batch_run_release(lw_batch_run *run);
