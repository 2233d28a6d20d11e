#include "core/grid/flood.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

enum {
    /* memset clears about this many nodes in the time that it takes to clear one by its number. */
    NODES_PER_STORE = 8
};

static void mark_unreached(int *values, int count)
{
    _Static_assert(LW_UNREACHED == -1, "every byte of it is 0xff");
    memset(values, 0xff, (size_t)count * sizeof *values);
}

bool lw_flood_init(lw_flood *flood, int nodes, lw_arena *arena)
{
    assert(nodes >= 0 && nodes <= INT_MAX / NODES_PER_STORE);
    *flood = (lw_flood){.nodes = nodes};
    flood->distances = lw_arena_take(arena, (size_t)nodes, sizeof *flood->distances);
    flood->order = lw_arena_take(arena, (size_t)nodes + 1, sizeof *flood->order);
    if (!flood->distances || !flood->order)
        return false;
    mark_unreached(flood->distances, nodes);
    return true;
}

void lw_flood_clear(lw_flood *flood)
{
    if (flood->count * NODES_PER_STORE > flood->nodes) {
        mark_unreached(flood->distances, flood->nodes);
    } else {
        for (int i = 0; i < flood->count; i++)
            flood->distances[flood->order[i]] = LW_UNREACHED;
    }
    flood->count = 0;
    flood->spread = 0;
}

int lw_flood_parts(const lw_flood *flood, int *parts)
{
    mark_unreached(parts, flood->nodes);
    int count = 0;
    for (int i = 0; i < flood->count; i++) {
        int node = flood->order[i];
        count += flood->distances[node] == 0;
        parts[node] = count - 1;
    }
    return count;
}
