/* Mazes: grids of rooms, each a byte that has a bit for every open side, row after row. */
#pragma once

#include "core/base/random.h"
#include "core/grid/cell.h"
#include "core/grid/flood.h"

typedef struct lw_maze_def {
    int columns;
    int rows;
    int straight_percent; /* the chance to keep a heading where that is possible */
} lw_maze_def;

/* Writes a spanning tree of the rooms to `sides`, by backtracking. */
void lw_maze_carve(const lw_maze_def *def, lw_random *random, uint8_t *sides);

/* Spreads through open sides until it runs dry. No side may be open to the outside. */
void lw_maze_flood(const uint8_t *sides, int columns, lw_flood *flood);
