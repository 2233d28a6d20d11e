/* What the parts of the rules' checker share: a level's cells, and plain walks over them. */
#pragma once

#include "tests/oracle/rules/rules_plain.h"

enum {
    NO_WALK = 1 << 28,
    PLAIN_SYMBOLS = 128,
    PLAIN_MOST_STARTS = 64,
    STRAY = -1, /* a cell of a tile that is in none of its count, as a fill's are */
};

typedef enum plain_form {
    PLAIN_BARE, /* wall and floor */
    PLAIN_SINGLE,
    PLAIN_SHAPE,
    PLAIN_BRIDGE,
    PLAIN_PATCH, /* this and the rest are terrain */
    PLAIN_PATH,
    PLAIN_FILL,
} plain_form;

typedef struct plain_box {
    int left;
    int top;
    int right; /* the last column and row, not those beyond */
    int bottom;
} plain_box;

/* One object, lock, shape, bridge, patch or path. */
typedef struct plain_thing {
    char symbol;
    int unit; /* which of its tile's count, from 1: the members of a group share it */
    int *cells;
    int count;
    plain_box box;
    const json_t *entry; /* a shape's, in `objects` */
    int facing;          /* a shape's, as an index of PLAIN_SIDES */
    char *letters;       /* a drawing's, one for each of `cells` */
    bool has_walls;
} plain_thing;

typedef struct plain_level {
    const json_t *level;
    const json_t *request;
    const json_t *tiles; /* the request's */
    int width;
    int height;
    int cells;
    int body; /* the passage width */
    const char *symmetry;
    char *symbols;
    char *ground;
    char *drawn; /* the tile of the drawing that a cell is part of, or 0 */
    int *regions;
    char wall;
    char floor;
    const char *names[PLAIN_SYMBOLS]; /* this and the next are by symbol */
    bool blocks[PLAIN_SYMBOLS];
    plain_form forms[PLAIN_SYMBOLS];
    char key_of[PLAIN_SYMBOLS];   /* of a lock */
    char original[PLAIN_SYMBOLS]; /* what it is the image of, or else itself */
    int *units[PLAIN_SYMBOLS];    /* for each cell of the tile its unit or STRAY, and otherwise 0 */
    int unit_count[PLAIN_SYMBOLS];
    plain_thing *things;
    int thing_count;
    const char *misread; /* what kept a shape or a path from being read, or NULL */
    int starts[PLAIN_MOST_STARTS + 1];
    int start_count;
} plain_level;

/* Clockwise from the north, and a step toward each. */
extern const char *const PLAIN_SIDES[4];
extern const int PLAIN_STEPS[4][2];

plain_level plain_level_of(const json_t *document);
void plain_level_free(plain_level *level);

/* Sets `things`, `units` and `drawn`, once the rest is read. */
void plain_find_things(plain_level *level);

/* A field of a tile in the request, or NULL. The second gives an image its original's. */
const json_t *plain_option(const plain_level *level, char symbol, const char *field);
const json_t *plain_form_option(const plain_level *level, char symbol, const char *field);

/* Whether a value is within an object's `min` and `max`, either of which may be left out. */
bool plain_is_within(const json_t *bounds, double value);

/* -1 outside the level. */
int plain_at(const plain_level *level, int x, int y);

/* The cell beside another on one of PLAIN_SIDES, or -1. */
int plain_beside(const plain_level *level, int cell, int side);

/* The index in PLAIN_SIDES, or -1. */
int plain_side_named(const char *name);

/* The cells between a cell and the outermost ring on one side, plus one unless it is on it. */
int plain_steps_to_side(const plain_level *level, int cell, int side);

/* A cell's images under the symmetry, in the order that tiles take them. Returns 0, 1 or 3. */
int plain_images(const plain_level *level, int cell, int images[3]);

/* 0 if the request has no such tile, or took it away. */
char plain_symbol(const plain_level *level, const char *name);

static inline bool plain_walkable(const plain_level *level, int cell)
{
    return !level->blocks[(int)level->symbols[cell]];
}

static inline bool plain_is_terrain(const plain_level *level, char symbol)
{
    return level->forms[(int)symbol] >= PLAIN_PATCH;
}

static inline bool plain_is_object(const plain_level *level, char symbol)
{
    return level->forms[(int)symbol] != PLAIN_BARE && !plain_is_terrain(level, symbol);
}

static inline bool plain_has(const plain_level *level, char symbol, int cell)
{
    return level->units[(int)symbol][cell] != 0;
}

/* The steps to every cell, or NO_WALK, in memory that the caller frees. Cells that block may end a
 * walk. Those in `shut`, which may be NULL, are never entered. */
int *plain_walk(const plain_level *level, const int *from, int count, const bool *shut);

/* The same from one unit of a tile, or with a `unit` of 0 from all its cells. */
int *plain_walk_from(const plain_level *level, char symbol, int unit);

/* The least of `steps` over each unit of a tile, by its number, in memory that the caller frees. */
int *plain_least_by_unit(const plain_level *level, char symbol, const int *steps);

/* Zeroed memory for each cell, which the caller frees. */
void *plain_cells(const plain_level *level, size_t size);

/* The cell at [x, y]. */
int plain_cell(const plain_level *level, const json_t *spot);

/* The open cell that gives a shape its `room`, or -1. */
int plain_middle(const plain_level *level, const plain_thing *shape);

/* The rows of a drawing without their margins of spaces, all of one length. A new reference. */
json_t *plain_trimmed(const json_t *rows);

/* Whether a rule is no guarantee: it has a weight, or has gone with a tile that it mentions. */
bool plain_is_waived(const plain_level *level, const json_t *rule);

/* Whether a rule is one of those that are about all of a tile's cells together. */
bool plain_is_collective(const json_t *rule);
bool plain_collective_holds(const plain_level *level, char symbol, const json_t *rule);

/* Whether a cell is in one of an `in` rule's places, or with `not` in none. */
bool plain_is_in(const plain_level *level, const json_t *rule, int cell);

/* Unmarks the `cells` on which a tile would break a rule that is not collective. */
void plain_keep_allowed(const plain_level *level, char symbol, const json_t *rule, bool *cells);

/* Whether this is terrain, and the tile or its original has an `on` rule, which then judges it. */
bool plain_may_stand_on(const plain_level *level, char symbol, char terrain);

/* The free cells that a fill which does not block should have taken, were none to stay empty; in
 * memory that the caller frees. */
bool *plain_unfilled(const plain_level *level);

/* Each gives the first thing wrong, or NULL. */
const char *regions_fault(const plain_level *level);
const char *rule_fault(const plain_level *level, char symbol, const json_t *rule);
const char *ground_fault(const plain_level *level);
const char *shapes_fault(const plain_level *level);
const char *paths_fault(const plain_level *level);
const char *listing_fault(const plain_level *level);
