/* Solves a puzzle and measures it. The result depends on the rows alone, so a level that comes
 * back for evaluation gets the scores that it was made with. */
#pragma once

#include "core/generators/puzzle/agent.h"
#include "core/generators/puzzle/options.h"

typedef struct lw_puzzle_analysis {
    lw_puzzle_outcome outcome;              /* of the opening */
    char solution[LW_PUZZLE_MAX_TILES + 1]; /* the first of the shortest wins; empty without one */
    int doors[LW_PUZZLE_MAX_TILES];         /* the prices that it pays, in order */
    int door_count;
    int exits_reached; /* by some play */
    double criteria[LW_PUZZLE_CRITERIA];
    double difficulty;
} lw_puzzle_analysis;

/* Analyses the agent's board from the tile `start`. `wanted` is a difficulty, or LW_UNSET. False if
 * the puzzle has more states than the agent can hold. */
bool lw_puzzle_analyse(lw_agent *agent, int start, double wanted, lw_puzzle_analysis *analysis);
