/* A level of a game's own tiles, cell by cell: the checker of what maps and dungeons both promise.
 * It reads documents, takes each guarantee at its word with a walk for every question, and shares
 * no code with the generators. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a document's tiles, rules, regions, objects or route, or NULL. With
 * `each_lock`, every lock must matter alone, and not only with the others of its name. */
const char *contents_fault(const json_t *document, bool each_lock);

/* Only what an evaluation judges of tiles and rules. It trusts the document's regions and route. */
const char *guarantees_fault(const json_t *document);

/* The steps from each start, in reading order, to its nearest cell of a tile. Returns how many
 * starts there are. */
int plain_nearest_from_starts(const json_t *document, const char *tile, int steps[8]);
