/* Maps, cell by cell: the checker of the guarantees. It reads documents, and shares no code with
 * the generator. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a map's document, or NULL. */
const char *map_fault(const json_t *document);

/* Only what an evaluation judges of a map whose walls are sound. */
const char *map_guarantees_fault(const json_t *document);
