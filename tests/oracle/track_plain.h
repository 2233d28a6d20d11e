/* Tracks, point by point: the checker of the guarantees. It reads documents, and shares no code
 * with the generator. */
#pragma once

#include "tests/support/testing.h"

/* The thesis's cost of a list of segments. */
double plain_track_cost(const json_t *segments);

/* The first thing wrong with a track's document, or NULL. */
const char *track_fault(const json_t *document);
