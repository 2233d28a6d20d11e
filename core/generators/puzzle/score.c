#include "core/generators/puzzle/score.h"

#include "core/mcdm/challenge.h"

#include <math.h>

/* The parts of difficulty. Wrong lines count most, since they are what a player must think past. */
static const double DIRECTIONS_SHARE = 0.1;
static const double TURNS_SHARE = 0.1;
static const double DECEPTION_SHARE = 0.8;

/* Deception is 1 when the depths of all wrong moves add up to this many times the moves squared. */
static const double FULL_DECEPTION = 0.45;

/* So many crossings, and so much spread, are full marks. Were more always better, every search
 * would end at the same few puzzles.
 */
static const double FULL_CROSSINGS = 0.2;
static const double FULL_SPREAD = 0.8;
static const double NEAR_ENOUGH = 0.025;

typedef struct tally {
    int moves;
    unsigned directions; /* a bit for each */
    int turns;
    int crossings;
    int wrong_depth;
} tally;

/* The first direction that wins soonest. Adds up how far the moves that cannot win may run. */
static int choose_move(lw_agent *agent, lw_puzzle_state state, int to_win, tally *counts)
{
    int chosen = 0;
    for (int direction = LW_PUZZLE_DIRECTIONS - 1; direction >= 0; direction--) {
        lw_puzzle_outcome outcome = lw_agent_try(agent, state, direction);
        if (outcome.wins == 0)
            counts->wrong_depth += outcome.longest;
        else if (outcome.to_win == to_win)
            chosen = direction;
    }
    return chosen;
}

static tally follow_solution(lw_agent *agent, lw_puzzle_state state, lw_puzzle_analysis *analysis)
{
    const lw_puzzle_board *board = agent->board;
    tally counts = {.moves = analysis->outcome.to_win};
    for (int move = 0; move < counts.moves; move++) {
        int direction = choose_move(agent, state, counts.moves - move, &counts);
        int tile = lw_puzzle_slide(board, state.left, state.at, direction);
        int price = lw_puzzle_price(board->tiles[tile].symbol);
        analysis->solution[move] = LW_PUZZLE_MOVES[direction];
        if (price > 0)
            analysis->doors[analysis->door_count++] = price;
        counts.directions |= 1U << direction;
        counts.turns += move > 0 && analysis->solution[move] != analysis->solution[move - 1];
        counts.crossings += tile != board->tiles[state.at].neighbours[direction];
        state = lw_puzzle_enter(board, state, tile);
    }
    return counts;
}

/* The share of rows and columns with a tile, less as the tiles' centre leaves the board's. */
static double spread(const lw_puzzle_board *board)
{
    _Static_assert(LW_PUZZLE_MAX_SIDE <= 32, "a bit for each column, and for each row");
    unsigned columns = 0;
    unsigned rows = 0;
    int total_x = 0;
    int total_y = 0;
    for (int i = 0; i < board->count; i++) {
        lw_puzzle_cell cell = board->tiles[i].cell;
        columns |= 1U << cell.x;
        rows |= 1U << cell.y;
        total_x += cell.x;
        total_y += cell.y;
    }
    double used = __builtin_popcount(columns) + __builtin_popcount(rows);
    double off_x = fabs((double)total_x / board->count / (board->width - 1) - 0.5);
    double off_y = fabs((double)total_y / board->count / (board->height - 1) - 0.5);
    return used / (board->width + board->height) * (1 - off_x - off_y);
}

static void score_solution(const tally *counts, double wanted, lw_puzzle_analysis *analysis)
{
    double *criteria = analysis->criteria;
    double moves = counts->moves;
    criteria[LW_PUZZLE_DIRECTIONS_USED] =
        (__builtin_popcount(counts->directions) - 1.0) / (LW_PUZZLE_DIRECTIONS - 1);
    criteria[LW_PUZZLE_TURNS] = counts->turns / fmax(moves - 1, 1);
    criteria[LW_PUZZLE_DECEPTION] = fmin(counts->wrong_depth / (FULL_DECEPTION * moves * moves), 1);
    criteria[LW_PUZZLE_UNIQUENESS] = (double)analysis->exits_reached / analysis->outcome.wins;
    criteria[LW_PUZZLE_CROSSINGS] = fmin(counts->crossings / (FULL_CROSSINGS * moves), 1);

    analysis->difficulty = DIRECTIONS_SHARE * criteria[LW_PUZZLE_DIRECTIONS_USED] +
                           TURNS_SHARE * criteria[LW_PUZZLE_TURNS] +
                           DECEPTION_SHARE * criteria[LW_PUZZLE_DECEPTION];
    criteria[LW_PUZZLE_CHALLENGE] =
        lw_challenge(analysis->difficulty, wanted == LW_UNSET ? 1 : wanted, NEAR_ENOUGH);
}

bool lw_puzzle_analyse(lw_agent *agent, int start, double wanted, lw_puzzle_analysis *analysis)
{
    lw_puzzle_state opening = lw_puzzle_opening(agent->board, start);
    lw_agent_begin(agent, agent->most_states, false);
    *analysis = (lw_puzzle_analysis){.outcome = lw_agent_play(agent, opening)};
    if (agent->gave_up)
        return false;

    analysis->exits_reached = __builtin_popcountll(agent->exits_reached);
    analysis->criteria[LW_PUZZLE_SPREAD] = fmin(spread(agent->board) / FULL_SPREAD, 1);
    if (analysis->outcome.wins > 0) {
        tally counts = follow_solution(agent, opening, analysis);
        score_solution(&counts, wanted, analysis);
    }
    return true;
}
