#include "core/generators/puzzle/verify.h"

#include "core/generators/puzzle/level.h"

#include <math.h>
#include <string.h>

/* The agent's limit for a user's puzzle. Most need far fewer, so a small table is tried first. */
static const int STATE_LIMITS[] = {1 << 11, 1 << 17};

/* In the units of lw_plan, as measured where the table is too large for the cache. */
static const double WORK_PER_STATE = 50;

bool lw_puzzle_opens(const lw_puzzle_analysis *analysis, const lw_list *doors)
{
    return analysis->door_count == doors->count &&
           memcmp(analysis->doors, doors->items, (size_t)doors->count * sizeof(int)) == 0;
}

void lw_puzzle_verify(const lw_puzzle_analysis *analysis, const lw_list *doors, int exits,
                      const lw_mcdm *mcdm, lw_verdict *verdict)
{
    memcpy(verdict->criteria, analysis->criteria, sizeof analysis->criteria);
    verdict->playable = analysis->outcome.wins > 0;
    if (!verdict->playable) {
        lw_verdict_violate(verdict, "solution", NAN, "No play reaches the exit.");
    } else if (analysis->outcome.shortcut) {
        lw_verdict_violate(verdict, "doors", NAN,
                           "A play reaches the exit without opening every door. The shortest "
                           "win is %s.",
                           analysis->solution);
    } else if (doors->count > 0 && !lw_puzzle_opens(analysis, doors)) {
        lw_verdict_violate(verdict, "doors", NAN,
                           "The solution %s does not open the doors asked for, in their order.",
                           analysis->solution);
    }
    if (verdict->playable && analysis->exits_reached < exits)
        lw_verdict_violate(verdict, "exits", analysis->exits_reached,
                           "Only %d of the %d exits can be reached.", analysis->exits_reached,
                           exits);
    lw_verdict_score(verdict, mcdm);
}

static int count_of(const lw_grid *rows, char symbol)
{
    int count = 0;
    for (int cell = 0; cell < rows->width * rows->height; cell++)
        count += rows->cells[cell] == symbol;
    return count;
}

static void verify_markers(const lw_grid *rows, int exits, lw_verdict *verdict)
{
    int count = count_of(rows, 'S');
    if (count != 1)
        lw_verdict_violate(verdict, "start", count, "A puzzle has one start, S, and this has %d.",
                           count);
    count = count_of(rows, 'E');
    if (count != exits)
        lw_verdict_violate(verdict, "exit", count,
                           "The request's exits is %d, and this puzzle has %d of E.", exits, count);
}

static bool analyse_rows(const lw_grid *rows, double wanted, const lw_stop *stop, lw_arena *arena,
                         lw_puzzle_analysis *analysis, lw_error *error)
{
    lw_puzzle_board board;
    int start = lw_puzzle_board_load(&board, rows);
    if (start < 0) {
        return lw_fail(error, LW_TOO_MUCH_WORK, "level.rows",
                       "The puzzle has %d tiles, and at most %d can be played. Take some away.",
                       rows->width * rows->height - count_of(rows, '.'), LW_PUZZLE_MAX_TILES);
    }
    if (count_of(rows, 'K') > LW_PUZZLE_MAX_KEYS) {
        return lw_fail(error, LW_INVALID_VALUE, "level.rows",
                       "The puzzle has %d keys, and may have %d. Take some away.",
                       count_of(rows, 'K'), LW_PUZZLE_MAX_KEYS);
    }
    lw_agent agent;
    for (int i = 0; i < LW_COUNT(STATE_LIMITS); i++) {
        if (!lw_agent_init(&agent, &board, STATE_LIMITS[i], arena))
            return lw_fail_memory(error);
        agent.stop = stop;
        if (lw_puzzle_analyse(&agent, start, wanted, analysis))
            return true;
    }
    return lw_fail(error, LW_TOO_MUCH_WORK, "level.rows",
                   "The puzzle has over %d states, too many to play every line. Take tiles away, "
                   "or put fewer in line with each other.",
                   agent.most_states);
}

/* Few puzzles have more states than sets of tiles. */
double lw_puzzle_evaluation_work(const lw_evaluation_def *def)
{
    const lw_grid *rows = &((const lw_puzzle_level *)def->level)->rows;
    double sets = ldexp(1, rows->width * rows->height - count_of(rows, '.'));
    return WORK_PER_STATE * fmin(fmax(sets, STATE_LIMITS[0]), STATE_LIMITS[1]);
}

bool lw_puzzle_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_grid *rows = &((const lw_puzzle_level *)def->level)->rows;
    lw_puzzle_settings settings = *(const lw_puzzle_settings *)def->settings;
    lw_list asked_doors = settings.doors;
    lw_puzzle_derive(&settings, def->preset);
    if (!lw_weights_check(settings.weights, LW_PUZZLE_CRITERIA, error))
        return false;

    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings.method, settings.weights, LW_PUZZLE_CRITERIA);
    verify_markers(rows, settings.exits, verdict);
    if (verdict->violation_count > 0) {
        lw_verdict_score(verdict, &mcdm);
        return true;
    }

    lw_arena arena = {0};
    lw_puzzle_analysis analysis = {0};
    bool analysed = analyse_rows(rows, settings.difficulty, def->stop, &arena, &analysis, error);
    lw_arena_free(&arena);
    if (analysed)
        lw_puzzle_verify(&analysis, &asked_doors, settings.exits, &mcdm, verdict);
    return analysed;
}
