/* Regions: the rooms and corridors that a person would point at, and the doorways between them.
 *
 * They follow from the walls and the passage width alone, so a level that comes back for
 * evaluation has the regions that it was made with. One thread at a time. */
#pragma once

#include "core/base/scratch.h"
#include "core/rules/analysis/tilemap.h"

/* A region's bounds, and whether it is a dead end. */
typedef struct lw_region_outline {
    int16_t left, top, right, bottom; /* inclusive */
    uint16_t neighbour;               /* one of them, or LW_NO_REGION */
    bool has_more;
    bool is_room;
} lw_region_outline;

/* The working memory for tilemaps of one size. */
typedef struct lw_region_finder {
    lw_scratch scratch;
} lw_region_finder;

/* False when `arena` runs out. */
bool lw_region_finder_init(lw_region_finder *finder, int width, int height, lw_arena *arena);

/* Sets every cell's region, the count of regions, and the traits that follow from them. */
void lw_regions_find(lw_region_finder *finder, lw_tilemap *map, int passage_width);

/* For a tilemap that began as a copy of `original`, whose regions were found, and was then edited.
 * If their walls are the same, it does what lw_regions_find would, and returns true. */
bool lw_regions_inherit(lw_tilemap *map, const lw_tilemap *original);

/* For a generator that knows its regions, and has set them, their count, LW_ROOM_CELL and
 * LW_DOORWAY_CELL: sets the other traits. A region's cells are all of a room, or none is. Wherever
 * two regions meet, one of the two cells must be a doorway. `outlines` has room for every region,
 * and is filled. */
void lw_regions_describe(lw_tilemap *map, lw_region_outline *outlines);
