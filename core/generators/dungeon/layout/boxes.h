/* A list of rectangles that is compared with one other rectangle eight at a time.
 *
 * The layout search does little else, and one at a time each comparison is a branch that the CPU
 * cannot foresee. A block's edges fill vectors of 16 bytes, which x86-64 and AArch64 always have,
 * so nothing is chosen at run time.
 *
 * Edges are kept modulo 2^16, and only their differences are used. So rectangles may lie anywhere,
 * but those that are compared must be within LW_BOX_RANGE of each other. */
#pragma once

#include "core/base/arena.h"
#include "core/base/random.h"
#include "core/grid/cell.h"

#include <assert.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    LW_BOX_LANES = 8,
    LW_BOXES_PER_WORD = 64,
    LW_BOX_RANGE = INT16_MAX / 2, /* between any two edges, so that a gap fits in a lane */
};

/* Their sums and differences wrap around. */
typedef uint16_t lw_lanes __attribute__((vector_size(LW_BOX_LANES * sizeof(uint16_t))));
typedef int16_t lw_signed_lanes __attribute__((vector_size(sizeof(lw_lanes))));

/* The outermost columns and rows of eight rectangles. */
typedef struct lw_box_block {
    lw_lanes left;
    lw_lanes top;
    lw_lanes right;
    lw_lanes bottom;
} lw_box_block;

/* The last block's lanes beyond `count` may hold anything. */
typedef struct lw_boxes {
    lw_box_block *blocks;
    int count;
} lw_boxes;

static inline int lw_box_blocks_for(int count)
{
    return (count + LW_BOX_LANES - 1) / LW_BOX_LANES;
}

/* An empty list with room for `most`. False when `arena` runs out. */
static inline bool lw_boxes_init(lw_boxes *boxes, int most, lw_arena *arena)
{
    *boxes =
        (lw_boxes){lw_arena_take(arena, (size_t)lw_box_blocks_for(most), sizeof(lw_box_block)), 0};
    return boxes->blocks != NULL;
}

static inline void lw_boxes_set(lw_boxes boxes, int index, lw_rect rect)
{
    assert(index >= 0 && index < boxes.count);
    lw_box_block *block = &boxes.blocks[(unsigned)index / LW_BOX_LANES];
    unsigned lane = (unsigned)index % LW_BOX_LANES;
    block->left[lane] = (uint16_t)rect.x;
    block->top[lane] = (uint16_t)rect.y;
    block->right[lane] = (uint16_t)(rect.x + rect.width - 1);
    block->bottom[lane] = (uint16_t)(rect.y + rect.height - 1);
}

/* Only for a box whose edges fit in 16 bits. */
static inline lw_rect lw_boxes_get(lw_boxes boxes, int index)
{
    assert(index >= 0 && index < boxes.count);
    const lw_box_block *block = &boxes.blocks[(unsigned)index / LW_BOX_LANES];
    unsigned lane = (unsigned)index % LW_BOX_LANES;
    int x = (int16_t)block->left[lane];
    int y = (int16_t)block->top[lane];
    return (lw_rect){x, y, (int16_t)block->right[lane] + 1 - x,
                     (int16_t)block->bottom[lane] + 1 - y};
}

static inline lw_lanes lw_lanes_of(int value)
{
    return (lw_lanes){0} + (uint16_t)value;
}

/* One rectangle in every lane. */
static inline lw_box_block lw_box_block_of(lw_rect rect)
{
    assert(rect.width <= LW_BOX_RANGE && rect.height <= LW_BOX_RANGE);
    return (lw_box_block){lw_lanes_of(rect.x), lw_lanes_of(rect.y),
                          lw_lanes_of(rect.x + rect.width - 1),
                          lw_lanes_of(rect.y + rect.height - 1)};
}

/* A bit for each lane that is below 0, as a true comparison's is. */
static inline unsigned lw_lanes_signs(lw_signed_lanes lanes)
{
#ifdef __SSE2__
    return (unsigned)_mm_movemask_epi8(_mm_packs_epi16((__m128i)lanes, _mm_setzero_si128()));
#else
    typedef uint64_t halves __attribute__((vector_size(sizeof lanes)));
    const uint64_t sum_of_quarters = UINT64_C(0x0001000100010001); /* comes out in the highest */
    halves bits = (halves)((lanes < 0) & (lw_signed_lanes){1, 2, 4, 8, 16, 32, 64, 128});
    return (unsigned)((bits[0] | bits[1]) * sum_of_quarters >> 48);
#endif
}

/* A bit for each box that overlaps `probe`, among the LW_BOXES_PER_WORD from `first` on. */
static inline uint64_t lw_boxes_overlapping(lw_boxes boxes, int first, lw_box_block probe)
{
    assert(first % LW_BOXES_PER_WORD == 0 && first < boxes.count);
    int count = lw_min(boxes.count - first, LW_BOXES_PER_WORD);
    const lw_box_block *block = &boxes.blocks[(unsigned)first / LW_BOX_LANES];
    uint64_t apart = 0;
    for (int i = 0; i < count; i += LW_BOX_LANES, block++) {
        lw_lanes depths = (probe.right - block->left) | (block->right - probe.left) |
                          (probe.bottom - block->top) | (block->bottom - probe.top);
        apart |= (uint64_t)lw_lanes_signs((lw_signed_lanes)depths) << i;
    }
    return ~apart & UINT64_MAX >> (LW_BOXES_PER_WORD - count);
}

/* A walk through the boxes that overlap a rectangle, in their order. */
typedef struct lw_box_search {
    lw_boxes boxes;
    lw_box_block probe;
    int first;     /* the box that bit 0 of `hits` stands for */
    uint64_t hits; /* those that overlap, and have not been given yet */
} lw_box_search;

static inline lw_box_search lw_box_search_begin(lw_boxes boxes, lw_rect rect)
{
    lw_box_block probe = lw_box_block_of(rect);
    return (lw_box_search){boxes, probe, 0,
                           boxes.count > 0 ? lw_boxes_overlapping(boxes, 0, probe) : 0};
}

/* False when no box is left. */
static inline bool lw_box_search_next(lw_box_search *search, int *index)
{
    while (search->hits == 0) {
        search->first += LW_BOXES_PER_WORD;
        if (search->first >= search->boxes.count)
            return false;
        search->hits = lw_boxes_overlapping(search->boxes, search->first, search->probe);
    }
    *index = search->first + __builtin_ctzll(search->hits);
    search->hits &= search->hits - 1;
    return true;
}

/* The least lw_rects_gap between `rect` and one of the boxes, of which there is at least one. */
int lw_boxes_least_gap(lw_boxes boxes, lw_rect rect);

/* One of the boxes that have that gap, each as likely as another. Levels depend on its draws, which
 * are those of a reservoir sample: in the boxes' order, each that ties with the nearest so far
 * draws whether to take its place. */
int lw_boxes_draw_nearest(lw_boxes boxes, lw_rect rect, lw_random *random);
