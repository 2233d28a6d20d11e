/* Maps, cell by cell: the checker of the guarantees. It reads documents, and shares no code with
 * the generator. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a map's document, or NULL. */
const char *map_fault(const json_t *document);

/* Only whether its cells are as symmetric as its request asks. */
const char *symmetry_fault(const json_t *document);
