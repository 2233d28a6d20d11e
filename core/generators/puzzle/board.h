/* A puzzle as a stack of tiles, each linked to its neighbours in its row and column. What is left
 * of it during play is then one word, and a slide never visits an empty cell. */
#pragma once

#include "core/fields/field.h"

enum {
    LW_PUZZLE_MIN_SIDE = 3,
    LW_PUZZLE_MAX_SIDE = 16,
    LW_PUZZLE_MAX_TILES = 63,
    LW_PUZZLE_EDGE = LW_PUZZLE_MAX_TILES, /* stands for a tile where there is none */
    LW_PUZZLE_DIRECTIONS = 4,
    LW_PUZZLE_MAX_KEYS = 3,
    LW_PUZZLE_MAX_EXITS = 3, /* the last door has four sides, and is entered by one */
};

/* In the order of the directions, so that the opposite of each is two places on. */
#define LW_PUZZLE_MOVES "ULDR"

typedef uint64_t lw_puzzle_tiles;

typedef struct lw_puzzle_cell {
    int8_t x;
    int8_t y;
} lw_puzzle_cell;

typedef struct lw_puzzle_tile {
    lw_puzzle_cell cell;
    char symbol;
    uint8_t neighbours[LW_PUZZLE_DIRECTIONS];
} lw_puzzle_tile;

typedef struct lw_puzzle_board {
    int width;
    int height;
    int count;
    lw_puzzle_tiles doors;
    lw_puzzle_tile tiles[LW_PUZZLE_MAX_TILES + 1]; /* the last soaks up links to the edge */
    uint8_t tile_at[LW_PUZZLE_MAX_SIDE][LW_PUZZLE_MAX_SIDE]; /* by row, then column */
} lw_puzzle_board;

void lw_puzzle_board_clear(lw_puzzle_board *board, int width, int height);

/* Returns the start's tile, or -1 if there is none or there are too many tiles. */
int lw_puzzle_board_load(lw_puzzle_board *board, const lw_grid *rows);

/* Adds a tile in an empty cell, or takes the newest away. */
void lw_puzzle_board_push(lw_puzzle_board *board, lw_puzzle_cell cell, char symbol);
void lw_puzzle_board_pop(lw_puzzle_board *board);

/* The next cell in a direction, which may lie off the board. */
lw_puzzle_cell lw_puzzle_step(lw_puzzle_cell cell, int direction);

/* Whether `cell` is on the board and holds no tile. */
bool lw_puzzle_is_empty(const lw_puzzle_board *board, lw_puzzle_cell cell);

static inline lw_puzzle_tiles lw_tile_bit(int tile)
{
    return (lw_puzzle_tiles)1 << tile;
}

/* The points that a door asks for; 0 for any other symbol. */
static inline int lw_puzzle_price(char symbol)
{
    return symbol >= '1' && symbol <= '9' ? symbol - '0' : 0;
}

/* The first of the tiles `left` that a slide from `tile` meets, or LW_PUZZLE_EDGE. */
static inline int lw_puzzle_slide(const lw_puzzle_board *board, lw_puzzle_tiles left, int tile,
                                  int direction)
{
    lw_puzzle_tiles stops = left | lw_tile_bit(LW_PUZZLE_EDGE);
    do
        tile = board->tiles[tile].neighbours[direction];
    while (!(stops & lw_tile_bit(tile)));
    return tile;
}
