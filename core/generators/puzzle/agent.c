#include "core/generators/puzzle/agent.h"

#include <assert.h>
#include <string.h>

enum {
    ENTRIES_PER_STATE = 2 /* a table that is at most half full keeps its probes short */
};

_Static_assert(LW_PUZZLE_MAX_TILES < 8 * sizeof(lw_puzzle_tiles),
               "a set has a bit for each tile, and the next bit makes the set of all");

typedef struct lw_agent_entry {
    lw_puzzle_tiles left;
    uint16_t round;
    uint8_t at;
    uint8_t held;
    lw_puzzle_outcome outcome;
} lw_agent_entry;

/* Points and keys in one byte, which keeps an entry to a quarter of a cache line. */
static uint8_t held_in(lw_puzzle_state state)
{
    _Static_assert((LW_PUZZLE_MAX_TILES + 1) * (LW_PUZZLE_MAX_KEYS + 1) <= UINT8_MAX + 1, "fits");
    return (uint8_t)(state.keys * (LW_PUZZLE_MAX_TILES + 1) + state.points);
}

static size_t entry_count(const lw_agent *agent)
{
    return (size_t)agent->most_states * ENTRIES_PER_STATE;
}

bool lw_agent_init(lw_agent *agent, const lw_puzzle_board *board, int most_states, lw_arena *arena)
{
    assert((most_states & (most_states - 1)) == 0);
    *agent = (lw_agent){.board = board, .most_states = most_states};
    agent->entries = lw_arena_take(arena, entry_count(agent), sizeof *agent->entries);
    return agent->entries != NULL;
}

void lw_agent_begin(lw_agent *agent, int states, bool stops_at_shortcut)
{
    assert(states <= agent->most_states);
    if (agent->round == UINT16_MAX) {
        memset(agent->entries, 0, entry_count(agent) * sizeof *agent->entries);
        agent->round = 0;
    }
    agent->round++;
    agent->states_left = states;
    agent->stops_at_shortcut = stops_at_shortcut;
    agent->gave_up = false;
    agent->exits_reached = 0;
}

/* The entry for `state`, or the blank one where it belongs. */
static lw_agent_entry *find_entry(const lw_agent *agent, lw_puzzle_state state)
{
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = state.left * golden_ratio + (uint64_t)(state.at << 8 | held_in(state));
    hash = (hash ^ hash >> 32) * golden_ratio;
    for (size_t slot = (size_t)(hash >> 32);; slot++) {
        lw_agent_entry *entry = &agent->entries[slot & (entry_count(agent) - 1)];
        if (entry->round != agent->round ||
            (entry->left == state.left && entry->at == state.at && entry->held == held_in(state)))
            return entry;
    }
}

lw_puzzle_outcome lw_agent_try(lw_agent *agent, lw_puzzle_state state, int direction)
{
    const lw_puzzle_board *board = agent->board;
    int tile = lw_puzzle_slide(board, state.left, state.at, direction);
    if (tile == LW_PUZZLE_EDGE)
        return (lw_puzzle_outcome){0};

    char symbol = board->tiles[tile].symbol;
    if (symbol == 'E') {
        bool shortcut = (state.left & board->doors) != 0;
        agent->exits_reached |= lw_tile_bit(tile);
        agent->gave_up |= shortcut && agent->stops_at_shortcut;
        return (lw_puzzle_outcome){.wins = 1, .to_win = 1, .longest = 1, .shortcut = shortcut};
    }
    if (state.points < lw_puzzle_price(symbol) && state.keys == 0)
        return (lw_puzzle_outcome){.longest = 1};

    lw_puzzle_outcome outcome = lw_agent_play(agent, lw_puzzle_enter(board, state, tile));
    outcome.to_win++;
    outcome.longest++;
    return outcome;
}

static void join(lw_puzzle_outcome *all, lw_puzzle_outcome more)
{
    if (more.wins > 0 && (all->wins == 0 || more.to_win < all->to_win))
        all->to_win = more.to_win;
    all->wins = (uint8_t)lw_min(all->wins + more.wins, UINT8_MAX);
    all->longest = (uint8_t)lw_max(all->longest, more.longest);
    all->shortcut |= more.shortcut;
}

lw_puzzle_outcome lw_agent_play(lw_agent *agent, lw_puzzle_state state)
{
    lw_agent_entry *entry = find_entry(agent, state);
    if (entry->round == agent->round)
        return entry->outcome;

    lw_puzzle_outcome outcome = {0};
    if (agent->states_left == 0 || lw_stop_is_requested(agent->stop)) {
        agent->gave_up = true;
        return outcome;
    }
    agent->states_left--;

    /* Every move takes a tile away, so no play returns here while the entry is unfinished. */
    *entry = (lw_agent_entry){.left = state.left,
                              .round = (uint16_t)agent->round,
                              .at = (uint8_t)state.at,
                              .held = held_in(state)};
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS && !agent->gave_up; direction++)
        join(&outcome, lw_agent_try(agent, state, direction));
    entry->outcome = outcome;
    return outcome;
}
