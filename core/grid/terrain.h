/* Floods over a grid of tiles, from side to side. */
#pragma once

#include "core/grid/cell.h"
#include "core/grid/flood.h"

enum {
    LW_TERRAIN_MAX_SIDE = 1024
};

/* What a kind of tile does to a flood. A source is left whatever it holds. */
typedef enum lw_access {
    LW_ACCESS_SHUT = 0,
    LW_ACCESS_OPEN = 1,
    LW_ACCESS_END = 3, /* it is entered and never left, as an exit is */
} lw_access;

/* A view of the caller's grid. Cell (x, y) is the node y * pitch + x. */
typedef struct lw_terrain {
    int width;
    int height;
    int pitch;             /* from `width` to LW_TERRAIN_MAX_SIDE */
    const uint8_t *cells;  /* each cell's kind of tile */
    const uint8_t *access; /* an lw_access for each kind that occurs */
} lw_terrain;

/* Spreads until it runs dry. Neighbours are visited in the order of the directions. */
void lw_terrain_flood(const lw_terrain *terrain, lw_flood *flood);
