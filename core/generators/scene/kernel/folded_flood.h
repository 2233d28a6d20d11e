/* A flood from one cell of a large board, at half the cost.
 *
 * Colour the board like a chessboard. Such a flood's frontier is all of one colour, and changes
 * colour with each step, so half of a plane's bits are idle. Here each colour has a plane of half
 * the height: rows 2r and 2r + 1 are folded into row r, where their cells of one colour take turns.
 * Colour c has the cells where x + y is c, modulo 2. */
#pragma once

#include "core/generators/scene/kernel/flood.h"

enum {
    COLOURS = 2
};

/* In a folded row of this colour, the cells that come from the upper row. */
LW_INLINE block upper_cells(int colour)
{
    return (block){0} + (0x55 * EVERY_BYTE << colour);
}

LW_INLINE block select_bits(block mask, block set, block clear)
{
    return (set & mask) | (clear & ~mask);
}

/* The bytes of a block that one row takes. */
LW_INLINE block row_mask(const lw_board *board)
{
    block mask = {0};
    memset(&mask, 0xff, (size_t)board->pitch / 8);
    return mask;
}

/* Rows are written in order, so each clears only what the next will write, or what lies beyond. */
LW_INLINE void row_store(uint64_t *plane, int bytes, block row)
{
    memcpy((char *)plane + bytes, &row, sizeof row);
}

LW_INLINE void fold(const lw_board *board, const uint64_t *plane, uint64_t *const folded[COLOURS])
{
    int row_bytes = board->pitch / 8;
    block within = row_mask(board);
    for (int y = 0; y < board->height; y += 2) {
        block upper = block_load(plane, 0, y * row_bytes) & within;
        block lower = block_load(plane, 0, (y + 1) * row_bytes) & within;
        for (int colour = 0; colour < COLOURS; colour++)
            row_store(folded[colour], y / 2 * row_bytes,
                      select_bits(upper_cells(colour), upper, lower));
    }
}

LW_INLINE void unfold(const lw_board *board, uint64_t *const folded[COLOURS], uint64_t *plane)
{
    int row_bytes = board->pitch / 8;
    block within = row_mask(board);
    for (int y = 0; y < board->height; y += 2) {
        block even = block_load(folded[0], 0, y / 2 * row_bytes) & within;
        block odd = block_load(folded[1], 0, y / 2 * row_bytes) & within;
        row_store(plane, y * row_bytes, select_bits(upper_cells(0), even, odd));
        row_store(plane, (y + 1) * row_bytes, select_bits(upper_cells(0), odd, even));
    }
}

LW_INLINE int folded_cell(const lw_board *board, lw_spot spot)
{
    return spot.y / 2 * board->pitch + spot.x;
}

/* One step onto the cells of `colour`, within the blocks of `live`. A cell's neighbour in the other
 * row of its pair has the same bit, and that in the next pair is a row away. */
LW_INLINE void advance_folded(const lw_folded_planes *planes, int colour, bool sets_phase,
                              int row_bytes, block_range live)
{
    const uint64_t *frontier = planes->frontier[!colour];
    uint64_t *next = planes->frontier[colour];
    uint64_t *unseen = planes->unseen[colour];
    uint64_t *phase = planes->phase[colour];
    block upper = upper_cells(colour);
    for (int index = live.first; index <= live.last; index++) {
        block here = block_load(frontier, index, 0);
        block beside = here << 1 | here >> 1 | block_load(frontier, index, -1) >> 7 |
                       block_load(frontier, index, 1) << 7;
        block over = select_bits(upper, block_load(frontier, index, -row_bytes),
                                 block_load(frontier, index, row_bytes));
        block left = block_load(unseen, index, 0);
        block reached = left & (here | beside | over);
        block_store(next, index, reached);
        block_store(unseen, index, left ^ reached);
        if (sets_phase)
            block_store(phase, index, block_load(phase, index, 0) | reached);
    }
}

/* The cells beside a target, lowest first. They are all of one colour. */
typedef struct goal_cells {
    int colour;
    int count;
    int cells[LW_DIRECTIONS];
    int folded[LW_DIRECTIONS];
} goal_cells;

LW_INLINE goal_cells cells_beside(const lw_board *board, lw_spot target)
{
    static const int LOWEST_FIRST[LW_DIRECTIONS] = {0, 3, 1, 2};
    goal_cells goal = {.colour = (target.x + target.y + 1) % 2};
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        lw_spot spot = lw_step(target, LOWEST_FIRST[i]);
        if (lw_on_board(board, spot)) {
            goal.cells[goal.count] = lw_cell(board, spot);
            goal.folded[goal.count++] = folded_cell(board, spot);
        }
    }
    return goal;
}

LW_INLINE void look_for_goal(lw_plane_flood *flood, const goal_cells *goal,
                             const uint64_t *frontier, int step)
{
    for (int i = goal->count - 1; i >= 0; i--) {
        if (lw_plane_has(frontier, goal->folded[i])) {
            flood->goal_steps = step;
            flood->goal_cell = goal->cells[i];
        }
    }
}

static void flood_folded(const lw_board *board, lw_plane_flood *flood, lw_spot from, lw_spot target,
                         const lw_folded_planes *scratch)
{
    const lw_folded_planes planes = *scratch;
    const block_range whole = {0, (board->pitch * ((board->height + 1) / 2) - 1) / LW_BLOCK_CELLS};
    int row_bytes = board->pitch / 8;
    fold(board, flood->unseen, planes.unseen);
    for (int colour = 0; colour < COLOURS; colour++) {
        for (int index = 0; index <= whole.last; index++) {
            block_store(planes.frontier[colour], index, (block){0});
            block_store(planes.phase[colour], index, (block){0});
        }
    }
    int colour = (from.x + from.y) % 2;
    int source = folded_cell(board, from);
    lw_plane_add(planes.frontier[colour], source);
    lw_plane_remove(planes.unseen[colour], source);

    goal_cells goal = cells_beside(board, target);
    block_range live = {source / LW_BLOCK_CELLS, source / LW_BLOCK_CELLS};
    flood->goal_steps = -1;
    for (int step = 0; live.first <= live.last; step++) {
        if (colour == goal.colour && flood->goal_steps < 0)
            look_for_goal(flood, &goal, planes.frontier[colour], step);
        if (flood->goal_steps >= 0 && flood->stops_at_goal)
            break;
        colour = !colour;
        live = (block_range){lw_max(live.first - 1, 0), lw_min(live.last + 1, whole.last)};
        if ((step + 1) & 2)
            advance_folded(&planes, colour, true, row_bytes, live);
        else
            advance_folded(&planes, colour, false, row_bytes, live);
        live = trim(planes.frontier[colour], live);
    }
    unfold(board, planes.unseen, flood->unseen);
    unfold(board, planes.phase, flood->phase);
}
