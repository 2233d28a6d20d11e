#include "core/generators/puzzle/chain.h"

#include <stdlib.h>

enum {
    MOST_SITES = 2 * LW_PUZZLE_MAX_SIDE,
    TILES_PER_DOUBLING = 6,
    TIE_BREAKS = 64,
};

typedef struct site {
    lw_puzzle_cell cell;
    int rank; /* the lowest is tried first */
} site;

bool lw_chain_builder_init(lw_chain_builder *builder, const lw_puzzle_settings *settings,
                           lw_arena *arena)
{
    const int *doors = settings->doors.items;
    *builder = (lw_chain_builder){.settings = settings, .symbols = {'E'}};
    int place = 1;
    for (int door = settings->doors.count - 1; door >= 0; door--) {
        builder->symbols[place++] = (char)('0' + doors[door]);
        for (int points = doors[door]; points > 0; points--, place++) {
            builder->symbols[place] = '+';
            builder->points[place] = points;
        }
    }
    builder->symbols[place] = 'S';
    builder->length = place + 1;
    return lw_agent_init(&builder->agent, &builder->board, lw_puzzle_state_budget(settings), arena);
}

void lw_chain_lay(lw_chain_builder *builder, const lw_chain *chain, int length)
{
    lw_puzzle_board_clear(&builder->board, builder->settings->width, builder->settings->height);
    for (int place = 0; place < length; place++)
        lw_puzzle_board_push(&builder->board, chain->cells[place], builder->symbols[place]);
}

/* Whether the agent can prove that no wrong move from the newest tile leads to a shortcut. */
static bool is_sound(lw_chain_builder *builder)
{
    const lw_puzzle_board *board = &builder->board;
    lw_agent *agent = &builder->agent;
    int newest = board->count - 1;

    /* States multiply as a chain grows, so one that spent freely near the exit would never end. */
    int halvings = 1 + (builder->length - board->count) / TILES_PER_DOUBLING;
    int states = lw_min(builder->states_left, agent->most_states >> halvings);
    lw_puzzle_state state = lw_puzzle_opening(board, newest, builder->points[newest]);

    lw_agent_begin(agent, states, true);
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS && !agent->gave_up; direction++) {
        if (board->tiles[newest].neighbours[direction] != newest - 1)
            lw_agent_try(agent, state, direction);
    }
    builder->states_left -= states - agent->states_left;
    return !agent->gave_up;
}

/* The empty cells in plain line of the newest tile. `wanted` may be NULL. */
static int list_sites(const lw_puzzle_board *board, const lw_puzzle_cell *wanted, site *sites,
                      lw_random *random)
{
    int count = 0;
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS; direction++) {
        lw_puzzle_cell cell = lw_puzzle_step(board->tiles[board->count - 1].cell, direction);
        for (; lw_puzzle_is_empty(board, cell); cell = lw_puzzle_step(cell, direction)) {
            int away = wanted ? abs(cell.x - wanted->x) + abs(cell.y - wanted->y) : 0;
            sites[count++] = (site){cell, away * TIE_BREAKS + lw_random_below(random, TIE_BREAKS)};
        }
    }
    return count;
}

static bool place_tile(lw_chain_builder *builder, const lw_puzzle_cell *wanted, lw_random *random)
{
    lw_puzzle_board *board = &builder->board;
    site sites[MOST_SITES];
    for (int count = list_sites(board, wanted, sites, random); count > 0; count--) {
        int first = 0;
        for (int i = 1; i < count; i++)
            first = sites[i].rank < sites[first].rank ? i : first;
        lw_puzzle_board_push(board, sites[first].cell, builder->symbols[board->count]);
        if (is_sound(builder))
            return true;
        lw_puzzle_board_pop(board);
        sites[first] = sites[count - 1];
    }
    return false;
}

void lw_chain_grow(lw_chain_builder *builder, lw_chain *chain, int kept, const lw_chain *guide,
                   int changed, lw_random *random)
{
    lw_puzzle_board *board = &builder->board;
    if (kept == 0) {
        chain->cells[0].x = (int8_t)lw_random_below(random, builder->settings->width);
        chain->cells[0].y = (int8_t)lw_random_below(random, builder->settings->height);
    }
    lw_chain_lay(builder, chain, lw_max(kept, 1));
    builder->states_left = builder->agent.most_states;

    for (int place = board->count; place < builder->length; place++) {
        bool guided = place < guide->length && place != changed;
        if (!place_tile(builder, guided ? &guide->cells[place] : NULL, random))
            break;
        chain->cells[place] = board->tiles[place].cell;
    }
    chain->length = board->count;
}
