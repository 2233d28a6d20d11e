/* Sliding puzzles, played cell by cell along every line, with no table of states. It reads
 * documents, and shares no code with the generator. */
#pragma once

#include "tests/support/testing.h"

typedef struct plain_plays {
    long wins;
    long shortcuts; /* wins with a door still shut */
    int longest;    /* the moves of the longest play */
} plain_plays;

/* `rows` has one S. */
plain_plays plain_puzzle_plays(const json_t *rows);

/* The first thing wrong with a puzzle's document, or NULL. */
const char *puzzle_fault(const json_t *document);
