/* The ground: Voronoi cells, and the doors between them. Every candidate is laid out on it.
 *
 * It grows from one cell, always through a door and to the cell deepest within the outline. So it
 * has exactly the cells that were asked for, and hangs together even where the outline is narrow.
 */
#pragma once

#include "core/generators/arena/ground/voronoi.h"
#include "core/generators/arena/request/outline.h"
#include "core/generators/arena/request/roster.h"

typedef struct lw_region {
    lw_voronoi_cell shape; /* once the ground is grown, `across` holds cells, and -1 at the rim */
    lw_point site;
    lw_point centre; /* the centroid */

    /* A bit for each edge whose middle the largest enemy can pass, straight from centre to centre.
     */
    uint32_t doors;

    double depth;
    int index; /* among the cells, or -1 */
    int site_index;
    bool offered;
    bool on_rim;
} lw_region;

typedef struct lw_ground {
    const lw_shooter_settings *settings;
    lw_demands demands;
    lw_shooter_shape shape;
    double clearance; /* the largest enemy's radius, and a margin for rounding */
    lw_region **cells;
    int count;
    lw_point size;

    lw_shooter_outline outline;

    /* For growing. */
    lw_voronoi diagram;
    lw_region **regions; /* for each site; NULL until it is needed */
    lw_region *spare;    /* room for those yet to be needed */
    int spare_count;
    lw_region **frontier;
    int frontier_count;
    int next_root;
} lw_ground;

/* Chooses the shape and scatters the sites. False when memory runs out. */
bool lw_ground_begin(lw_ground *ground, const lw_shooter_settings *settings, lw_random random,
                     lw_arena *arena);

/* Adds up to `most` cells, and returns whether the ground is complete. */
bool lw_ground_grow(lw_ground *ground, int most);

static inline lw_segment lw_region_edge(const lw_region *region, int edge)
{
    return lw_edge_of(region->shape.corners, region->shape.count, edge);
}

static inline lw_point lw_region_door(const lw_region *region, int edge)
{
    lw_segment side = lw_region_edge(region, edge);
    return lw_between(side.from, side.to, 0.5);
}

static inline bool lw_region_has_door(const lw_region *region, int edge)
{
    return region->doors >> edge & 1;
}

/* The edge that has `neighbour` beyond it, or -1. */
static inline int lw_region_edge_to(const lw_region *region, int neighbour)
{
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (region->shape.across[edge] == neighbour)
            return edge;
    }
    return -1;
}

/* Whether `lane` stays more than `gap` from every edge but `door`. */
bool lw_region_clears(const lw_region *region, int door, lw_segment lane, double gap);
