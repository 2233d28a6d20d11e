/* How a scene of a given size lies in memory.
 *
 * Cell (x, y) has the index y * pitch + x, both in a genome, which has a byte for each cell so
 * that edits are plain stores, and in a bit plane, which has a bit for each so that criteria are
 * shifts and population counts. Planes are worked on in blocks of 256 cells.
 *
 * A scene of up to 16 x 16 is compact: its pitch is 16 and a plane is one block, which stays in a
 * register. Any other has a pitch of whole bytes with at least one spare column, so the row above
 * or below is an unaligned load away, and nothing spills from one row into the next. */
#pragma once

#include "core/base/arena.h"
#include "core/fields/field.h"
#include "core/grid/cell.h"

#include <stdalign.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "planes are read as words and as bytes");

typedef enum lw_scene_tile {
    LW_SCENE_PLAYER,
    LW_SCENE_EXIT,
    LW_SCENE_EMPTY,
    LW_SCENE_WALL,
    LW_SCENE_HAZARD,
    LW_SCENE_COLLECTIBLE,
    LW_SCENE_KEY,
    LW_SCENE_TILES,
    LW_SCENE_FREE = LW_SCENE_TILES, /* in a template only */
} lw_scene_tile;

/* Indexed by tile. */
#define LW_SCENE_ALPHABET "PE.#!$K"
#define LW_TEMPLATE_ALPHABET LW_SCENE_ALPHABET "?"

enum {
    LW_SCENE_MIN_SIDE = 5,
    LW_SCENE_MAX_SIDE = 128,
    LW_BOARD_MAX_SIDE = 256, /* since a map's walls are scored on a board too */
    LW_COMPACT_SIDE = 16,
    LW_BLOCK_CELLS = 256,
    LW_BLOCK_WORDS = LW_BLOCK_CELLS / 64,
};

/* The tiles of which a scene has one at most. */
typedef enum lw_marker {
    LW_PLAYER_MARKER,
    LW_EXIT_MARKER,
    LW_KEY_MARKER,
    LW_MARKERS,
} lw_marker;

static const lw_scene_tile LW_MARKER_TILES[LW_MARKERS] = {LW_SCENE_PLAYER, LW_SCENE_EXIT,
                                                          LW_SCENE_KEY};

typedef struct lw_board {
    int width;
    int height;
    int pitch;
    int blocks;
    bool compact;
    uint64_t *inside; /* the plane of all cells */
    uint64_t *inner;  /* the plane of cells that have a whole ring around them */
    uint8_t mirror_column[LW_COMPACT_SIDE]; /* if compact; a spare column maps to itself */
} lw_board;

typedef struct lw_genome {
    uint8_t marker_x[LW_MARKERS];
    uint8_t marker_y[LW_MARKERS];
    bool has_key;
    uint16_t strays[2]; /* cells, or 0 for none; see operators/items.h */

    /* Measurements from the last scoring, which the genome's children start from. */
    bool feasible;
    uint16_t mirror_matches;
    uint16_t hazards;
    uint16_t collectibles;
    uint16_t pinches;
    uint16_t idle_items;

    /* A tile for each cell of the board's blocks, 0 in the spare ones. After them comes a plane of
     * the cells near the route, another measurement. */
    alignas(32) uint8_t cells[];
} lw_genome;

/* The board's planes live in `arena`. False when memory runs out. */
bool lw_board_init(lw_board *board, int width, int height, lw_arena *arena);

/* An empty plane, with room on either side for reads that overhang it by a row and a byte. NULL
 * without memory. */
uint64_t *lw_plane_take(const lw_board *board, lw_arena *arena);

lw_scene_tile lw_scene_tile_of(char symbol);

/* Copies a grid of the board's size into a zeroed genome, and finds its markers. */
void lw_genome_load(const lw_board *board, const lw_grid *grid, lw_genome *genome);

/* How often each tile, LW_SCENE_FREE included, occurs in `grid`. */
void lw_scene_tally(const lw_grid *grid, int counts[LW_SCENE_TILES + 1]);

static inline bool lw_is_marker(lw_scene_tile tile)
{
    return (1U << LW_SCENE_PLAYER | 1U << LW_SCENE_EXIT | 1U << LW_SCENE_KEY) >> tile & 1;
}

static inline lw_marker lw_marker_of(lw_scene_tile tile)
{
    return tile == LW_SCENE_KEY    ? LW_KEY_MARKER
           : tile == LW_SCENE_EXIT ? LW_EXIT_MARKER
                                   : LW_PLAYER_MARKER;
}

static inline int lw_cell(const lw_board *board, lw_spot spot)
{
    return spot.y * board->pitch + spot.x;
}

static inline lw_spot lw_spot_of(const lw_board *board, int cell)
{
    return (lw_spot){cell % board->pitch, cell / board->pitch};
}

static inline bool lw_on_board(const lw_board *board, lw_spot spot)
{
    return lw_is_within(spot, board->width, board->height);
}

static inline int lw_cell_capacity(const lw_board *board)
{
    return board->blocks * LW_BLOCK_CELLS;
}

static inline size_t lw_genome_size(const lw_board *board)
{
    size_t cells = (size_t)lw_cell_capacity(board);
    return sizeof(lw_genome) + cells + cells / 8;
}

static inline lw_spot lw_marker_spot(const lw_genome *genome, lw_marker marker)
{
    return (lw_spot){genome->marker_x[marker], genome->marker_y[marker]};
}

static inline void lw_marker_set(lw_genome *genome, lw_marker marker, lw_spot spot)
{
    genome->marker_x[marker] = (uint8_t)spot.x;
    genome->marker_y[marker] = (uint8_t)spot.y;
}

static inline uint64_t *lw_genome_near(const lw_board *board, lw_genome *genome)
{
    return (uint64_t *)(void *)(genome->cells + lw_cell_capacity(board));
}

static inline bool lw_plane_has(const uint64_t *plane, int cell)
{
    return plane[(unsigned)cell / 64] >> ((unsigned)cell % 64) & 1;
}

static inline void lw_plane_add(uint64_t *plane, int cell)
{
    plane[(unsigned)cell / 64] |= UINT64_C(1) << ((unsigned)cell % 64);
}

static inline void lw_plane_remove(uint64_t *plane, int cell)
{
    plane[(unsigned)cell / 64] &= ~(UINT64_C(1) << ((unsigned)cell % 64));
}
