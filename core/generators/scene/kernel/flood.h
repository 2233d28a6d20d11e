/* Breadth-first search as a wave of bits: each step moves the whole frontier by one cell. */
#pragma once

#include "core/board/block.h"
#include "core/generators/scene/kernel/kernel.h"

LW_INLINE block phase_of_step(int step)
{
    return (block){0} - (uint64_t)(step >> 1 & 1);
}

typedef struct wave {
    block frontier;
    block unseen;
} wave;

LW_INLINE wave advance(wave from)
{
    block reached = block_neighbours(from.frontier) & from.unseen;
    return (wave){reached, from.unseen ^ reached};
}

/* Four steps at a time for as long as nothing happens in them, and then one at a time. */
static void flood_compact(lw_plane_flood *flood)
{
    wave now = {.frontier = block_load(flood->frontier, 0, 0)};
    now.unseen = block_load(flood->unseen, 0, 0) & ~now.frontier;
    block goal = block_load(flood->goal, 0, 0);
    block phase = {0};

    for (int step = 0; block_any(now.frontier); step++) {
        while (step % 4 == 0 && step < flood->most_steps - 4 && block_any(now.frontier)) {
            wave first = advance(now);
            wave third = advance(advance(first));
            if (block_any(goal & (now.frontier | (now.unseen ^ third.unseen))))
                break;
            phase |= first.unseen ^ third.unseen;
            now = advance(third);
            step += 4;
        }
        phase |= now.frontier & phase_of_step(step);
        if (block_any(now.frontier & goal)) {
            flood->goal_steps = step;
            flood->goal_cell = block_first(now.frontier & goal);
            goal = (block){0};
            if (flood->stops_at_goal)
                break;
        }
        if (step == flood->most_steps)
            break;
        now = advance(now);
    }
    block_store(flood->unseen, 0, now.unseen);
    block_store(flood->phase, 0, phase);
}

typedef struct block_range {
    int first;
    int last;
} block_range;

/* Narrows `range` to the blocks from the plane's first cell to its last. */
LW_INLINE block_range trim(const uint64_t *plane, block_range range)
{
    while (range.first <= range.last && !block_any(block_load(plane, range.first, 0)))
        range.first++;
    while (range.first < range.last && !block_any(block_load(plane, range.last, 0)))
        range.last--;
    return range;
}

/* From many sources, with no goal and no phase; folded_flood.h has the walks that need those. Only
 * blocks within a row's reach of the frontier are visited. The others keep older frontiers, which
 * do no harm, as those cells have no unseen neighbours left. */
static void flood_blocks(const lw_board *board, lw_plane_flood *flood)
{
    const block_range whole = {0, board->blocks - 1};
    int row_bytes = board->pitch / 8;
    uint64_t *frontier = flood->frontier;
    uint64_t *next = flood->spare;
    uint64_t *unseen = flood->unseen;
    for (int index = 0; index <= whole.last; index++) {
        block_store(unseen, index, block_load(unseen, index, 0) & ~block_load(frontier, index, 0));
        block_store(next, index, (block){0});
    }

    block_range live = trim(frontier, whole);
    for (int step = 0; live.first <= live.last && step < flood->most_steps; step++) {
        live = (block_range){lw_max(live.first - 1, 0), lw_min(live.last + 1, whole.last)};
        for (int index = live.first; index <= live.last; index++) {
            block left = block_load(unseen, index, 0);
            block reached =
                left &
                (block_load(frontier, index, -row_bytes) | block_load(frontier, index, row_bytes) |
                 block_load(frontier, index, -1) >> 7 | block_load(frontier, index, 1) << 7 |
                 block_load(frontier, index, 0) << 1 | block_load(frontier, index, 0) >> 1);
            block_store(next, index, reached);
            block_store(unseen, index, left ^ reached);
        }
        uint64_t *older = frontier;
        frontier = next;
        next = older;
        live = trim(frontier, live);
    }
}

static void flood_plane(const lw_board *board, lw_plane_flood *flood)
{
    flood->goal_steps = -1;
    if (board->compact)
        flood_compact(flood);
    else
        flood_blocks(board, flood);
}
