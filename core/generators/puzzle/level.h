/* A finished puzzle: its fields, its verdict and its picture. */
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
lw_puzzle_level *lw_puzzle_level_make(const lw_puzzle_board *board, const lw_puzzle_survey *survey,
                                      lw_arena *arena);

/* Whether the solution pays for just these doors, in their order. */
bool lw_puzzle_opens(const lw_puzzle_survey *survey, const lw_list *doors);

/* `doors` has no items where any will do. */
void lw_puzzle_judge(const lw_puzzle_survey *survey, const lw_list *doors, const lw_mcdm *mcdm,
                     lw_verdict *verdict);

bool lw_puzzle_evaluate(const void *settings, const void *preset, const void *level,
                        lw_verdict *verdict, lw_error *error);

bool lw_puzzle_draw(const void *level, lw_arena *arena, lw_picture *picture);
