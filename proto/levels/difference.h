/* How much two levels differ, for batches. A level is reduced to a fingerprint through its field
 * table, so any generator whose level has `rows` or a `route` can be compared. Any thread. */
#pragma once

#include "core/generator.h"
#include "proto/base/id.h"

typedef enum lw_measure {
    LW_BY_CELLS,
    LW_BY_ROUTE,
    LW_BY_IDENTITY, /* 0 for levels that differ only in their looks, and otherwise 1 */
} lw_measure;

/* The measures that a request may name; ends with NULL. */
extern const char *const LW_MEASURE_NAMES[];

/* What one measure needs of a level. Zero it and set the measure. */
typedef struct lw_fingerprint {
    lw_measure measure;
    lw_id identity;
    lw_grid cells;
    uint64_t *route; /* its different cells, sorted */
    int route_length;
} lw_fingerprint;

bool lw_measure_suits(lw_measure measure, const lw_generator *generator);

/* The measure must suit the generator. The caller frees the fingerprint, whatever the result. */
bool lw_fingerprint_take(lw_fingerprint *fingerprint, const lw_generator *generator,
                         const void *level, lw_error *error);

/* From 0 to 1, between fingerprints of one measure. By cells it is the share that differ, with the
 * top left corners together; a cell that only one level has differs. By route it is the share of
 * the shorter route's cells that are not on the other, and 0 if either has no route. */
double lw_difference(const lw_fingerprint *a, const lw_fingerprint *b);

/* The bytes that it holds. */
size_t lw_fingerprint_size(const lw_fingerprint *fingerprint);

void lw_fingerprint_free(lw_fingerprint *fingerprint);
