#include "core/grid/maze.h"

#include <assert.h>
#include <string.h>

/* While carving, the bits above a room's sides hold the way back, so no stack is needed. */
enum {
    SIDES_MASK = 0x0f,
    WAY_BACK_SHIFT = 4,
};

/* A direction from (x, y) to a room not yet joined, or -1. */
static int pick_direction(const lw_maze_def *def, const uint8_t *sides, int x, int y, int heading,
                          lw_random *random)
{
    int choices[LW_DIRECTIONS];
    int count = 0;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int to_x = x + LW_STEP_X[direction];
        int to_y = y + LW_STEP_Y[direction];
        bool inside = to_x >= 0 && to_x < def->columns && to_y >= 0 && to_y < def->rows;
        if (!inside || sides[to_y * def->columns + to_x] != 0)
            continue;
        if (direction == heading && lw_random_percent(random, def->straight_percent))
            return direction;
        choices[count++] = direction;
    }
    return count > 0 ? choices[lw_random_below(random, count)] : -1;
}

void lw_maze_carve(const lw_maze_def *def, lw_random *random, uint8_t *sides)
{
    assert(def->columns > 0 && def->rows > 0);
    int rooms = def->columns * def->rows;
    memset(sides, 0, (size_t)rooms);
    int x = lw_random_below(random, def->columns);
    int y = lw_random_below(random, def->rows);
    int heading = -1;

    for (int joined = 1; joined < rooms;) {
        uint8_t *here = &sides[y * def->columns + x];
        heading = pick_direction(def, sides, x, y, heading, random);
        int direction = heading >= 0 ? heading : *here >> WAY_BACK_SHIFT;
        x += LW_STEP_X[direction];
        y += LW_STEP_Y[direction];
        if (heading >= 0) {
            int back = lw_opposite(heading);
            *here |= (uint8_t)(1 << heading);
            sides[y * def->columns + x] = (uint8_t)(1 << back | back << WAY_BACK_SHIFT);
            joined++;
        }
    }
    for (int room = 0; room < rooms; room++)
        sides[room] &= SIDES_MASK;
}

void lw_maze_flood(const uint8_t *sides, int columns, lw_flood *flood)
{
    const int steps[LW_DIRECTIONS] = {-columns, 1, columns, -1};
    lw_flood local = *flood; /* so that its counts can stay in registers */
    for (int room; lw_flood_next(&local, &room);) {
        for (unsigned open = sides[room]; open != 0; open &= open - 1)
            lw_flood_reach(&local, room, room + steps[__builtin_ctz(open)]);
    }
    *flood = local;
}
