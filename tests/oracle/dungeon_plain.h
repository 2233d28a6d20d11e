/* A dungeon, cell by cell: the checker of what it promises besides tiles and rules. It stamps each
 * room's template on the rows and takes whatever else is open as passages. It reads documents, and
 * shares no code with the generator. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a dungeon's document, its contents included, or NULL. */
const char *dungeon_fault(const json_t *document);

/* Whether the floor `next` has a start on the cell of the tower where `document` has a goal. */
bool floors_join(const json_t *document, const json_t *next);

/* config/dungeon-rooms.txt, as an object of {"type", "rows"} by name. */
const json_t *plain_stock(void);
