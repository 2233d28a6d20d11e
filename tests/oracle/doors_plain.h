/* Door maps, room by room: the checker of the guarantees. It reads documents, and shares no code
 * with the generator. */
#pragma once

#include "tests/support/testing.h"

/* The thesis's fitness of rows of `cells`, from the room `start` to the room `end`. */
double plain_doors_fitness(const json_t *cells, const json_t *start, const json_t *end);

/* The first thing wrong with a door map's document, or NULL. */
const char *doors_fault(const json_t *document);
