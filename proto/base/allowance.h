/* What one try at an export may spend. One thread at a time.
 *
 * What an export costs comes out only as it is made. So it is first tried with a small grant, and a
 * try that would go beyond its grant keeps nothing, but says what it needs. The caller can then
 * refuse it, or find the time and the memory for it and try again. */
#pragma once

#include "proto/base/buffer.h"
#include "proto/base/wanted.h"

typedef struct lw_cost {
    double work; /* in the units of lw_plan */
    size_t bytes;
} lw_cost;

typedef struct lw_allowance {
    lw_cost limit;   /* the settings max-work and request-bytes */
    lw_cost granted; /* for this try; more work than the limit counts as the limit */
    lw_cost needed;  /* as far as this try has got */
    const lw_stop *stop;
} lw_allowance;

/* For a first try, which may do any work within the limit. `stop` may be NULL. */
lw_allowance lw_allowance_within(lw_cost limit, const lw_stop *stop);

/* Asks to do so much more work. Fails if that is beyond the grant, or a stop was requested. */
bool lw_allowance_spend(lw_allowance *allowance, double work, lw_error *error);

/* Likewise asks to keep `output`, which was written with the granted bytes as its `most`. */
bool lw_allowance_keep(lw_allowance *allowance, const lw_buffer *output, lw_error *error);

/* After a try that failed: if it lacked only what the limit has room for, grants that and returns
 * true. Otherwise the try's error stands. */
bool lw_allowance_raise(lw_allowance *allowance);
