#include "core/generators/dungeon/layout/boxes.h"

/* Picks lanes of `a`, as 0 to 7, and of `b`, as 8 to 15. */
#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (lw_lanes){__VA_ARGS__})
#endif

/* Nearness is INT16_MAX less a gap. It is above 0, which is what shifts bring in. */
static inline lw_lanes nearness_of(const lw_boxes *boxes, int first, lw_box_block probe)
{
    return INT16_MAX - lw_box_gaps(lw_boxes_block(boxes, first), probe);
}

/* In each lane, the most of it and those before it. */
static inline lw_lanes running_max(lw_lanes lanes)
{
    const lw_lanes zero = {0};
    lanes = lw_lanes_max(lanes, PICK(zero, lanes, 7, 8, 9, 10, 11, 12, 13, 14));
    lanes = lw_lanes_max(lanes, PICK(zero, lanes, 6, 7, 8, 9, 10, 11, 12, 13));
    return lw_lanes_max(lanes, PICK(zero, lanes, 4, 5, 6, 7, 8, 9, 10, 11));
}

static inline int sum_of(lw_lanes lanes)
{
    lanes += PICK(lanes, lanes, 4, 5, 6, 7, 0, 1, 2, 3);
    lanes += PICK(lanes, lanes, 2, 3, 0, 1, 6, 7, 4, 5);
    return lanes[0] + lanes[1];
}

int lw_boxes_least_gap(const lw_boxes *boxes, lw_rect rect)
{
    assert(boxes->count > 0);
    lw_box_block probe = lw_box_block_of(rect);
    lw_lanes most = {0};
    for (int first = 0; first < boxes->count; first += LW_BOX_LANES)
        most = lw_lanes_max(most, nearness_of(boxes, first, probe));
    return INT16_MAX - running_max(most)[LW_BOX_LANES - 1];
}

/* Levels depend on its draws, which are those of a reservoir sample: in the boxes' order, each that
 * ties with the nearest so far draws whether to take its place. Where a nearer box comes later, the
 * draw decides nothing, and so it is only counted. */
int lw_boxes_draw_nearest(const lw_boxes *boxes, lw_rect rect, lw_random *random)
{
    assert(boxes->count > 0 && boxes->count <= LW_MAX_DRAWN_BOXES);
    const lw_lanes zero = {0};
    lw_box_block probe = lw_box_block_of(rect);
    lw_lanes nearness[LW_MAX_DRAWN_BOXES / LW_BOX_LANES];
    lw_lanes most = zero;
    lw_lanes ties = zero;
    int blocks = 0;
    for (; blocks * LW_BOX_LANES < boxes->count; blocks++) {
        nearness[blocks] = nearness_of(boxes, blocks * LW_BOX_LANES, probe);
        lw_lanes so_far = running_max(nearness[blocks]);
        lw_lanes before = lw_lanes_max(most, PICK(zero, so_far, 7, 8, 9, 10, 11, 12, 13, 14));
        ties -= nearness[blocks] == before;
        most = lw_lanes_max(most, PICK(so_far, so_far, 7, 7, 7, 7, 7, 7, 7, 7));
    }

    int nearest[LW_MAX_DRAWN_BOXES];
    int count = 0;
    for (int first = 0; first < blocks; first += LW_BOXES_PER_WORD / LW_BOX_LANES) {
        uint64_t bits = 0;
        for (int i = lw_min(blocks, first + LW_BOXES_PER_WORD / LW_BOX_LANES); i-- > first;)
            bits = bits << LW_BOX_LANES | lw_lanes_bits(nearness[i] == most);
        for (; bits; bits &= bits - 1)
            nearest[count++] = first * LW_BOX_LANES + __builtin_ctzll(bits);
    }
    assert(count > 0);
    *random = lw_random_after(*random, (uint64_t)(sum_of(ties) - (count - 1)));
    int chosen = 0;
    for (int i = 1; i < count; i++)
        chosen = lw_random_below(random, i + 1) == 0 ? i : chosen;
    return nearest[chosen];
}
