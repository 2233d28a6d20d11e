#include "core/rules/analysis/movement.h"

#include <assert.h>
#include <string.h>

enum {
    WORK_PER_FLOODED_CELL = 5
};

/* Whether a neighbour is new is a toss-up, so neither flood here branches on it. Each writes every
 * neighbour to the queue's tail, and moves the tail on only past those that are. */
typedef struct queue {
    int *head;
    int *tail;
    int *level_end; /* the cells before it are `distance` steps away, and the rest one more */
    int distance;
} queue;

static queue queue_of(int *cells, int count, int distance)
{
    return (queue){cells, cells + count, cells + count, distance};
}

/* A level has few cells, so a branch at its end would be mispredicted too. */
static inline void advance(queue *waiting)
{
    ptrdiff_t ends_level = ++waiting->head == waiting->level_end;
    waiting->distance += (int)ends_level;
    waiting->level_end += (waiting->tail - waiting->level_end) & -ends_level;
}

static int count_flooded(const lw_movement *movement, const int *cells, const int *tail)
{
    assert(tail - cells < movement->size); /* the ring leaves room for the write at the tail */
    movement->effort->spent += WORK_PER_FLOODED_CELL * (tail - cells);
    return (int)(tail - cells);
}

static int flood_plainly(const lw_movement *movement, uint16_t *restrict distances, int *cells,
                         int count, int reach)
{
    const ptrdiff_t steps[LW_DIRECTIONS] = {-movement->pitch, 1, movement->pitch, -1};
    const uint16_t *restrict walkable = movement->walkable;
    uint8_t *restrict unseen = movement->unseen;
    assert(reach >= 0);
    memset(distances, 0xff, (size_t)movement->size * sizeof *distances);
    for (int cell = 0, size = movement->size; cell < size; cell++)
        unseen[cell] = walkable[cell] & 1;
    for (int i = 0; i < count; i++)
        unseen[cells[i]] = 0;

    queue waiting = queue_of(cells, count, 0);
    for (; waiting.head < waiting.tail && waiting.distance < reach; advance(&waiting)) {
        ptrdiff_t cell = *waiting.head;
        distances[cell] = (uint16_t)waiting.distance;
#pragma GCC unroll 4
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            ptrdiff_t next = cell + steps[i];
            *waiting.tail = (int)next;
            waiting.tail += unseen[next];
            unseen[next] = 0;
        }
    }
    for (; waiting.head < waiting.tail; waiting.head++)
        distances[*waiting.head] = (uint16_t)reach;
    return count_flooded(movement, cells, waiting.tail);
}

static int spread_plainly(const lw_movement *movement, uint16_t *restrict distances, int *cells,
                          int count, int reach)
{
    const ptrdiff_t steps[LW_DIRECTIONS] = {-movement->pitch, 1, movement->pitch, -1};
    const uint16_t *restrict walkable = movement->walkable;
    assert(reach >= 0);
    queue waiting = queue_of(cells, count, count > 0 ? distances[*cells] : 0);
    for (; waiting.head < waiting.tail && waiting.distance < reach; advance(&waiting)) {
        ptrdiff_t cell = *waiting.head;
#pragma GCC unroll 4
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            ptrdiff_t next = cell + steps[i];
            /* As a mask, since a compiler would turn a comparison back into a branch. */
            ptrdiff_t gain = waiting.distance + 1 - (distances[next] & walkable[next]);
            ptrdiff_t lowers = gain >> (CHAR_BIT * sizeof gain - 1);
            distances[next] = (uint16_t)(distances[next] + (gain & lowers));
            *waiting.tail = (int)next;
            waiting.tail -= lowers;
        }
    }
    return count_flooded(movement, cells, waiting.tail);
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

const lw_step_model LW_PLAIN_STEPS = {
    .flood = flood_plainly, .spread = spread_plainly, .step_back = step_back_plainly};

bool lw_movement_init(lw_movement *movement, const lw_tilemap *layout, lw_effort *effort,
                      lw_arena *arena)
{
    size_t size = (size_t)layout->size;
    *movement = (lw_movement){
        .model = &LW_PLAIN_STEPS, .pitch = layout->pitch, .size = layout->size, .effort = effort};
    movement->walkable = lw_arena_take(arena, size, sizeof *movement->walkable);
    movement->unseen = lw_arena_take_uncleared(arena, size, sizeof *movement->unseen);
    return movement->walkable && movement->unseen;
}
