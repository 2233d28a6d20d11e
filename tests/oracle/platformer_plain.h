/* The platformer's rules of movement, cell by cell, and the checker of its guarantees. It reads
 * documents, and shares no code with the generator. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a level's document, or NULL. */
const char *platformer_fault(const json_t *document);

/* The first guarantee that any rows break under a resolved request's gravity and physics, as the
 * field that an evaluation names; or NULL. */
const char *platformer_broken_guarantee(const json_t *request, const json_t *rows);
