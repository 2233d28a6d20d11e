/* The counts behind `symmetry` and `balance`, taken straight from a genome's bytes. */
#pragma once

#include "core/scene/kernel/block.h"
#include "core/scene/kernel/kernel.h"

/* Eight cells at a time. Reads may run up to seven bytes into the genome's header or notes. */
LW_INLINE lw_census census_by_words(const lw_board *board, const uint8_t *cells)
{
    const uint64_t tile_bits = 7 * EVERY_BYTE;
    int width = board->width;
    lw_census census = {0};
    for (int y = 0; y < board->height; y++) {
        const uint8_t *row = cells + (ptrdiff_t)y * board->pitch;
        const uint8_t *mirror_row = cells + (ptrdiff_t)(board->height - 1 - y) * board->pitch;
        uint64_t across = 0;
        uint64_t down = 0;
        uint64_t empty = 0;
        for (int x = 0; x < width; x += 8) {
            uint64_t within = width - x >= 8 ? EVERY_BYTE : EVERY_BYTE >> 8 * (8 - (width - x));
            uint64_t tiles = load_eight(row + x);
            uint64_t reversed = __builtin_bswap64(load_eight(row + width - 8 - x)) & tile_bits;
            across += equal_tiles(tiles, reversed) & within;
            down += equal_tiles(tiles, load_eight(mirror_row + x)) & within;
            empty += equal_tiles(tiles, LW_EMPTY * EVERY_BYTE);
        }
        /* The product's top byte is the sum of all eight, at most 128. */
        census.mirror_matches += (int)(across * EVERY_BYTE >> 56) + (int)(down * EVERY_BYTE >> 56);
        census.empty += (int)(empty * EVERY_BYTE >> 56);
    }
    return census;
}

#ifdef __AVX2__
/* Two rows at a time, a row and its mirror. Spare columns always match and are taken off after. */
LW_INLINE lw_census census_compact(const lw_board *board, const uint8_t *cells)
{
    typedef int8_t tiles __attribute__((vector_size(32)));
    const __m128i *rows = (const __m128i *)(const void *)cells;
    __m256i mirror = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)board->mirror_column));
    tiles matches = {0};
    tiles empty = {0};

    for (int top = 0, bottom = board->height - 1; top <= bottom; top++, bottom--) {
        __m256i pair = _mm256_loadu2_m128i(rows + bottom, rows + top);
        tiles counted = (tiles)(block){~UINT64_C(0), ~UINT64_C(0), 0, 0};
        counted |= (int8_t)(top == bottom ? 0 : -1); /* the middle row is its own pair */
        tiles across = (tiles)pair == (tiles)_mm256_shuffle_epi8(pair, mirror);
        tiles down = (tiles)pair == (tiles)_mm256_permute2x128_si256(pair, pair, 1);
        matches -= (across + down) & counted;
        empty -= ((tiles)pair == LW_EMPTY) & counted;
    }
    uint64_t both = block_sum(block_sum_bytes((block)matches) | block_sum_bytes((block)empty) << 32);
    int spare_cells = (LW_COMPACT_SIDE - board->width) * board->height;
    return (lw_census){.mirror_matches = (int)(uint32_t)both - 2 * spare_cells,
                       .empty = (int)(both >> 32)};
}
#endif

static lw_census census(const lw_board *board, const uint8_t *cells)
{
#ifdef __AVX2__
    if (board->compact)
        return census_compact(board, cells);
#endif
    return census_by_words(board, cells);
}
