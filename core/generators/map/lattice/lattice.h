/* The plan that every style draws from: an uneven lattice of lots, some of them merged in blocks,
 * and links between neighbours that join them all.
 *
 * Each lot has a gene, so an edit can change one room or one link and leave the rest. Under a
 * symmetry the lattice is symmetric, and the gene of an orbit's first lot stands for them all. In a
 * chunk it is a window on an endless lattice, whose genes near the edges are the world's. */
#pragma once

#include "core/base/random.h"
#include "core/base/scratch.h"
#include "core/generators/map/lattice/canvas.h"

typedef struct lw_lot_gene {
    uint8_t priorities[2]; /* of the links to the east and the south; the lowest are made first */
    uint16_t seed;
} lw_lot_gene;

enum {
    LW_USUAL_FULLNESS = 50,
    LW_MOST_FULLNESS = 100,
    LW_PRIORITIES = UINT8_MAX + 1,
    /* Lots of a chunk's lattice beyond those that reach into it, on both sides together. */
    LW_CHUNK_OVERHANG = 4,
};

/* The genes of a map's walls. */
typedef struct lw_wall_genes {
    uint32_t seed; /* of the lattice, and of what a style settles for the whole level */
    int spacing;   /* from one lot to the next */
    int fullness;  /* from 0 to 100: how much of its lot a room takes */
    bool is_maze;  /* the style is given up for the one that has the longest walks */
    lw_lot_gene lots[];
} lw_wall_genes;

typedef struct lw_lattice_def {
    int jitter_percent;  /* of the spacing: how far a line may be from its place */
    int least_lot;       /* cells across */
    int block_percent;   /* of squares of four lots, how many merge some */
    bool square_blocks;  /* they merge all four */
    int loop_percent;    /* of the links that would close a loop, how many are made */
    int winding_percent; /* of the links of a new lattice, how many follow one long maze */
    bool has_nave;       /* the middle column is one block */
} lw_lattice_def;

/* The lots along one side. Between each two is a line of one cell. */
typedef struct lw_axis {
    int count;
    int *starts;   /* and one more, where a further lot would begin */
    int64_t first; /* in a chunk, the number in the world of lot 0 */
} lw_axis;

typedef struct lw_lot {
    lw_lot_gene gene;
    int block;      /* the top left lot of its block */
    lw_rect span;   /* of that lot: the block's columns and rows */
    uint8_t links;  /* sides */
    bool is_shared; /* with a neighbouring chunk, which must see it the same */

    bool is_unused; /* it was pruned */

    /* The style's own. */
    lw_rect room;
    lw_rect core;
} lw_lot;

typedef struct lw_lattice {
    const lw_map_canvas *canvas;
    lw_lattice_def def;
    int border;
    int stride;         /* of the genes */
    int most_lots;      /* that the genes have room for */
    lw_spot anchors[2]; /* cells that a room must cover, or LW_NOWHERE */

    bool is_chunk;
    bool is_world; /* every gene is the world's */
    lw_random world;
    lw_spot chunk;

    lw_axis columns;
    lw_axis rows;
    int count;
    lw_lot *lots;
    lw_scratch scratch; /* three ints for each lot */
} lw_lattice;

/* Makes room for lattices down to this spacing. False when `arena` runs out. */
bool lw_lattice_init(lw_lattice *lattice, int least_spacing, lw_arena *arena);

static inline lw_spot lw_lot_place(const lw_lattice *lattice, int lot)
{
    return (lw_spot){lot % lattice->columns.count, lot / lattice->columns.count};
}

static inline int lw_lot_at(const lw_lattice *lattice, lw_spot place)
{
    return place.y * lattice->columns.count + place.x;
}

static inline lw_spot lw_lattice_size(const lw_lattice *lattice)
{
    return (lw_spot){lattice->columns.count, lattice->rows.count};
}

/* The cells of a rectangle of lots, with the lines between them. */
static inline lw_rect lw_lattice_area(const lw_lattice *lattice, lw_rect span)
{
    int left = lattice->columns.starts[span.x];
    int top = lattice->rows.starts[span.y];
    return (lw_rect){left, top, lattice->columns.starts[span.x + span.width] - 1 - left,
                     lattice->rows.starts[span.y + span.height] - 1 - top};
}

static inline lw_rect lw_lot_area(const lw_lattice *lattice, int lot)
{
    lw_spot place = lw_lot_place(lattice, lot);
    return lw_lattice_area(lattice, (lw_rect){place.x, place.y, 1, 1});
}

static inline int lw_lot_image(const lw_lattice *lattice, int lot, int image)
{
    if (image == 0)
        return lot;
    return lw_lot_at(lattice, lw_image_of(lattice->canvas->symmetry, lw_lattice_size(lattice),
                                          lw_lot_place(lattice, lot), image));
}

/* Whether the lot is the top left of a block that comes before all its images. */
bool lw_block_leads(const lw_lattice *lattice, int lot);

/* Whether the lot is a block by itself. */
static inline bool lw_lot_is_single(const lw_lattice *lattice, int lot)
{
    const lw_rect *span = &lattice->lots[lattice->lots[lot].block].span;
    return span->width == 1 && span->height == 1;
}

/* Whether the lot is at the centre of a symmetry that has one. */
static inline bool lw_lot_is_central(const lw_lattice *lattice, int lot)
{
    return lattice->canvas->symmetry > LW_MIRRORED && lot == lattice->count / 2;
}

/* The direction of an axis: east for 0, and south for 1. */
static inline int lw_axis_direction(int axis)
{
    return 1 + axis;
}

static inline bool lw_lot_is_linked(const lw_lattice *lattice, int lot, int axis)
{
    return lattice->lots[lot].links & (axis == 0 ? LW_EAST : LW_SOUTH);
}

static inline int lw_lot_after(const lw_lattice *lattice, int lot, int axis)
{
    return lot + (axis == 0 ? 1 : lattice->columns.count);
}

/* The anchor that lies in an area or on the lines around it, or LW_NOWHERE. */
lw_spot lw_anchor_in(const lw_lattice *lattice, lw_rect area);

/* A stream of the lot's own, one for each `use`. */
static inline lw_random lw_lot_random(const lw_lot *lot, int use)
{
    lw_random random = {(uint64_t)lot->gene.seed << 32 | (uint32_t)use};
    random.state = lw_random_bits(&random);
    return random;
}

/* The stream of a place in a chunk's world, which is the same from whichever chunk it is seen. */
static inline lw_random lw_world_random(const lw_lattice *lattice, int64_t x, int64_t y)
{
    lw_random random = lattice->world;
    random.state = lw_random_bits(&random) ^ (uint64_t)x;
    random.state = lw_random_bits(&random) ^ (uint64_t)y;
    return random;
}
