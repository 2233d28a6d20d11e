/* The scene's criteria, each as a fraction of two counts. docs/scene.md defines them in words. */
#pragma once

#include "core/generators/scene/request/options.h"
#include "core/generators/scene/scoring/walk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct lw_fraction {
    int count;
    int total; /* above 0 */
} lw_fraction;

static inline double lw_criterion_value(lw_scene_criterion criterion, lw_fraction fraction)
{
    double share = (double)fraction.count / fraction.total;
    return criterion == LW_SCENE_DISTANCE ? sqrt(share) : share;
}

static inline lw_fraction lw_symmetry(const lw_board *board, lw_cell_counts counts)
{
    return (lw_fraction){counts.mirror_matches, 2 * board->width * board->height};
}

static inline lw_fraction lw_balance(const lw_board *board, lw_cell_counts counts)
{
    int cells = board->width * board->height;
    return (lw_fraction){cells - abs(2 * counts.empty - cells), cells};
}

static inline int lw_squared_diagonal(const lw_board *board)
{
    return (board->width - 1) * (board->width - 1) + (board->height - 1) * (board->height - 1);
}

/* The distance from the player to the exit, squared to stay in integers. */
static inline lw_fraction lw_distance(const lw_board *board, const lw_genome *genome)
{
    int across = genome->marker_x[LW_PLAYER_MARKER] - genome->marker_x[LW_EXIT_MARKER];
    int down = genome->marker_y[LW_PLAYER_MARKER] - genome->marker_y[LW_EXIT_MARKER];
    return (lw_fraction){across * across + down * down, lw_squared_diagonal(board)};
}

/* Always reads five rows of eight cells and masks off the rest, so nothing hangs on a branch. */
static inline lw_fraction lw_safety(const lw_board *board, const lw_genome *genome)
{
    enum {
        REACH = 2,
        WINDOW = 2 * REACH + 1
    };
    const uint64_t every_byte = UINT64_C(0x0101010101010101);
    lw_spot player = lw_marker_spot(genome, LW_PLAYER_MARKER);
    int left = lw_max(player.x - REACH, 0);
    int columns = lw_min(player.x + REACH + 1, board->width) - left;
    int top = lw_max(player.y - REACH, 0);
    int rows = lw_min(player.y + REACH + 1, board->height) - top;

    uint64_t hazards = 0;
    for (int row = 0; row < WINDOW; row++) {
        uint64_t tiles = 0;
        memcpy(&tiles, genome->cells + lw_cell(board, (lw_spot){left, top + lw_min(row, rows - 1)}),
               8);
        /* Of all tiles, only a hazard is 100 in binary. */
        hazards += tiles >> 2 & ~(tiles >> 1 | tiles) & (row < rows ? every_byte : 0);
    }
    int count = (int)((hazards << 8 * (8 - columns)) * every_byte >> 56);
    return (lw_fraction){columns * rows - count, columns * rows};
}

/* A sum over the inner cells, in which each counts for at most `most`. */
static inline lw_fraction lw_inner_mean(const lw_board *board, int sum, int most)
{
    return (lw_fraction){sum, most * (board->width - 2) * (board->height - 2)};
}

/* The route has full marks at 1.4 x (width + height) steps. */
static inline lw_fraction lw_route(const lw_board *board, int steps)
{
    int total = 7 * (board->width + board->height);
    return (lw_fraction){lw_clamp(5 * steps, 0, total), total};
}

/* Of no items, none is out of place. */
static inline lw_fraction lw_share(int count, int items)
{
    return items == 0 ? (lw_fraction){1, 1} : (lw_fraction){count, items};
}

/* The two halves of difficulty, each in [0, 1]. */
typedef struct lw_difficulty {
    double length;
    double exposure; /* full at (width + height) / 3 hazards near the route */
} lw_difficulty;

static inline lw_difficulty lw_difficulty_of(const lw_board *board, int steps, int near_hazards)
{
    return (lw_difficulty){.length = lw_criterion_value(LW_SCENE_ROUTE, lw_route(board, steps)),
                           .exposure =
                               fmin(1, 3.0 * near_hazards / (board->width + board->height))};
}

/* Even the easiest level is asked for some route. With no wanted difficulty, harder is better. */
static inline lw_fraction lw_scene_challenge(lw_difficulty measured, double wanted)
{
    enum {
        RESOLUTION = 10000
    };
    const double least_length = 0.15;
    double target = wanted == LW_UNSET ? 1 : wanted;
    double miss =
        fabs(measured.length - fmax(target, least_length)) + fabs(measured.exposure - target);
    return (lw_fraction){(int)(RESOLUTION * (1 - miss / 2) + 0.5), RESOLUTION};
}
