#include "core/generators/puzzle/chain.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_SITES = 2 * LW_PUZZLE_MAX_SIDE,
    TILES_PER_DOUBLING = 6,
    TIE_BREAKS = 64,
};

typedef struct site {
    lw_puzzle_cell cell;
    int rank; /* the lowest is tried first */
} site;

/* The tiles of the solution in the order of play, from the start to the last door. A key may lie
 * anywhere before its door. Returns how many. */
static int list_solution(const lw_puzzle_settings *settings, char *symbols, lw_random *random)
{
    const int *doors = settings->doors.items;
    int count = 0;
    symbols[count++] = 'S';
    for (int door = 0; door < settings->doors.count; door++) {
        if (lw_puzzle_takes_key(settings, door)) {
            int place = lw_random_between(random, 1, count);
            memmove(&symbols[place + 1], &symbols[place], (size_t)(count++ - place));
            symbols[place] = 'K';
        } else {
            memset(&symbols[count], '+', (size_t)doors[door]);
            count += doors[door];
        }
        symbols[count++] = (char)('0' + doors[door]);
    }
    return count;
}

bool lw_chain_builder_init(lw_chain_builder *builder, const lw_puzzle_settings *settings,
                           lw_random random, lw_arena *arena)
{
    enum {
        LAST_DOOR = 1
    };
    char symbols[LW_PUZZLE_MAX_TILES];
    int count = list_solution(settings, symbols, &random);
    *builder = (lw_chain_builder){.settings = settings, .length = count + settings->exits};
    for (int place = 0; place <= settings->exits; place++)
        builder->links[place] = (lw_chain_link){.symbol = 'E', .anchor = LAST_DOOR};

    lw_puzzle_state held = {0};
    for (int i = 0; i < count; i++) {
        int place = i == count - 1 ? LAST_DOOR : builder->length - 1 - i;
        held = lw_puzzle_take(held, symbols[i]);
        builder->links[place] =
            (lw_chain_link){.symbol = symbols[i],
                            .anchor = (uint8_t)(i == count - 2 ? LAST_DOOR : place - 1),
                            .points = held.points,
                            .keys = held.keys};
    }
    return lw_agent_init(&builder->agent, &builder->board, lw_puzzle_state_budget(settings), arena);
}

void lw_chain_lay(lw_chain_builder *builder, const lw_puzzle_chain *chain, int length)
{
    lw_puzzle_board_clear(&builder->board, builder->settings->width, builder->settings->height);
    for (int place = 0; place < length; place++)
        lw_puzzle_board_push(&builder->board, chain->cells[place], builder->links[place].symbol);
}

/* Whether the agent can prove that no wrong move from the newest tile leads to a shortcut. */
static bool is_sound(lw_chain_builder *builder)
{
    const lw_puzzle_board *board = &builder->board;
    lw_agent *agent = &builder->agent;
    int newest = board->count - 1;
    const lw_chain_link *link = &builder->links[newest];
    if (link->symbol == 'E')
        return true;

    /* States multiply as a chain grows, so one that spent freely near the exit would never end. */
    int halvings = 1 + (builder->length - board->count) / TILES_PER_DOUBLING;
    int states = lw_min(builder->states_left, agent->most_states >> halvings);
    lw_puzzle_state state = lw_puzzle_opening(board, newest);
    state.points = link->points;
    state.keys = link->keys;

    lw_agent_begin(agent, states, true);
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS && !agent->gave_up; direction++) {
        if (board->tiles[newest].neighbours[direction] != link->anchor)
            lw_agent_try(agent, state, direction);
    }
    builder->states_left -= states - agent->states_left;
    return !agent->gave_up;
}

/* The empty cells in plain line of the anchor of the next link, but for those where one exit would
 * hide another. `wanted` may be NULL. */
static int list_sites(const lw_chain_builder *builder, const lw_puzzle_cell *wanted, site *sites,
                      lw_random *random)
{
    const lw_puzzle_board *board = &builder->board;
    const lw_chain_link *link = &builder->links[board->count];
    const lw_puzzle_tile *anchor = &board->tiles[link->anchor];
    int count = 0;
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS; direction++) {
        if (link->symbol == 'E' && anchor->neighbours[direction] != LW_PUZZLE_EDGE)
            continue;
        lw_puzzle_cell cell = lw_puzzle_step(anchor->cell, direction);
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
    for (int count = list_sites(builder, wanted, sites, random); count > 0; count--) {
        int first = 0;
        for (int i = 1; i < count; i++)
            first = sites[i].rank < sites[first].rank ? i : first;
        lw_puzzle_board_push(board, sites[first].cell, builder->links[board->count].symbol);
        if (is_sound(builder))
            return true;
        lw_puzzle_board_pop(board);
        sites[first] = sites[count - 1];
    }
    return false;
}

void lw_chain_grow(lw_chain_builder *builder, lw_puzzle_chain *chain, int kept,
                   const lw_puzzle_chain *guide, int changed, lw_random *random)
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
