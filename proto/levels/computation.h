/* The computation of one level: a generator's run, and the document written from it. The daemon
 * and the `generate` command both go through here, which is why they give the same bytes. */
#pragma once

#include "proto/levels/difference.h"
#include "proto/requests/request.h"

/* Zero it and set the first three. One thread at a time. */
typedef struct lw_computation {
    const lw_request *request; /* resolved; must outlive the computation */
    lw_vector_path vector_path;
    const lw_stop *stop; /* or NULL; must last as long as there are steps */
    void *run;
    const lw_progress *progress; /* after the first step */
} lw_computation;

/* What a piece of bounded work came to. */
typedef enum lw_outcome {
    LW_UNFINISHED,
    LW_SUCCEEDED,
    LW_FAILED,
} lw_outcome;

/* Takes one step. The last appends the level document to `document`, or fails if the level breaks a
 * guarantee. It also takes the level's `fingerprint`, unless that is NULL. After a stop it fails,
 * and the computation may only be cleared. */
lw_outcome lw_computation_step(lw_computation *computation, lw_buffer *document,
                               lw_fingerprint *fingerprint, lw_error *error);

/* From 0 to 1. */
double lw_computation_progress(const lw_computation *computation);

/* Frees the run. The computation may then start again. */
void lw_computation_clear(lw_computation *computation);
