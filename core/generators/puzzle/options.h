/* What a request for a puzzle holds. */
#pragma once

#include "core/generator.h"
#include "core/generators/puzzle/board.h"
#include "core/search/search.h"

enum {
    LW_PUZZLE_MAX_DOORS = 12,
};

typedef enum lw_puzzle_criterion {
    LW_PUZZLE_DIRECTIONS_USED,
    LW_PUZZLE_TURNS,
    LW_PUZZLE_DECEPTION,
    LW_PUZZLE_UNIQUENESS,
    LW_PUZZLE_CROSSINGS,
    LW_PUZZLE_SPREAD,
    LW_PUZZLE_CHALLENGE,
    LW_PUZZLE_CRITERIA
} lw_puzzle_criterion;

typedef struct lw_puzzle_settings {
    int width;
    int height;
    lw_list doors; /* of int */
    int keys;
    int exits;
    double difficulty;
    int method;
    double weights[LW_PUZZLE_CRITERIA];
    lw_search_settings search;
} lw_puzzle_settings;

extern const lw_field LW_PUZZLE_OPTIONS[];
extern const lw_field LW_PUZZLE_CRITERIA_FIELDS[];
extern const lw_preset LW_PUZZLE_PRESETS[];

void lw_puzzle_derive(void *settings, const void *preset);
bool lw_puzzle_check(const void *settings, lw_error *error);
lw_plan lw_puzzle_plan(const void *settings);

/* Whether the solution opens this door with a key. Those are the dearest, and of equals the last,
 * so that no play can do with fewer points. */
bool lw_puzzle_takes_key(const lw_puzzle_settings *settings, int door);

/* The points, the keys, the doors, the start and the exits. */
int lw_puzzle_tile_count(const lw_puzzle_settings *settings);

/* How many states the agent may see to build one candidate, and again to score it. */
int lw_puzzle_state_budget(const lw_puzzle_settings *settings);
