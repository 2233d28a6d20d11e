/* 256 cells of a bit plane as one value, in whatever instructions this compilation may use. */
#pragma once

#include "core/base/kernel.h"
#include "core/board/board.h"

#include <string.h>

#ifdef __AVX2__
#include <immintrin.h>
#endif

typedef uint64_t block __attribute__((vector_size(LW_BLOCK_CELLS / 8)));
typedef uint16_t block_rows __attribute__((vector_size(LW_BLOCK_CELLS / 8))); /* when compact */

static const uint64_t EVERY_BYTE = UINT64_C(0x0101010101010101);

/* The block that starts `bytes` (of eight cells each) after block `index` of the plane. */
LW_INLINE block block_load(const uint64_t *plane, int index, int bytes)
{
    block value;
    memcpy(&value, (const char *)plane + (ptrdiff_t)index * (int)sizeof value + bytes,
           sizeof value);
    return value;
}

LW_INLINE void block_store(uint64_t *plane, int index, block value)
{
    memcpy(plane + (ptrdiff_t)index * LW_BLOCK_WORDS, &value, sizeof value);
}

LW_INLINE bool block_any(block value)
{
#ifdef __AVX2__
    return !_mm256_testz_si256((__m256i)value, (__m256i)value);
#else
    return (value[0] | value[1] | value[2] | value[3]) != 0;
#endif
}

/* The lowest cell of a block that has one. */
LW_INLINE int block_first(block value)
{
    int word = 0;
    while (value[word] == 0)
        word++;
    return word * 64 + __builtin_ctzll(value[word]);
}

/* A population count, left in pieces that can be added and doubled as 64-bit words as long as no
 * cell comes to count for more than eight. block_settle then makes each word one number. */
LW_INLINE block block_tally(block value)
{
#if defined(__AVX512VPOPCNTDQ__)
    return (block)_mm256_popcnt_epi64((__m256i)value);
#elif defined(__AVX2__)
    __m256i nibble_bits =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    block low = value & 0x0f * EVERY_BYTE;
    block high = value >> 4 & 0x0f * EVERY_BYTE;
    return (block)_mm256_shuffle_epi8(nibble_bits, (__m256i)low) +
           (block)_mm256_shuffle_epi8(nibble_bits, (__m256i)high);
#else
    value -= value >> 1 & 0x55 * EVERY_BYTE;
    value = (value & 0x33 * EVERY_BYTE) + (value >> 2 & 0x33 * EVERY_BYTE);
    return (value + (value >> 4)) & 0x0f * EVERY_BYTE;
#endif
}

/* The sum of each word's eight bytes. */
LW_INLINE block block_sum_bytes(block value)
{
#ifdef __AVX2__
    return (block)_mm256_sad_epu8((__m256i)value, _mm256_setzero_si256());
#else
    const uint64_t even_bytes = UINT64_C(0x00ff00ff00ff00ff);
    value = (value & even_bytes) + (value >> 8 & even_bytes);
    value += value >> 16;
    return (value + (value >> 32)) & 0xffff;
#endif
}

LW_INLINE block block_settle(block tally)
{
#ifdef __AVX512VPOPCNTDQ__
    return tally;
#else
    return block_sum_bytes(tally);
#endif
}

LW_INLINE uint64_t block_sum(block value)
{
    return value[0] + value[1] + value[2] + value[3];
}

/* The cells beside those of a compact plane. */
LW_INLINE block block_neighbours(block value)
{
    block sideways = (block)((block_rows)value << 1 | (block_rows)value >> 1);
#ifdef __AVX2__
    __m256i whole = (__m256i)value;
    __m256i low_half_raised = _mm256_permute2x128_si256(whole, whole, 0x08);
    __m256i high_half_lowered = _mm256_permute2x128_si256(whole, whole, 0x81);
    return sideways | (block)_mm256_alignr_epi8(whole, low_half_raised, 14) |
           (block)_mm256_alignr_epi8(high_half_lowered, whole, 2);
#else
    block earlier = {0, value[0], value[1], value[2]};
    block later = {value[1], value[2], value[3], 0};
    return sideways | value << 16 | earlier >> 48 | value >> 16 | later << 48;
#endif
}

LW_INLINE uint64_t load_eight(const uint8_t *cells)
{
    uint64_t tiles = 0;
    memcpy(&tiles, cells, sizeof tiles);
    return tiles;
}

/* 1 in each byte where two runs of eight tiles agree. Tiles are under 8, so no sum carries. */
LW_INLINE uint64_t equal_tiles(uint64_t a, uint64_t b)
{
    return ~(((a ^ b) + 7 * EVERY_BYTE) >> 3) & EVERY_BYTE;
}

/* A bit for each of 64 cells that holds `tile`. */
LW_INLINE uint64_t cells_holding(const uint8_t *cells, uint8_t tile)
{
#ifdef __AVX2__
    /* Compares of 512 bits would do this in one, but measured slower: they idle a vector port. */
    __m256i wanted = _mm256_set1_epi8((char)tile);
    __m256i low = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)cells), wanted);
    __m256i high = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)(cells + 32)), wanted);
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
#else
    const uint64_t gather_low_bits = UINT64_C(0x0102040810204080);
    uint64_t bits = 0;
    for (int cell = 0; cell < 64; cell += 8) {
        uint64_t hits = equal_tiles(load_eight(cells + cell), tile * EVERY_BYTE);
        bits |= (hits * gather_low_bits >> 56) << cell;
    }
    return bits;
#endif
}
