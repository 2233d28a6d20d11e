/* A list of rectangles that is compared with one other rectangle eight at a time.
 *
 * The layout search does little else, and one at a time each comparison is a branch that the CPU
 * cannot foresee. A block's edges fill vectors of 16 bytes, which x86-64 and AArch64 always have,
 * so nothing is chosen at run time. */
#pragma once

#include "core/base/arena.h"
#include "core/base/random.h"
#include "core/grid/cell.h"

#include <assert.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    LW_BOX_LANES = 8,
    LW_BOX_RANGE = 2000, /* no edge is further from 0, so that every gap fits in a lane */
    LW_BOXES_PER_WORD = 64,
    LW_MAX_DRAWN_BOXES = 1024,
};

/* A true comparison of two is -1 in that lane. */
typedef int16_t lw_lanes __attribute__((vector_size(LW_BOX_LANES * sizeof(int16_t))));

/* The outermost columns and rows of eight rectangles. */
typedef struct lw_box_block {
    lw_lanes left;
    lw_lanes top;
    lw_lanes right;
    lw_lanes bottom;
} lw_box_block;

/* Each array is read a block at a time, and so has room for a block beyond `count`. */
typedef struct lw_boxes {
    int16_t *left;
    int16_t *top;
    int16_t *right;
    int16_t *bottom;
    int count;
} lw_boxes;

/* An empty list with room for `most`. False when `arena` runs out. */
static inline bool lw_boxes_init(lw_boxes *boxes, int most, lw_arena *arena)
{
    size_t room = (size_t)most + LW_BOX_LANES;
    int16_t *edges = lw_arena_take(arena, 4 * room, sizeof *edges);
    if (edges)
        *boxes = (lw_boxes){edges, edges + room, edges + 2 * room, edges + 3 * room, 0};
    return edges != NULL;
}

static inline bool lw_box_is_in_range(lw_rect rect)
{
    return rect.x >= -LW_BOX_RANGE && rect.x + rect.width <= LW_BOX_RANGE &&
           rect.y >= -LW_BOX_RANGE && rect.y + rect.height <= LW_BOX_RANGE;
}

static inline void lw_boxes_add(lw_boxes *boxes, lw_rect rect)
{
    assert(lw_box_is_in_range(rect));
    int index = boxes->count++;
    boxes->left[index] = (int16_t)rect.x;
    boxes->top[index] = (int16_t)rect.y;
    boxes->right[index] = (int16_t)(rect.x + rect.width - 1);
    boxes->bottom[index] = (int16_t)(rect.y + rect.height - 1);
}

/* Comes after the last addition. It fills the lanes beyond with a box that is further from any
 * rectangle than all the others. */
static inline void lw_boxes_close(lw_boxes *boxes)
{
    const lw_lanes remote = (lw_lanes){0} + 7 * LW_BOX_RANGE;
    memcpy(boxes->left + boxes->count, &remote, sizeof remote);
}

static inline lw_rect lw_boxes_get(const lw_boxes *boxes, int index)
{
    return (lw_rect){boxes->left[index], boxes->top[index],
                     boxes->right[index] + 1 - boxes->left[index],
                     boxes->bottom[index] + 1 - boxes->top[index]};
}

/* So many from `first` on, as a list of their own. */
static inline lw_boxes lw_boxes_part(const lw_boxes *boxes, int first, int count)
{
    return (lw_boxes){boxes->left + first, boxes->top + first, boxes->right + first,
                      boxes->bottom + first, count};
}

/* The eight from `first` on. */
static inline lw_box_block lw_boxes_block(const lw_boxes *boxes, int first)
{
    lw_box_block block;
    memcpy(&block.left, boxes->left + first, sizeof block.left);
    memcpy(&block.top, boxes->top + first, sizeof block.top);
    memcpy(&block.right, boxes->right + first, sizeof block.right);
    memcpy(&block.bottom, boxes->bottom + first, sizeof block.bottom);
    return block;
}

/* One rectangle in every lane. */
static inline lw_box_block lw_box_block_of(lw_rect rect)
{
    assert(lw_box_is_in_range(rect));
    const lw_lanes zero = {0};
    return (lw_box_block){zero + (int16_t)rect.x, zero + (int16_t)rect.y,
                          zero + (int16_t)(rect.x + rect.width - 1),
                          zero + (int16_t)(rect.y + rect.height - 1)};
}

/* A comparison's result with a bit for each lane. */
static inline uint64_t lw_lanes_bits(lw_lanes truths)
{
#ifdef __SSE2__
    return (unsigned)_mm_movemask_epi8(_mm_packs_epi16((__m128i)truths, _mm_setzero_si128()));
#else
    typedef uint64_t halves __attribute__((vector_size(sizeof(lw_lanes))));
    halves bits = (halves)(truths & (lw_lanes){1, 2, 4, 8, 16, 32, 64, 128});
    return (bits[0] | bits[1]) * UINT64_C(0x0001000100010001) >> 48; /* sums the four quarters */
#endif
}

static inline lw_lanes lw_lanes_max(lw_lanes a, lw_lanes b)
{
#ifdef __SSE2__
    return (lw_lanes)_mm_max_epi16((__m128i)a, (__m128i)b);
#else
    return b ^ ((a ^ b) & (a > b));
#endif
}

/* lw_rects_gap, in each lane. */
static inline lw_lanes lw_box_gaps(lw_box_block a, lw_box_block b)
{
    const lw_lanes zero = {0};
    lw_lanes columns = lw_lanes_max(a.left - b.right, b.left - a.right);
    lw_lanes rows = lw_lanes_max(a.top - b.bottom, b.top - a.bottom);
    return lw_lanes_max(columns, zero) + lw_lanes_max(rows, zero);
}

/* The least gap between `rect` and one of the boxes, of which there is at least one. */
int lw_boxes_least_gap(const lw_boxes *boxes, lw_rect rect);

/* One of the boxes that have that gap, each as likely as another. There are at most
 * LW_MAX_DRAWN_BOXES. */
int lw_boxes_draw_nearest(const lw_boxes *boxes, lw_rect rect, lw_random *random);

/* A walk through the boxes that overlap a rectangle, in their order. */
typedef struct lw_box_search {
    const lw_boxes *boxes;
    lw_box_block probe;
    int first;     /* the box that bit 0 of `hits` stands for */
    uint64_t hits; /* those of the next 64 that overlap, and have not been given yet */
} lw_box_search;

static inline void lw_box_search_scan(lw_box_search *search)
{
    lw_box_block probe = search->probe;
    int count = lw_min(search->boxes->count - search->first, LW_BOXES_PER_WORD);
    for (int i = 0; i < count; i += LW_BOX_LANES) {
        lw_box_block block = lw_boxes_block(search->boxes, search->first + i);
        lw_lanes apart = (block.left > probe.right) | (probe.left > block.right) |
                         (block.top > probe.bottom) | (probe.top > block.bottom);
        search->hits |= lw_lanes_bits(~apart) << i;
    }
}

static inline lw_box_search lw_box_search_begin(const lw_boxes *boxes, lw_rect rect)
{
    lw_box_search search = {.boxes = boxes, .probe = lw_box_block_of(rect)};
    lw_box_search_scan(&search);
    return search;
}

/* False when no box is left. */
static inline bool lw_box_search_next(lw_box_search *search, int *index)
{
    while (search->hits == 0) {
        search->first += LW_BOXES_PER_WORD;
        if (search->first >= search->boxes->count)
            return false;
        lw_box_search_scan(search);
    }
    *index = search->first + __builtin_ctzll(search->hits);
    search->hits &= search->hits - 1;
    return true;
}
