#include "core/generators/puzzle/level.h"

#include <string.h>

#define SIDES .min = LW_PUZZLE_MIN_SIDE, .max = LW_PUZZLE_MAX_SIDE

const lw_field LW_PUZZLE_LEVEL_FIELDS[] = {
    {.name = "width",
     .help = "Columns.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_puzzle_level, width),
     SIDES,
     .derived = true},
    {.name = "height",
     .help = "Rows.",
     .type = LW_INTEGER,
     .offset = offsetof(lw_puzzle_level, height),
     SIDES,
     .derived = true},
    {.name = "rows",
     .help = ". empty, S start, E exit, + a point, 1 to 9 a door, K a key.",
     .type = LW_GRID,
     .offset = offsetof(lw_puzzle_level, rows),
     SIDES,
     .alphabet = ".SE+123456789K"},
    {.name = "solution",
     .help = "Moves that win: U up, L left, D down, R right.",
     .type = LW_TEXT,
     .offset = offsetof(lw_puzzle_level, solution),
     .max = LW_PUZZLE_MAX_TILES - 1,
     .alphabet = LW_PUZZLE_MOVES,
     .derived = true},
    {.name = "difficulty",
     .help = "The measured difficulty.",
     .type = LW_REAL,
     .offset = offsetof(lw_puzzle_level, difficulty),
     .max = 1,
     .derived = true},
    {0},
};

lw_puzzle_level *lw_puzzle_level_make(const lw_puzzle_board *board,
                                      const lw_puzzle_analysis *analysis, lw_arena *arena)
{
    size_t cell_count = (size_t)board->width * (size_t)board->height;
    lw_puzzle_level *level = lw_arena_take(arena, 1, sizeof *level);
    char *cells = lw_arena_take(arena, cell_count, 1);
    char *solution = lw_arena_take(arena, 1, sizeof analysis->solution);
    if (!level || !cells || !solution)
        return NULL;

    memset(cells, '.', cell_count);
    for (int i = 0; i < board->count; i++) {
        const lw_puzzle_tile *tile = &board->tiles[i];
        cells[tile->cell.y * board->width + tile->cell.x] = tile->symbol;
    }
    lw_puzzle_cell start = board->tiles[board->count - 1].cell;
    cells[start.y * board->width + start.x] = 'S';
    *level = (lw_puzzle_level){
        .width = board->width,
        .height = board->height,
        .rows = {board->width, board->height, cells},
        .solution = memcpy(solution, analysis->solution, sizeof analysis->solution),
        .difficulty = analysis->difficulty,
    };
    return level;
}
