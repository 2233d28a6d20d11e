/* The counts behind `symmetry` and `balance`, taken straight from the cells' bytes. */
#pragma once

#include "core/board/block.h"
#include "core/board/kernel.h"

#ifndef __AVX2__

/* 1 in each of the first `cells` bytes. */
LW_INLINE uint64_t first_bytes(int cells)
{
    return cells >= 8 ? EVERY_BYTE : EVERY_BYTE >> 8 * (8 - cells);
}

/* Four sums of two bytes each, and then their total in the product's top 16 bits. */
LW_INLINE int sum_bytes(uint64_t counts)
{
    const uint64_t even_bytes = UINT64_C(0x00ff00ff00ff00ff);
    uint64_t pairs = (counts & even_bytes) + (counts >> 8 & even_bytes);
    return (int)(pairs * UINT64_C(0x0001000100010001) >> 48);
}

_Static_assert(LW_BOARD_MAX_SIDE * 3 / 2 / 8 < UINT8_MAX,
               "a byte counts an eighth of a row's pairs");

/* Eight cells at a time, and each mirror pair once. Reads may reach into the overhang. */
static lw_cell_counts count_cells(const lw_board *board, const uint8_t *cells)
{
    int width = board->width;
    int height = board->height;
    int pairs = 0;
    int empty = 0;
    for (int y = 0; y < height; y++) {
        const uint8_t *row = cells + (ptrdiff_t)y * board->pitch;
        const uint8_t *mirror_row = cells + (ptrdiff_t)(height - 1 - y) * board->pitch;
        uint64_t row_pairs = 0;
        uint64_t row_empty = 0;
        for (int x = 0; x < width / 2; x += 8) {
            uint64_t reversed = __builtin_bswap64(load_eight(row + width - 8 - x)) & 7 * EVERY_BYTE;
            row_pairs += equal_tiles(load_eight(row + x), reversed) & first_bytes(width / 2 - x);
        }
        for (int x = 0; y < height / 2 && x < width; x += 8)
            row_pairs += equal_tiles(load_eight(row + x), load_eight(mirror_row + x)) &
                         first_bytes(width - x);
        for (int x = 0; x < width; x += 8)
            row_empty += equal_tiles(load_eight(row + x), LW_BOARD_EMPTY * EVERY_BYTE);
        pairs += sum_bytes(row_pairs);
        empty += sum_bytes(row_empty);
    }
    int own_mirrors = width % 2 * height + height % 2 * width;
    return (lw_cell_counts){.mirror_matches = 2 * pairs + own_mirrors, .empty = empty};
}

#else

typedef int8_t tiles __attribute__((vector_size(32)));
typedef uint8_t tallies
    __attribute__((vector_size(32))); /* a true comparison is -1, so -= counts it */

LW_INLINE tiles load_tiles(const uint8_t *cells)
{
    return (tiles)_mm256_loadu_si256((const void *)cells);
}

LW_INLINE lw_cell_counts total_counts(block matches, block empty)
{
    uint64_t both = block_sum(matches | empty << 32);
    return (lw_cell_counts){.mirror_matches = (int)(uint32_t)both, .empty = (int)(both >> 32)};
}

/* A strip 32 cells wide at a time, and of that as many rows as a byte can count. Reads may reach
 * into the overhang. */
LW_INLINE lw_cell_counts count_strips(const lw_board *board, const uint8_t *cells)
{
    const tiles columns = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                           16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
    const __m256i reverse_halves = (__m256i)(15 - (columns & 15));
    ptrdiff_t pitch = board->pitch;
    block matches = {0};
    block empty = {0};
    for (int x = 0; x < board->width; x += 32) {
        block within = (block)(columns < (int8_t)lw_min(board->width - x, 32));
        for (int top = 0; top < board->height; top += UINT8_MAX) {
            tallies across = {0};
            tallies down = {0};
            tallies empties = {0};
            for (int y = top; y < lw_min(top + UINT8_MAX, board->height); y++) {
                tiles here = load_tiles(cells + y * pitch + x);
                __m256i far_end = (__m256i)load_tiles(cells + y * pitch + board->width - 32 - x);
                across -=
                    (tallies)(here == (tiles)_mm256_permute4x64_epi64(
                                          _mm256_shuffle_epi8(far_end, reverse_halves), 0x4e));
                down -= (tallies)(here == load_tiles(cells + (board->height - 1 - y) * pitch + x));
                empties -= (tallies)(here == LW_BOARD_EMPTY);
            }
            matches +=
                block_sum_bytes((block)across & within) + block_sum_bytes((block)down & within);
            empty += block_sum_bytes((block)empties & within);
        }
    }
    return total_counts(matches, empty);
}

/* A row and its mirror at a time. Spare columns always match, and are taken off at the end. */
LW_INLINE lw_cell_counts count_compact(const lw_board *board, const uint8_t *cells)
{
    const __m128i *rows = (const __m128i *)(const void *)cells;
    __m256i mirror =
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)board->mirror_column));
    int half = board->height / 2;
    tiles matches = {0};
    tiles empty = {0};
    for (int y = 0; y < half; y++) {
        __m256i pair = _mm256_loadu2_m128i(rows + board->height - 1 - y, rows + y);
        matches -= ((tiles)pair == (tiles)_mm256_shuffle_epi8(pair, mirror)) +
                   ((tiles)pair == (tiles)_mm256_permute2x128_si256(pair, pair, 1));
        empty -= (tiles)pair == LW_BOARD_EMPTY;
    }
    if (board->height % 2 != 0) {
        /* The other half of this vector is zero, and makes up for the row matching itself. */
        __m256i middle = _mm256_zextsi128_si256(_mm_loadu_si128(rows + half));
        matches -= (tiles)middle == (tiles)_mm256_shuffle_epi8(middle, mirror);
        empty -= (tiles)middle == LW_BOARD_EMPTY;
    }
    lw_cell_counts counts =
        total_counts(block_sum_bytes((block)matches), block_sum_bytes((block)empty));
    counts.mirror_matches -= 2 * (LW_COMPACT_SIDE - board->width) * board->height;
    return counts;
}

static lw_cell_counts count_cells(const lw_board *board, const uint8_t *cells)
{
    return board->compact ? count_compact(board, cells) : count_strips(board, cells);
}

#endif
