/* The five Gestalt criteria, for 256 cells at once. Numbers are bit-sliced: block i of a number
 * holds bit i of every cell's value, and arithmetic is done as a circuit would. */
#pragma once

#include "core/board/block.h"
#include "core/board/kernel.h"

typedef struct sliced {
    block ones, twos, fours, eights;
} sliced;

typedef struct two_bits {
    block low, high;
} two_bits;

typedef struct triple {
    block west, middle, east;
} triple;

/* What one kind of tile looks like from each cell of a block. */
typedef struct surroundings {
    block here;      /* the cell is of this kind */
    sliced ring;     /* how many of its eight neighbours are */
    block continues; /* it is, and so are exactly two of its side neighbours */
    block pinched;
} surroundings;

LW_INLINE two_bits add_three(block a, block b, block c)
{
    return (two_bits){.low = a ^ b ^ c, .high = (a & b) | (c & (a ^ b))};
}

/* A compact plane's words end where rows do, and an outer cell's neighbours do not matter. */
LW_INLINE triple load_triple(const uint64_t *plane, int index, int bytes, bool compact)
{
    block middle = block_load(plane, index, bytes);
    triple row = {.west = middle << 1, .middle = middle, .east = middle >> 1};
    if (!compact) {
        row.west |= block_load(plane, index, bytes - 1) >> 7;
        row.east |= block_load(plane, index, bytes + 1) << 7;
    }
    return row;
}

LW_INLINE surroundings surroundings_of(const uint64_t *plane, int index, int row_bytes,
                                       bool compact)
{
    triple above = load_triple(plane, index, -row_bytes, compact);
    triple level = load_triple(plane, index, 0, compact);
    triple below = load_triple(plane, index, row_bytes, compact);

    two_bits top = add_three(above.west, above.middle, above.east);
    two_bits bottom = add_three(below.west, below.middle, below.east);
    two_bits beside = {.low = level.west ^ level.east, .high = level.west & level.east};
    two_bits ones = add_three(top.low, bottom.low, beside.low);
    two_bits twos = add_three(top.high, bottom.high, beside.high);
    block carry = twos.low & ones.high;

    two_bits three_sides = add_three(level.west, level.east, above.middle);
    block two_sides = ~(three_sides.low ^ below.middle) & (three_sides.high ^ below.middle);
    return (surroundings){
        .here = level.middle,
        .ring = {ones.low, twos.low ^ ones.high, twos.high ^ carry, twos.high & carry},
        .continues = level.middle & two_sides,
        .pinched =
            (level.middle ^ level.east) & (level.middle ^ below.middle) & (level.east ^ below.east),
    };
}

LW_INLINE sliced where(block mask, sliced n)
{
    return (sliced){n.ones & mask, n.twos & mask, n.fours & mask, n.eights & mask};
}

LW_INLINE sliced either(sliced a, sliced b)
{
    return (sliced){a.ones | b.ones, a.twos | b.twos, a.fours | b.fours, a.eights | b.eights};
}

/* For counts from one ring: where one of them is 8 the other is 0. */
LW_INLINE sliced greater(sliced a, sliced b)
{
    block a_wins = a.ones & ~b.ones;
    a_wins = (a.twos & ~b.twos) | (a_wins & ~(a.twos ^ b.twos));
    a_wins = (a.fours & ~b.fours) | (a_wins & ~(a.fours ^ b.fours));
    return (sliced){(a.ones & a_wins) | (b.ones & ~a_wins), (a.twos & a_wins) | (b.twos & ~a_wins),
                    a.fours | b.fours, a.eights | b.eights};
}

LW_INLINE block total_where(block mask, sliced n)
{
    n = where(mask, n);
    return block_settle(block_tally(n.ones) + (block_tally(n.twos) << 1) +
                        (block_tally(n.fours) << 2) + (block_tally(n.eights) << 3));
}

/* What is known of a block after some of the four kinds have been taken in. */
typedef struct outlook {
    sliced alike;     /* ring cells equal to the cell */
    sliced commonest; /* ring cells of the commonest other kind */
    block continues;
} outlook;

LW_INLINE void take_in(outlook *seen, surroundings kind)
{
    seen->alike = either(seen->alike, where(kind.here, kind.ring));
    seen->commonest = greater(seen->commonest, where(~kind.here, kind.ring));
    seen->continues |= kind.continues;
}

LW_INLINE lw_gestalt gestalt_of(const lw_board *board, const lw_planes *planes, bool compact)
{
    /* Three sums share a word. */
    enum {
        SUM_BITS = 21,
        SUM_MASK = (1 << SUM_BITS) - 1
    };
    _Static_assert(8 * LW_BOARD_MAX_SIDE * LW_BOARD_MAX_SIDE <= SUM_MASK, "a cell adds up to 8");
    int row_bytes = compact ? LW_COMPACT_SIDE / 8 : board->pitch / 8;
    int blocks = compact ? 1 : board->blocks;
    block first_sums = {0};
    block second_sums = {0};

    for (int index = 0; index < blocks; index++) {
        block inner = block_load(board->inner, index, 0);
        outlook seen = {0};
        surroundings empty = surroundings_of(planes->empty, index, row_bytes, compact);
        take_in(&seen, empty);
        block by_empty = total_where(inner & ~empty.here, empty.ring);
        surroundings wall = surroundings_of(planes->wall, index, row_bytes, compact);
        take_in(&seen, wall);
        block by_wall = total_where(inner & ~wall.here, wall.ring);
        block pinches = block_settle(block_tally(inner & wall.pinched));
        take_in(&seen, surroundings_of(planes->hazard, index, row_bytes, compact));
        take_in(&seen, surroundings_of(planes->collectible, index, row_bytes, compact));

        /* A ring that is not all alike, yet has no other bulk tile, holds a marker. */
        sliced *focal = &seen.commonest;
        focal->ones |= ~(focal->twos | focal->fours | focal->eights | seen.alike.eights);

        first_sums +=
            total_where(inner, seen.alike) | by_empty << SUM_BITS | by_wall << 2 * SUM_BITS;
        second_sums += total_where(inner, *focal) | pinches << SUM_BITS |
                       block_settle(block_tally(inner & seen.continues)) << 2 * SUM_BITS;
    }

    uint64_t first = block_sum(first_sums);
    uint64_t second = block_sum(second_sums);
    int alike = (int)(first & SUM_MASK);
    return (lw_gestalt){.similarity = alike,
                        .proximity = alike + (int)(first >> SUM_BITS & SUM_MASK),
                        .common_region = alike + (int)(first >> 2 * SUM_BITS),
                        .focal_point = (int)(second & SUM_MASK),
                        .pinches = (int)(second >> SUM_BITS & SUM_MASK),
                        .continuity = (int)(second >> 2 * SUM_BITS)};
}

static lw_gestalt gestalt(const lw_board *board, const lw_planes *planes)
{
    return board->compact ? gestalt_of(board, planes, true) : gestalt_of(board, planes, false);
}
