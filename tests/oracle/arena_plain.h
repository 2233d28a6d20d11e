/* The checker of an arena's guarantees. It reads documents, and shares no code with the generator.
 */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with an arena's document, or NULL. */
const char *arena_fault(const json_t *document);

int arena_zone_count(const json_t *document, const char *zone);

/* Shares of the main path's cells, found by stepping along each line of sight. */
typedef struct arena_sight {
    double each; /* that a sniper sees, on average */
    double any;  /* that at least one sees */
} arena_sight;

arena_sight arena_snipers_sight(const json_t *document);
