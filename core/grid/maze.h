/* A backtracking maze: a spanning tree of a grid of rooms. */
#pragma once

#include "core/base/random.h"

/* The sides of a room, as bits. */
enum {
    LW_NORTH = 1,
    LW_EAST = 2,
    LW_SOUTH = 4,
    LW_WEST = 8,
};

/* Directions 0 to 3 run clockwise from north; direction d is the side 1 << d. */
enum {
    LW_DIRECTIONS = 4
};
static const int LW_STEP_X[LW_DIRECTIONS] = {0, 1, 0, -1};
static const int LW_STEP_Y[LW_DIRECTIONS] = {-1, 0, 1, 0};

static inline int lw_opposite(int direction)
{
    return direction ^ 2;
}

typedef struct lw_maze_def {
    int columns;
    int rows;
    int straight_percent; /* the chance to keep a heading where that is possible */
} lw_maze_def;

/* Writes each room's open sides to `sides`, row after row. */
void lw_maze_carve(const lw_maze_def *def, lw_random *random, uint8_t *sides);
