#include "core/board/board.h"

#include <assert.h>

uint64_t *lw_plane_take(const lw_board *board, lw_arena *arena)
{
    size_t guard = lw_round_up((size_t)board->pitch + 8, LW_BLOCK_CELLS) / 64;
    size_t words = (size_t)board->blocks * LW_BLOCK_WORDS + 2 * guard;
    uint64_t *guarded = lw_arena_take(arena, words, sizeof *guarded);
    return guarded ? guarded + guard : NULL;
}

bool lw_planes_init(lw_planes *planes, const lw_board *board, lw_arena *arena)
{
    planes->empty = lw_plane_take(board, arena);
    planes->wall = lw_plane_take(board, arena);
    planes->hazard = lw_plane_take(board, arena);
    planes->collectible = lw_plane_take(board, arena);
    return planes->empty && planes->wall && planes->hazard && planes->collectible;
}

uint8_t *lw_cells_take(const lw_board *board, lw_arena *arena)
{
    int bytes = lw_cell_capacity(board) + 2 * LW_BOARD_OVERHANG;
    uint8_t *guarded = lw_arena_take(arena, (size_t)bytes, 1);
    return guarded ? guarded + LW_BOARD_OVERHANG : NULL;
}

bool lw_board_init(lw_board *board, int width, int height, lw_arena *arena)
{
    assert(width <= LW_BOARD_MAX_SIDE && height <= LW_BOARD_MAX_SIDE);
    bool compact = width <= LW_COMPACT_SIDE && height <= LW_COMPACT_SIDE;
    int pitch = compact ? LW_COMPACT_SIDE : (width / 8 + 1) * 8;
    *board = (lw_board){.width = width,
                        .height = height,
                        .pitch = pitch,
                        .blocks = (pitch * height + LW_BLOCK_CELLS - 1) / LW_BLOCK_CELLS,
                        .compact = compact};
    board->inside = lw_plane_take(board, arena);
    board->inner = lw_plane_take(board, arena);
    if (!board->inside || !board->inner)
        return false;

    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            lw_plane_add(board->inside, y * pitch + x);
            if (x > 0 && x < width - 1 && y > 0 && y < height - 1)
                lw_plane_add(board->inner, y * pitch + x);
        }
    }
    for (int x = 0; compact && x < LW_COMPACT_SIDE; x++)
        board->mirror_column[x] = (uint8_t)(x < width ? width - 1 - x : x);
    return true;
}
