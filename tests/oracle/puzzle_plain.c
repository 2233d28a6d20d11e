#include "tests/oracle/puzzle_plain.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    MOST_SIDE = 16
};

static const char MOVES[] = "UDLR";

typedef enum result {
    NO_MOVE,
    GOES_ON,
    LOST,
    WON
} result;

typedef struct game {
    int width;
    int height;
    char cells[MOST_SIDE][MOST_SIDE];
    int x;
    int y;
    int points;
    int keys;
    int shut_doors;
    char met; /* the last tile */
} game;

static game game_of(const json_t *rows)
{
    game state = {.height = (int)json_array_size(rows)};
    for (int y = 0; y < state.height; y++) {
        const char *row = json_string_value(json_array_get(rows, (size_t)y));
        state.width = (int)strlen(row);
        for (int x = 0; x < state.width; x++) {
            state.cells[y][x] = row[x];
            state.shut_doors += isdigit((unsigned char)row[x]) != 0;
            if (row[x] == 'S') {
                state.x = x;
                state.y = y;
            }
        }
    }
    return state;
}

static result slide(game *state, char move)
{
    state->cells[state->y][state->x] = '.';
    do {
        state->x += (move == 'R') - (move == 'L');
        state->y += (move == 'D') - (move == 'U');
        if (state->x < 0 || state->x >= state->width || state->y < 0 || state->y >= state->height)
            return NO_MOVE;
        state->met = state->cells[state->y][state->x];
    } while (state->met == '.');

    if (state->met == 'E')
        return WON;
    if (state->met == '+') {
        state->points++;
        return GOES_ON;
    }
    if (state->met == 'K') {
        state->keys++;
        return GOES_ON;
    }
    if (state->points < state->met - '0' && state->keys-- == 0)
        return LOST;
    state->points = 0;
    state->shut_doors--;
    return GOES_ON;
}

static plain_plays play_all(const game *state);

static plain_plays play_from(game state, char move)
{
    result outcome = slide(&state, move);
    if (outcome != GOES_ON) {
        return (plain_plays){.wins = outcome == WON,
                             .shortcuts = outcome == WON && state.shut_doors > 0,
                             .longest = outcome != NO_MOVE};
    }
    plain_plays plays = play_all(&state);
    plays.longest++;
    return plays;
}

static plain_plays play_all(const game *state)
{
    plain_plays all = {0};
    for (const char *move = MOVES; *move; move++) {
        plain_plays some = play_from(*state, *move);
        all.wins += some.wins;
        all.shortcuts += some.shortcuts;
        all.longest = some.longest > all.longest ? some.longest : all.longest;
    }
    return all;
}

plain_plays plain_puzzle_plays(const json_t *rows)
{
    game state = game_of(rows);
    return play_all(&state);
}

static int count_of(const game *state, char tile)
{
    int count = 0;
    for (int y = 0; y < state->height; y++) {
        for (int x = 0; x < state->width; x++)
            count += state->cells[y][x] == tile;
    }
    return count;
}

static const char *replay_fault(game state, const char *solution, const json_t *doors)
{
    size_t opened = 0;
    result outcome = GOES_ON;
    for (; *solution; solution++) {
        if (outcome != GOES_ON)
            return "the solution goes on after the game has ended";
        outcome = slide(&state, *solution);
        if (outcome == GOES_ON && isdigit((unsigned char)state.met) &&
            state.met - '0' != json_integer_value(json_array_get(doors, opened++)))
            return "the doors are not those asked for, in order";
    }
    if (outcome != WON)
        return "the solution does not win";
    if (opened != json_array_size(doors) || state.shut_doors > 0)
        return "the solution leaves out a door";
    if (count_of(&state, 'K') > 0 || state.keys > 0)
        return "the solution does not use every key";
    return count_of(&state, '+') > 0 ? "the solution leaves a point" : NULL;
}

/* As docs/puzzle.md defines it. */
static double difficulty_of(game state, const char *solution)
{
    double moves = (double)strlen(solution);
    double directions = 0;
    double turns = 0;
    double depths = 0;
    for (const char *move = MOVES; *move; move++)
        directions += strchr(solution, *move) != NULL;
    for (const char *step = solution; *step; step++) {
        turns += step > solution && step[0] != step[-1];
        for (const char *move = MOVES; *move; move++) {
            plain_plays plays = play_from(state, *move);
            depths += plays.wins > 0 ? 0 : plays.longest;
        }
        slide(&state, *step);
    }
    return 0.1 * (directions - 1) / 3 + 0.1 * turns / (moves - 1) +
           0.8 * fmin(depths / (0.45 * moves * moves), 1);
}

static bool can_reach(const game *state, int x, int y)
{
    for (const char *move = MOVES; *move; move++) {
        game next = *state;
        result outcome = slide(&next, *move);
        if (outcome == WON ? next.x == x && next.y == y
                           : outcome == GOES_ON && can_reach(&next, x, y))
            return true;
    }
    return false;
}

static bool has_idle_exit(const game *state)
{
    for (int cell = 0; cell < state->width * state->height; cell++) {
        if (state->cells[cell / state->width][cell % state->width] == 'E' &&
            !can_reach(state, cell % state->width, cell / state->width))
            return true;
    }
    return false;
}

/* For all doors but the `keys` dearest. */
static json_int_t points_needed(const json_t *doors, int keys)
{
    json_int_t points = 0;
    for (int price = 9; price > 0; price--) {
        for (size_t i = 0; i < json_array_size(doors); i++) {
            if (json_integer_value(json_array_get(doors, i)) == price && keys-- <= 0)
                points += price;
        }
    }
    return points;
}

const char *puzzle_fault(const json_t *document)
{
    const json_t *doors = at(document, "request.doors");
    const char *solution = text_at(document, "level.solution");
    game state = game_of(at(document, "level.rows"));
    if (state.width != int_at(document, "request.width") ||
        state.height != int_at(document, "request.height") ||
        state.width != int_at(document, "level.width") ||
        state.height != int_at(document, "level.height"))
        return "the size is wrong";
    int keys = int_at(document, "request.keys");
    if (count_of(&state, 'S') != 1 || count_of(&state, 'E') != int_at(document, "request.exits"))
        return "there is not one start and as many exits as were asked for";
    if (count_of(&state, 'K') != keys)
        return "the number of keys is wrong";

    const char *fault = replay_fault(state, solution, doors);
    if (fault)
        return fault;
    json_int_t moves = points_needed(doors, keys) + keys + (json_int_t)json_array_size(doors) + 1;
    if ((json_int_t)strlen(solution) != moves)
        return "there is not one move for each point, key and door, and one more";
    if (play_all(&state).shortcuts > 0)
        return "a play gets round a door";
    if (has_idle_exit(&state))
        return "no play reaches one of the exits";
    if (fabs(difficulty_of(state, solution) - number_at(document, "level.difficulty")) > 1e-8)
        return "the difficulty is wrong";
    return NULL;
}
