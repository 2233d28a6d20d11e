/* Breadth-first search: which nodes can be reached from some sources, and in how many steps.
 *
 * A node is a number: a cell's index, a room, a vertex. A flood is given its sources and is then
 * spread, over tiles (terrain.h), a maze (maze.h) or a graph (graph.h). Where the neighbours follow
 * some other rule, the caller names them:
 *
 *     for (int node; lw_flood_next(flood, &node);)
 *         for (each neighbour that may be entered)
 *             lw_flood_reach(flood, node, neighbour);
 *
 * A flood that has run dry may be given another source. It then spreads over what is left, which
 * finds connected parts one after another. One thread at a time. */
#pragma once

#include "core/base/arena.h"

enum {
    LW_UNREACHED = -1
};

typedef struct lw_flood {
    int nodes;
    int *distances; /* for each node, the steps from its source, or LW_UNREACHED */
    int *order;     /* the nodes that were reached, nearest first; has room for one spare */
    int count;      /* of those */
    int spread;     /* how many of them have had their neighbours visited */
} lw_flood;

/* A clear flood whose memory is in `arena`. False when that runs out. */
bool lw_flood_init(lw_flood *flood, int nodes, lw_arena *arena);

/* Forgets all that was reached, in time that grows with how much that was. */
void lw_flood_clear(lw_flood *flood);

static inline bool lw_flood_has(const lw_flood *flood, int node)
{
    return flood->distances[node] != LW_UNREACHED;
}

/* Adds a source, unless it is reached already. Returns whether it was added. */
static inline bool lw_flood_add_source(lw_flood *flood, int node)
{
    if (lw_flood_has(flood, node))
        return false;
    flood->distances[node] = 0;
    flood->order[flood->count++] = node;
    return true;
}

/* Clears the flood, and gives it one source. */
static inline void lw_flood_start(lw_flood *flood, int node)
{
    lw_flood_clear(flood);
    lw_flood_add_source(flood, node);
}

/* Takes the next node whose neighbours are to be visited. False once the flood has run dry. */
static inline bool lw_flood_next(lw_flood *flood, int *node)
{
    if (flood->spread == flood->count)
        return false;
    *node = flood->order[flood->spread++];
    return true;
}

/* Steps to `neighbour`, unless it is reached already. Returns whether it was new. */
static inline bool lw_flood_reach(lw_flood *flood, int node, int neighbour)
{
    if (!lw_flood_add_source(flood, neighbour))
        return false;
    flood->distances[neighbour] = flood->distances[node] + 1;
    return true;
}

/* Of a flood that was spread once, a node that is as far as any from the sources. */
static inline int lw_flood_farthest(const lw_flood *flood)
{
    return flood->order[flood->count - 1];
}

/* Numbers the connected parts of a flood that was spread from one source at a time: `parts` gets
 * each node's, counted from 0, or LW_UNREACHED. Returns how many there are. */
int lw_flood_parts(const lw_flood *flood, int *parts);
