#include "core/rules/paths/pathfinder.h"

#include <assert.h>

/* A stance's state. */
enum {
    DIRECTION = 0x03, /* in which the way came to it */
    IS_SOURCE = 0x04,
    IS_ASKED = 0x08,
    IS_REACHED = 0x10,
    IS_SETTLED = 0x20,
};

enum {
    HEAP_ITEMS_PER_CELL = 2, /* a stance is seldom queued twice. One that finds no room is not */
    WORK_PER_STANCE = 90,
};

lw_pathfinder lw_pathfinder_take(lw_walks *walks)
{
    lw_pathfinder finder = {.walks = walks, .states = lw_walks_take(walks, 1, "stances' states")};
    finder.entries = lw_walks_take(walks, sizeof *finder.entries, "stances' costs");
    finder.totals = lw_walks_take(walks, sizeof *finder.totals, "ways' costs");
    finder.heap = lw_walks_take(walks, HEAP_ITEMS_PER_CELL * sizeof *finder.heap, "open stances");
    return finder;
}

void lw_pathfinder_release(const lw_pathfinder *finder)
{
    lw_scratch_release_from(&finder->walks->scratch, finder->states);
}

static void push(lw_pathfinder *finder, uint64_t item)
{
    int at = finder->heap_count++;
    for (; at > 0 && finder->heap[(at - 1) / 2] > item; at = (at - 1) / 2)
        finder->heap[at] = finder->heap[(at - 1) / 2];
    finder->heap[at] = item;
}

static int pop(lw_pathfinder *finder)
{
    uint64_t *heap = finder->heap;
    uint64_t least = heap[0];
    int count = --finder->heap_count;
    uint64_t last = heap[count];
    int at = 0;
    for (int child = 1; child < count; at = child, child = 2 * child + 1) {
        child += heap[child + 1] < heap[child]; /* the item after the last is `last` itself */
        if (heap[child] >= last)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return (int)(uint32_t)least;
}

static inline int entry_of(lw_pathfinder *finder, const lw_way_def *def, int stance)
{
    if (def->barriers && def->barriers[stance])
        return LW_NO_ENTRY;
    if (!(finder->states[stance] & IS_ASKED)) {
        finder->states[stance] |= IS_ASKED;
        finder->entries[stance] =
            (int16_t)lw_clamp(def->cost(def->context, stance), INT16_MIN, INT16_MAX);
    }
    return finder->entries[stance];
}

static void reach(lw_pathfinder *finder, const lw_way_def *def, int stance, int total, unsigned how)
{
    const lw_tilemap *map = &finder->walks->map;
    uint8_t *state = &finder->states[stance];
    if (*state & IS_SETTLED || (*state & IS_REACHED && finder->totals[stance] <= total) ||
        finder->heap_count == HEAP_ITEMS_PER_CELL * map->size)
        return;
    *state = (uint8_t)(IS_ASKED | IS_REACHED | how);
    finder->totals[stance] = total;
    lw_spot spot = lw_spot_at(map, stance);
    int ahead = def->aim.width > 0
                    ? lw_rects_gap((lw_rect){spot.x, spot.y, def->side, def->side}, def->aim)
                    : 0;
    push(finder,
         (uint64_t)(total + (LW_LEAST_STEP_COST + def->haste) * ahead) << 32 | (uint32_t)stance);
}

static void step_from(lw_pathfinder *finder, const lw_way_def *def, int stance, int direction)
{
    unsigned state = finder->states[stance];
    int step = finder->walks->steps.to[direction];
    if (finder->states[stance + step] & IS_SETTLED)
        return;
    bool turns = !(state & IS_SOURCE) && (int)(state & DIRECTION) != direction;
    int64_t total = finder->totals[stance] + (turns ? def->turn_cost : 0);
    for (int left = LW_LONGEST_BRIDGE + def->side; left > 0; left--) {
        int entry = entry_of(finder, def, stance += step);
        total += abs(entry);
        if (entry > 0 && total < INT_MAX / 2)
            reach(finder, def, stance, (int)total, (unsigned)direction);
        if (entry >= 0)
            return;
    }
}

int lw_pathfinder_search(lw_pathfinder *finder, const lw_way_def *def, lw_unit sources)
{
    lw_effort *effort = finder->walks->effort;
    uint8_t *states = finder->states;
    int size = finder->walks->map.size;
    for (int stance = 0; def->has_same_costs && stance < size; stance++)
        states[stance] &= IS_ASKED;
    if (!def->has_same_costs)
        memset(states, 0, (size_t)size);
    finder->heap_count = 0;
    for (int i = 0; i < sources.count; i++) {
        int entry = entry_of(finder, def, sources.cells[i]);
        if (entry > 0)
            reach(finder, def, sources.cells[i], entry, IS_SOURCE);
    }
    if (lw_effort_is_over(effort))
        return LW_NO_CELL;
    while (finder->heap_count > 0) {
        int stance = pop(finder);
        if (finder->states[stance] & IS_SETTLED)
            continue;
        finder->states[stance] |= IS_SETTLED;
        effort->spent += WORK_PER_STANCE;
        if (def->is_goal && def->is_goal(def->context, stance))
            return stance;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++)
            step_from(finder, def, stance, direction);
    }
    return LW_NO_CELL;
}

bool lw_pathfinder_reached(const lw_pathfinder *finder, int stance)
{
    return finder->states[stance] & IS_REACHED;
}

int lw_pathfinder_before(const lw_pathfinder *finder, int stance)
{
    unsigned state = finder->states[stance];
    assert(state & IS_REACHED);
    if (state & IS_SOURCE)
        return LW_NO_CELL;
    do
        stance -= finder->walks->steps.to[state & DIRECTION];
    while (finder->entries[stance] < 0);
    return stance;
}

int lw_pathfinder_trace(const lw_pathfinder *finder, int end, int *stances)
{
    int most = finder->walks->map.size;
    int first = most;
    for (int stance = end, before; stance != LW_NO_CELL; stance = before) {
        before = lw_pathfinder_before(finder, stance);
        int back = finder->walks->steps.to[finder->states[stance] & DIRECTION];
        do {
            if (first == 0) /* bridges that cross each other, in a level that is all of them */
                return 0;
            stances[--first] = stance;
        } while (before != LW_NO_CELL && (stance -= back) != before);
    }
    memmove(stances, stances + first, (size_t)(most - first) * sizeof *stances);
    return most - first;
}
