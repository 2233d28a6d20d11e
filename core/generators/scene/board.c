#include "core/generators/scene/board.h"

#include <assert.h>
#include <string.h>

uint64_t *lw_plane_take(const lw_board *board, lw_arena *arena)
{
    size_t guard = lw_round_up((size_t)board->pitch + 8, LW_BLOCK_CELLS) / 64;
    size_t words = (size_t)board->blocks * LW_BLOCK_WORDS + 2 * guard;
    uint64_t *guarded = lw_arena_take(arena, words, sizeof *guarded);
    return guarded ? guarded + guard : NULL;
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

lw_scene_tile lw_scene_tile_of(char symbol)
{
    static const char ALPHABET[] = LW_TEMPLATE_ALPHABET;
    const char *found = memchr(ALPHABET, symbol, sizeof ALPHABET - 1);
    assert(found);
    return (lw_scene_tile)(found - ALPHABET);
}

void lw_genome_load(const lw_board *board, const lw_grid *grid, lw_genome *genome)
{
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++) {
            lw_scene_tile tile = lw_scene_tile_of(grid->cells[y * grid->width + x]);
            genome->cells[y * board->pitch + x] = (uint8_t)tile;
            if (lw_is_marker(tile))
                lw_marker_set(genome, lw_marker_of(tile), (lw_spot){x, y});
            genome->has_key |= tile == LW_SCENE_KEY;
        }
    }
}

void lw_scene_tally(const lw_grid *grid, int counts[LW_SCENE_TILES + 1])
{
    memset(counts, 0, (LW_SCENE_TILES + 1) * sizeof *counts);
    for (int i = 0; i < grid->width * grid->height; i++)
        counts[lw_scene_tile_of(grid->cells[i])]++;
}
