#include "core/generators/dungeon/layout/boxes.h"

/* Picks lanes of `a`, as 0 to 7, and of `b`, as 8 to 15. */
#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (lw_signed_lanes){__VA_ARGS__})
#endif

static const lw_signed_lanes ZERO = {0};

static inline lw_signed_lanes greater(lw_signed_lanes a, lw_signed_lanes b)
{
#ifdef __SSE2__
    return (lw_signed_lanes)_mm_max_epi16((__m128i)a, (__m128i)b);
#else
    return b ^ ((a ^ b) & (a > b));
#endif
}

/* The greater of two differences of edges, or 0. */
static inline lw_lanes distance_of(lw_lanes before, lw_lanes after)
{
    return (lw_lanes)greater(greater((lw_signed_lanes)before, (lw_signed_lanes)after), ZERO);
}

/* For the block that begins with box `first`: INT16_MAX less each gap, which is above 0. Lanes that
 * have no box get 0. */
static inline lw_signed_lanes nearness_of(lw_boxes boxes, int first, lw_box_block probe)
{
    const lw_signed_lanes numbers = {0, 1, 2, 3, 4, 5, 6, 7};
    const lw_box_block *block = &boxes.blocks[(unsigned)first / LW_BOX_LANES];
    lw_lanes gaps = distance_of(block->left - probe.right, probe.left - block->right) +
                    distance_of(block->top - probe.bottom, probe.top - block->bottom);
    return (lw_signed_lanes)(INT16_MAX - gaps) & (numbers < (int16_t)(boxes.count - first));
}

/* In each lane, the most of it and those before it. None may be below 0. */
static inline lw_signed_lanes running_max(lw_signed_lanes lanes)
{
    lanes = greater(lanes, PICK(ZERO, lanes, 7, 8, 9, 10, 11, 12, 13, 14));
    lanes = greater(lanes, PICK(ZERO, lanes, 6, 7, 8, 9, 10, 11, 12, 13));
    return greater(lanes, PICK(ZERO, lanes, 4, 5, 6, 7, 8, 9, 10, 11));
}

int lw_boxes_least_gap(lw_boxes boxes, lw_rect rect)
{
    assert(boxes.count > 0 && boxes.count <= INT16_MAX);
    lw_box_block probe = lw_box_block_of(rect);
    lw_signed_lanes most = ZERO;
    for (int first = 0; first < boxes.count; first += LW_BOX_LANES)
        most = greater(most, nearness_of(boxes, first, probe));
    return INT16_MAX - running_max(most)[LW_BOX_LANES - 1];
}

/* How many of eight bits are set. Without an instruction for it, the built-in is a call. */
static inline unsigned count_lanes(unsigned bits)
{
    static const uint8_t OF_FOUR[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return (unsigned)OF_FOUR[bits % 16] + OF_FOUR[bits / 16];
}

int lw_boxes_draw_nearest(lw_boxes boxes, lw_rect rect, lw_random *random)
{
    assert(boxes.count > 0 && boxes.count <= INT16_MAX);
    lw_box_block probe = lw_box_block_of(rect);
    lw_signed_lanes most = ZERO; /* of the blocks before, in every lane */
    lw_random stream = *random;
    int chosen = 0;
    int tied = 0;
    for (int first = 0; first < boxes.count; first += LW_BOX_LANES) {
        lw_signed_lanes nearness = nearness_of(boxes, first, probe);
        lw_signed_lanes so_far = greater(most, running_max(nearness));
        lw_signed_lanes before = greater(most, PICK(ZERO, so_far, 7, 8, 9, 10, 11, 12, 13, 14));
        most = PICK(so_far, so_far, 7, 7, 7, 7, 7, 7, 7, 7);

        /* A box that is nearer than all before it decides anew, so the draws of the ties before it
         * are only counted. */
        unsigned records = lw_lanes_signs(nearness > before);
        unsigned ties = lw_lanes_signs(nearness == before);
        if (records) {
            int lane = 31 - __builtin_clz(records);
            unsigned outdone = ties & ((1U << lane) - 1);
            stream = lw_random_after(stream, count_lanes(outdone));
            ties ^= outdone;
            chosen = first + lane;
            tied = 1;
        }
        for (; ties; ties &= ties - 1)
            chosen = lw_random_below(&stream, ++tied) == 0 ? first + __builtin_ctz(ties) : chosen;
    }
    *random = stream;
    return chosen;
}
