#include "core/generators/puzzle/board.h"

#include "core/grid/maze.h"

#include <assert.h>
#include <string.h>

static bool holds(const lw_puzzle_board *board, lw_puzzle_cell cell)
{
    return cell.x >= 0 && cell.x < board->width && cell.y >= 0 && cell.y < board->height;
}

lw_puzzle_cell lw_puzzle_step(lw_puzzle_cell cell, int direction)
{
    static const lw_puzzle_cell STEPS[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};
    return (lw_puzzle_cell){(int8_t)(cell.x + STEPS[direction].x),
                            (int8_t)(cell.y + STEPS[direction].y)};
}

bool lw_puzzle_is_empty(const lw_puzzle_board *board, lw_puzzle_cell cell)
{
    return holds(board, cell) && board->tile_at[cell.y][cell.x] == LW_PUZZLE_EDGE;
}

void lw_puzzle_board_clear(lw_puzzle_board *board, int width, int height)
{
    board->width = width;
    board->height = height;
    board->count = 0;
    board->doors = 0;
    memset(board->tile_at, LW_PUZZLE_EDGE, sizeof board->tile_at);
}

static uint8_t first_tile(const lw_puzzle_board *board, lw_puzzle_cell cell, int direction)
{
    do
        cell = lw_puzzle_step(cell, direction);
    while (lw_puzzle_is_empty(board, cell));
    return holds(board, cell) ? board->tile_at[cell.y][cell.x] : LW_PUZZLE_EDGE;
}

void lw_puzzle_board_push(lw_puzzle_board *board, lw_puzzle_cell cell, char symbol)
{
    assert(board->count < LW_PUZZLE_MAX_TILES && lw_puzzle_is_empty(board, cell));
    uint8_t index = (uint8_t)board->count++;
    lw_puzzle_tile *tile = &board->tiles[index];
    *tile = (lw_puzzle_tile){.cell = cell, .symbol = symbol};
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS; direction++) {
        tile->neighbours[direction] = first_tile(board, cell, direction);
        board->tiles[tile->neighbours[direction]].neighbours[lw_opposite(direction)] = index;
    }
    board->tile_at[cell.y][cell.x] = index;
    if (lw_puzzle_price(symbol) > 0)
        board->doors |= lw_tile_bit(index);
}

void lw_puzzle_board_pop(lw_puzzle_board *board)
{
    const lw_puzzle_tile *tile = &board->tiles[--board->count];
    for (int direction = 0; direction < LW_PUZZLE_DIRECTIONS; direction++) {
        int back = lw_opposite(direction);
        board->tiles[tile->neighbours[direction]].neighbours[back] = tile->neighbours[back];
    }
    board->tile_at[tile->cell.y][tile->cell.x] = LW_PUZZLE_EDGE;
    board->doors &= ~lw_tile_bit(board->count);
}

int lw_puzzle_board_load(lw_puzzle_board *board, const lw_grid *rows)
{
    int start = -1;
    lw_puzzle_board_clear(board, rows->width, rows->height);
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            char symbol = rows->cells[y * rows->width + x];
            if (symbol == '.')
                continue;
            if (board->count == LW_PUZZLE_MAX_TILES)
                return -1;
            if (symbol == 'S')
                start = board->count;
            lw_puzzle_board_push(board, (lw_puzzle_cell){(int8_t)x, (int8_t)y}, symbol);
        }
    }
    return start;
}
