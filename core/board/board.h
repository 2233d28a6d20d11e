/* How a grid of a given size lies in memory, for the kernels that measure its looks.
 *
 * Cell (x, y) has the index y * pitch + x, both among the cells, which have a byte each so that
 * edits are plain stores, and in a bit plane, which has a bit for each so that criteria are shifts
 * and population counts. Planes are worked on in blocks of 256 cells.
 *
 * A board of up to 16 x 16 is compact: its pitch is 16 and a plane is one block, which stays in a
 * register. Any other has a pitch of whole bytes with at least one spare column, so the row above
 * or below is an unaligned load away, and nothing spills from one row into the next. */
#pragma once

#include "core/base/arena.h"
#include "core/grid/cell.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "planes are read as words and as bytes");

enum {
    LW_BOARD_MAX_SIDE = 256,
    LW_COMPACT_SIDE = 16,
    LW_BLOCK_CELLS = 256,
    LW_BLOCK_WORDS = LW_BLOCK_CELLS / 64,
    LW_BOARD_OVERHANG = 32, /* bytes before and after the cells that a kernel may read */
};

/* The tiles that come in bulk. A cell may hold any other number below 8, for a tile of which the
 * board has one at most. Spare cells hold 0. */
enum {
    LW_BOARD_EMPTY = 2,
    LW_BOARD_WALL,
    LW_BOARD_HAZARD,
    LW_BOARD_COLLECTIBLE,
};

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

/* A plane for each tile that comes in bulk. */
typedef struct lw_planes {
    uint64_t *empty;
    uint64_t *wall;
    uint64_t *hazard;
    uint64_t *collectible;
} lw_planes;

/* The board's planes live in `arena`. False when memory runs out. */
bool lw_board_init(lw_board *board, int width, int height, lw_arena *arena);

/* An empty plane, with room on either side for reads that overhang it by a row and a byte. NULL
 * without memory. */
uint64_t *lw_plane_take(const lw_board *board, lw_arena *arena);

/* Gives each member an empty plane. False when memory runs out. */
bool lw_planes_init(lw_planes *planes, const lw_board *board, lw_arena *arena);

/* A zeroed byte for each cell of the board's blocks, with the overhang. NULL without memory. */
uint8_t *lw_cells_take(const lw_board *board, lw_arena *arena);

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
