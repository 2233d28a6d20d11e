/* What the parts of the rules' checker share: a level's cells, and plain walks over them. */
#pragma once

#include "tests/oracle/rules/rules_plain.h"

enum {
    NO_WALK = 1 << 28
};

typedef struct plain_level {
    const json_t *level;
    const json_t *tiles; /* the request's */
    int width;
    int height;
    int cells;
    int body; /* the passage width */
    char *symbols;
    int *regions;
    char wall;
    const char *names[128]; /* by symbol */
    bool blocks[128];
    bool is_patch[128];
    char key_of[128]; /* of a lock */
    int starts[9];
    int start_count;
} plain_level;

plain_level plain_level_of(const json_t *document);
void plain_level_free(plain_level *level);

/* The cell beside another on one of four sides, or -1. */
int plain_beside(const plain_level *level, int cell, int side);

/* 0 if the request has no such tile, or took it away. */
char plain_symbol(const plain_level *level, const char *name);

static inline bool plain_walkable(const plain_level *level, int cell)
{
    return !level->blocks[(int)level->symbols[cell]];
}

/* The steps to every cell, or NO_WALK, in memory that the caller frees. Cells that block may end a
 * walk. Those in `shut`, which may be NULL, are never entered. */
int *plain_walk(const plain_level *level, const int *from, int count, const bool *shut);

/* For each cell of a tile, a number from 1 that its patch or lock shares, and otherwise 0; in
 * memory that the caller frees. */
int *plain_groups(const plain_level *level, char symbol, int *count);

/* Zeroed memory for each cell, which the caller frees. */
void *plain_cells(const plain_level *level, size_t size);

/* The cell at [x, y]. */
int plain_cell(const plain_level *level, const json_t *spot);

const char *regions_fault(const plain_level *level);
const char *rule_fault(const plain_level *level, const char *tile, const json_t *rule);
