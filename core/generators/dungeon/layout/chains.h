/* The order in which rooms are laid out, in chains, as Ma, Vining, Lefebvre and Sheffer (2014) do.
 *
 * Loops are hardest to close, so the largest group of them comes first, as ears: shortest paths of
 * new rooms between two that are placed. The rest follows breadth first, a room at a time, and a
 * room that begins another group of loops brings that whole.
 *
 * In a floor of a tower the way between the stairs comes before all that, since both of its ends
 * are fixed, as an ear's are. */
#pragma once

#include "core/base/random.h"
#include "core/generators/dungeon/graph/room_graph.h"

typedef struct lw_chain {
    int first; /* its rooms, as places in the order */
    int count;
    int from;            /* the room before its first; LW_NO_ROOM for the first chain */
    int to;              /* for an ear, the room after its last; otherwise LW_NO_ROOM */
    int link;            /* to its first room */
    int load;            /* for a lone room, how many can be reached only through it, itself too */
    bool ends_on_stairs; /* its last room is the graph's, and it has no `to` */
} lw_chain;

/* Whether it must end in a certain place. */
static inline bool lw_chain_is_tied(const lw_chain *chain)
{
    return chain->to != LW_NO_ROOM || chain->ends_on_stairs;
}

typedef struct lw_chains {
    const lw_room_graph *graph;
    int order[LW_MAX_DUNGEON_ROOMS];
    lw_chain chains[LW_MAX_DUNGEON_ROOMS];
    int count;
    int ordered; /* how many rooms */

    bool is_bridge[LW_MAX_DUNGEON_LINKS]; /* the link is in no loop */
    bool is_ordered[LW_MAX_DUNGEON_ROOMS];
    int loads[LW_MAX_DUNGEON_ROOMS];
    lw_graph_arc back[LW_MAX_DUNGEON_ROOMS]; /* the way that a flood came to each room */
    lw_flood flood;
} lw_chains;

/* False when `arena` runs out. */
bool lw_chains_init(lw_chains *chains, const lw_room_graph *graph, lw_arena *arena);

/* Orders the graph, which is connected. `random` settles the ties. */
void lw_chains_plan(lw_chains *chains, lw_random *random);

/* Writes the rooms of the shortest loop that has this link, and returns how many they are; or 0. */
int lw_shortest_loop(const lw_room_graph *graph, int link, int rooms[LW_MAX_DUNGEON_ROOMS]);
