/* A puzzle as it leaves the generator. */
#pragma once

#include "core/generators/puzzle/score.h"

typedef struct lw_puzzle_level {
    int width;
    int height;
    lw_grid rows;
    const char *solution;
    double difficulty;
} lw_puzzle_level;

extern const lw_field LW_PUZZLE_LEVEL_FIELDS[];
extern const lw_tileset LW_PUZZLE_TILESET;

/* The newest tile of `board` is the start. NULL when memory runs out. */
lw_puzzle_level *lw_puzzle_level_make(const lw_puzzle_board *board,
                                      const lw_puzzle_analysis *analysis, lw_arena *arena);

bool lw_puzzle_draw(const void *level, lw_arena *arena, lw_picture *picture);
