/* Compiled once for each vector path, with LW_KERNEL naming the table to define. */
#include "core/board/counts.h"
#include "core/board/gestalt.h"

static void split(const lw_board *board, const uint8_t *cells, const lw_planes *planes)
{
    lw_planes out = *planes;
    int words = board->blocks * LW_BLOCK_WORDS;
    for (int word = 0; word < words; word++, cells += 64) {
        uint64_t empty = cells_holding(cells, LW_BOARD_EMPTY);
        uint64_t wall = cells_holding(cells, LW_BOARD_WALL);
        uint64_t hazard = cells_holding(cells, LW_BOARD_HAZARD);
        uint64_t collectible = cells_holding(cells, LW_BOARD_COLLECTIBLE);
        out.empty[word] = empty;
        out.wall[word] = wall;
        out.hazard[word] = hazard;
        out.collectible[word] = collectible;
    }
}

static int overlap(const lw_board *board, const uint64_t *a, const uint64_t *b)
{
    block counts = {0};
    for (int index = 0; index < board->blocks; index++)
        counts += block_settle(block_tally(block_load(a, index, 0) & block_load(b, index, 0)));
    return (int)block_sum(counts);
}

const lw_board_kernel LW_KERNEL = {
    .count_cells = count_cells,
    .split = split,
    .gestalt = gestalt,
    .overlap = overlap,
};
