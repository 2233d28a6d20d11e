/* Voronoi cells, one at a time, by cutting a frame with bisectors.
 *
 * Sites are whole centimetres and every test is exact, so cells that share a corner agree on it to
 * the bit, however many sites lie on one circle. */
#pragma once

#include "core/base/arena.h"
#include "core/picture/picture.h"

enum {
    LW_VORONOI_UNITS_PER_METRE = 100,
    LW_VORONOI_MOST_CORNERS = 32,
};

typedef struct lw_voronoi_site {
    int x;
    int y;
} lw_voronoi_site;

/* The caller sets the first five members. For products to fit 64 bits, no site may be over 50 m
 * from a corner of its cell, and no bucket over 25 m wide. */
typedef struct lw_voronoi {
    const lw_voronoi_site *sites; /* within the frame, and off its edges */
    int count;
    int width;
    int height;
    int bucket_side; /* about the distance between sites */

    int columns;
    int rows;
    int *first; /* for each bucket its first site, or -1 */
    int *next;  /* for each site the next in its bucket, or -1 */
} lw_voronoi;

typedef struct lw_voronoi_cell {
    int count;
    lw_point corners[LW_VORONOI_MOST_CORNERS]; /* in metres, to the nearest millimetre */
    int across[LW_VORONOI_MOST_CORNERS]; /* the site beyond the edge from each corner, or -1 */
} lw_voronoi_cell;

/* Sorts the sites into buckets. False when memory runs out. */
bool lw_voronoi_index(lw_voronoi *diagram, lw_arena *arena);

/* Of sites that coincide the first has the cell, and the others have no corners. Nor has a site
 * whose cell would need more than the most. */
void lw_voronoi_cut(const lw_voronoi *diagram, int site, lw_voronoi_cell *cell);
