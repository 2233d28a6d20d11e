/* The agent, which plays every line of a puzzle. Lines that reach the same state share their
 * future, so a table of the states seen turns 4^n plays into a few hundred look-ups. */
#pragma once

#include "core/base/arena.h"
#include "core/base/stop.h"
#include "core/generators/puzzle/board.h"

typedef struct lw_puzzle_state {
    lw_puzzle_tiles left; /* the tiles that have not vanished */
    int at;               /* the tile in whose cell the player stands */
    uint8_t points;
    uint8_t keys;
} lw_puzzle_state;

/* What all the plays from a state, or by way of a move, come to. All zero: there is no move. */
typedef struct lw_puzzle_outcome {
    uint8_t wins;    /* how many reach the exit, up to UINT8_MAX */
    uint8_t to_win;  /* the moves of the shortest of those */
    uint8_t longest; /* the moves of the longest play, won or lost */
    bool shortcut;   /* one reaches the exit with a door still shut */
} lw_puzzle_outcome;

typedef struct lw_agent {
    const lw_puzzle_board *board;
    const lw_stop *stop; /* NULL unless its user sets it; the agent gives up on one */
    struct lw_agent_entry *entries;
    int most_states;
    uint32_t round; /* entries of earlier rounds count as blank */
    int states_left;
    lw_puzzle_tiles exits_reached; /* in this round */
    bool stops_at_shortcut;
    bool gave_up; /* then this round's outcomes cover only some of the plays */
} lw_agent;

/* `most_states` is a power of two. False when memory runs out. */
bool lw_agent_init(lw_agent *agent, const lw_puzzle_board *board, int most_states, lw_arena *arena);

/* Forgets all states, as it must once the board has changed. The agent will give up rather than
 * see more than `states` new ones. */
void lw_agent_begin(lw_agent *agent, int states, bool stops_at_shortcut);

lw_puzzle_outcome lw_agent_play(lw_agent *agent, lw_puzzle_state state);

/* The plays that begin with one move. */
lw_puzzle_outcome lw_agent_try(lw_agent *agent, lw_puzzle_state state, int direction);

/* The player stands on `tile`, and every other tile is left. */
static inline lw_puzzle_state lw_puzzle_opening(const lw_puzzle_board *board, int tile)
{
    return (lw_puzzle_state){.left = (lw_tile_bit(board->count) - 1) & ~lw_tile_bit(tile),
                             .at = tile};
}

/* What the player holds after taking a point or a key, or opening a door. A key is spent only where
 * the points fall short. */
static inline lw_puzzle_state lw_puzzle_take(lw_puzzle_state state, char symbol)
{
    if (symbol == '+') {
        state.points++;
    } else if (symbol == 'K') {
        state.keys++;
    } else {
        if (state.points < lw_puzzle_price(symbol))
            state.keys--;
        state.points = 0;
    }
    return state;
}

/* The state once the player has slid onto `tile`, and it has vanished. */
static inline lw_puzzle_state lw_puzzle_enter(const lw_puzzle_board *board, lw_puzzle_state state,
                                              int tile)
{
    state.left &= ~lw_tile_bit(tile);
    state.at = tile;
    return lw_puzzle_take(state, board->tiles[tile].symbol);
}
