#include "core/generators/map/lattice/blocks.h"

enum {
    FEWEST_LOTS = 9,    /* below which merging leaves too few rooms */
    FOUR_PERCENT = 14,  /* of the blocks, how many take a whole square: great halls are rare */
    WIDE_PERCENT = 55,  /* of the pairs, how many lie across, as most levels do */
    LARGEST_SQUARE = 3, /* lots across, where lots are single cells and two make a poor room */
    LONGEST_NAVE = 5,   /* lots; a longer one would be most of a large level's walk */
    BOND_SHIFTS = 4,    /* the ways in which a brick pattern of squares can lie */
    MERGE_STREAM = -1,  /* of a lot; styles count theirs from 0 */
};

/* Merges a rectangle of lots and its images, if they are all free and do not overlap in part. */
static void merge(lw_lattice *lattice, lw_rect span)
{
    lw_grid_symmetry symmetry = lattice->canvas->symmetry;
    lw_spot size = lw_lattice_size(lattice);
    if (span.x < 0 || span.y < 0 || span.x + span.width > size.x || span.y + span.height > size.y)
        return;
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        lw_rect other = lw_rect_image(symmetry, size, span, image);
        bool is_same = other.x == span.x && other.y == span.y && other.width == span.width;
        if (!is_same && lw_rects_overlap(span, other))
            return;
    }
    for (int i = 0; i < span.width * span.height; i++) {
        lw_spot place = {span.x + i % span.width, span.y + i / span.width};
        if (!lw_lot_is_single(lattice, lw_lot_at(lattice, place)))
            return;
    }
    for (int image = 0; image < lw_symmetry_order(symmetry); image++) {
        lw_rect part = lw_rect_image(symmetry, size, span, image);
        int block = lw_lot_at(lattice, (lw_spot){part.x, part.y});
        lattice->lots[block].span = part;
        for (int i = 0; i < part.width * part.height; i++)
            lattice->lots[block + i / part.width * size.x + i % part.width].block = block;
    }
}

/* Merges a pair of a square's four lots, or all of them, or none. No square depends on another,
 * which a chunk needs. */
static void merge_square(lw_lattice *lattice, lw_spot corner)
{
    lw_random random = lw_lot_random(&lattice->lots[lw_lot_at(lattice, corner)], MERGE_STREAM);
    if (!lw_random_percent(&random, lattice->def.block_percent))
        return;
    if (lattice->def.square_blocks || lw_random_percent(&random, FOUR_PERCENT)) {
        bool may_grow = lattice->def.square_blocks && !lattice->is_chunk;
        int side = may_grow ? lw_random_between(&random, 2, LARGEST_SQUARE) : 2;
        merge(lattice, (lw_rect){corner.x, corner.y, lw_random_between(&random, 2, side), side});
        return;
    }
    bool is_wide = lw_random_percent(&random, WIDE_PERCENT);
    int half = lw_random_below(&random, 2);
    merge(lattice, is_wide ? (lw_rect){corner.x, corner.y + half, 2, 1}
                           : (lw_rect){corner.x + half, corner.y, 1, 2});
}

void lw_lattice_merge(lw_lattice *lattice, const lw_wall_genes *genes)
{
    lw_spot size = lw_lattice_size(lattice);
    if (lattice->count < FEWEST_LOTS)
        return;
    lw_random random = {~(uint64_t)genes->seed};
    if (lattice->def.has_nave && lattice->canvas->symmetry != LW_ASYMMETRIC && size.y > 2) {
        int length = lw_random_between(&random, 2, lw_min(size.y - 1, LONGEST_NAVE));
        int top = lw_random_below(&random, size.y - length + 1);
        merge(lattice, (lw_rect){size.x / 2, top, 1, length});
    }
    /* The squares are laid like bricks, each row of them one lot aside from the last. */
    int shift = lattice->is_chunk ? 0 : lw_random_below(&random, BOND_SHIFTS);
    for (int y = (int)((lattice->rows.first + shift) & 1); y < size.y; y += 2) {
        int64_t row = (lattice->rows.first + y + shift) / 2;
        for (int x = (int)((lattice->columns.first + row) & 1); x < size.x; x += 2)
            merge_square(lattice, (lw_spot){x, y});
    }
}
