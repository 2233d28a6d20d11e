#include "core/rules/analysis/movement.h"

#include <assert.h>
#include <string.h>

enum {
    WORK_PER_FLOODED_CELL = 5
};

/* This is not core/grid's flood, since its distances take half the memory and can be lowered again
 * by a new source. A form with no branches measures no faster. */
static int spread_plainly(const lw_movement *movement, uint16_t *distances, int *cells, int count,
                          int reach)
{
    const uint16_t *walkable = movement->walkable;
    const ptrdiff_t steps[LW_DIRECTIONS] = {-movement->pitch, 1, movement->pitch, -1};
    const int *head = cells;
    int *tail = cells + count;
    assert(reach >= 0);
    /* A level at a time, so that no distance waits to be read back from the map. */
    for (unsigned distance = count > 0 ? distances[*head] + 1U : 0;
         head < tail && distance <= (unsigned)reach; distance++) {
        for (const int *end = tail; head < end; head++) {
            ptrdiff_t cell = *head;
#pragma GCC unroll 4
            for (int i = 0; i < LW_DIRECTIONS; i++) {
                ptrdiff_t next = cell + steps[i];
                if (distance < (distances[next] & walkable[next])) {
                    distances[next] = (uint16_t)distance;
                    *tail++ = (int)next;
                }
            }
        }
    }
    assert(tail - cells <= movement->size);
    movement->effort->spent += WORK_PER_FLOODED_CELL * (tail - cells);
    return (int)(tail - cells);
}

static int step_back_plainly(const lw_movement *movement, const uint16_t *distances, int cell)
{
    int direction = 0;
    while (distances[cell + lw_index_step(direction, movement->pitch)] + 1 != distances[cell]) {
        direction++;
        assert(direction < LW_DIRECTIONS);
    }
    return cell + lw_index_step(direction, movement->pitch);
}

const lw_step_model LW_PLAIN_STEPS = {.spread = spread_plainly, .step_back = step_back_plainly};

int lw_flood_distances(const lw_movement *movement, uint16_t *distances, int *cells, int count,
                       int reach)
{
    memset(distances, 0xff, (size_t)movement->size * sizeof *distances);
    for (int i = 0; i < count; i++)
        distances[cells[i]] = 0;
    return lw_spread(movement, distances, cells, count, reach);
}
