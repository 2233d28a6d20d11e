#include "core/generators/dungeon/layout/chains.h"

#include <assert.h>
#include <string.h>

/* A room's merit as the one to begin with. Chance can outweigh one link, but not two links or one
 * more room in its group of loops. */
enum {
    PER_ROOM_IN_LOOPS = 32,
    PER_LINK = 16,
    MOST_CHANCE = 32,
};

bool lw_chains_init(lw_chains *chains, const lw_room_graph *graph, lw_arena *arena)
{
    chains->graph = graph;
    return lw_flood_init(&chains->flood, graph->room_count, arena);
}

static void grow_tree(lw_chains *chains, int root)
{
    lw_flood_start(&chains->flood, root);
    chains->back[root] = (lw_graph_arc){LW_NO_ROOM, -1};
    for (int room; lw_flood_next(&chains->flood, &room);) {
        LW_ROOM_ARCS_EACH (arc, chains->graph, room) {
            if (lw_flood_reach(&chains->flood, room, arc->to))
                chains->back[arc->to] = (lw_graph_arc){room, arc->edge};
        }
    }
}

/* A link that is not in a spanning tree makes a loop with the tree's path between its rooms. */
static void find_bridges(lw_chains *chains)
{
    const lw_room_graph *graph = chains->graph;
    const int *depths = chains->flood.distances;
    grow_tree(chains, 0);
    for (int link = 0; link < graph->link_count; link++)
        chains->is_bridge[link] = chains->back[graph->links[link].from].edge == link ||
                                  chains->back[graph->links[link].to].edge == link;
    for (int link = 0; link < graph->link_count; link++) {
        int ends[2] = {graph->links[link].from, graph->links[link].to};
        if (chains->back[ends[0]].edge == link || chains->back[ends[1]].edge == link)
            continue;
        while (ends[0] != ends[1]) {
            int *deeper = &ends[depths[ends[1]] > depths[ends[0]]];
            chains->is_bridge[chains->back[*deeper].edge] = false;
            *deeper = chains->back[*deeper].to;
        }
    }
}

/* A room with many links, in the largest group of loops. */
static int choose_root(lw_chains *chains, lw_random *random)
{
    const lw_room_graph *graph = chains->graph;
    int groups[LW_MAX_DUNGEON_ROOMS];
    int sizes[LW_MAX_DUNGEON_ROOMS] = {0};
    lw_graph_flood_all(&graph->adjacency, chains->is_bridge, &chains->flood);
    lw_flood_parts(&chains->flood, groups);
    for (int room = 0; room < graph->room_count; room++)
        sizes[groups[room]]++;
    int root = 0;
    for (int room = 0, best = 0; room < graph->room_count; room++) {
        int merit =
            PER_ROOM_IN_LOOPS * sizes[groups[room]] + PER_LINK * lw_room_degree(graph, room);
        merit += lw_random_below(random, MOST_CHANCE);
        root = merit > best ? room : root;
        best = lw_max(best, merit);
    }
    return root;
}

static void weigh_branches(lw_chains *chains, int root)
{
    grow_tree(chains, root);
    memset(chains->loads, 0, sizeof chains->loads);
    for (int i = chains->flood.count - 1; i > 0; i--) {
        int room = chains->flood.order[i];
        chains->loads[chains->back[room].to] += ++chains->loads[room];
    }
}

static void add_chain(lw_chains *chains, lw_chain chain, const int *rooms)
{
    chain.first = chains->ordered;
    chains->chains[chains->count++] = chain;
    for (int i = 0; i < chain.count; i++) {
        assert(!chains->is_ordered[rooms[i]]);
        chains->order[chains->ordered++] = rooms[i];
        chains->is_ordered[rooms[i]] = true;
    }
}

/* Finds the shortest ear that leaves `from` by `first`. If that has fewer rooms than `ear`, it
 * replaces `ear` and `rooms`. */
static void shorten_ear(lw_chains *chains, int from, lw_graph_arc first, lw_chain *ear, int *rooms)
{
    lw_flood *flood = &chains->flood;
    lw_flood_start(flood, first.to);
    for (int room; lw_flood_next(flood, &room) && flood->distances[room] + 1 < ear->count;) {
        LW_ROOM_ARCS_EACH (arc, chains->graph, room) {
            if (arc->edge == first.edge || chains->is_bridge[arc->edge])
                continue;
            if (!chains->is_ordered[arc->to]) {
                if (lw_flood_reach(flood, room, arc->to))
                    chains->back[arc->to].to = room;
                continue;
            }
            *ear = (lw_chain){.count = flood->distances[room] + 1,
                              .from = from,
                              .to = arc->to,
                              .link = first.edge};
            for (int i = ear->count - 1; i >= 0; i--, room = chains->back[room].to)
                rooms[i] = room;
            return;
        }
    }
}

/* Adds every room that loops join to `origin`. Of equal ears the oldest comes first, so that the
 * group grows evenly on all sides. */
static void add_loops(lw_chains *chains, int origin, lw_random *random)
{
    const lw_room_graph *graph = chains->graph;
    int rooms[LW_MAX_DUNGEON_ROOMS];
    for (int start = chains->ordered;;) {
        lw_chain ear = {.count = INT_MAX};
        for (int i = start - 1; i < chains->ordered && ear.count > 1; i++) {
            int from = i < start ? origin : chains->order[i];
            int degree = lw_room_degree(graph, from);
            for (int j = 0, skip = lw_random_below(random, degree); j < degree; j++) {
                lw_graph_arc arc = lw_graph_arcs(&graph->adjacency, from)[(j + skip) % degree];
                if (!chains->is_bridge[arc.edge] && !chains->is_ordered[arc.to])
                    shorten_ear(chains, from, arc, &ear, rooms);
            }
        }
        if (ear.count == INT_MAX)
            return;
        add_chain(chains, ear, rooms);
    }
}

/* The branch with the most rooms comes first, since it needs the most space beyond it. */
static void add_branches(lw_chains *chains, int from, lw_random *random)
{
    int first = chains->ordered;
    for (;;) {
        const lw_graph_arc *best = NULL;
        LW_ROOM_ARCS_EACH (arc, chains->graph, from) {
            if (!chains->is_ordered[arc->to] &&
                (!best || chains->loads[arc->to] > chains->loads[best->to]))
                best = arc;
        }
        if (!best)
            break;
        lw_chain chain = {.count = 1,
                          .from = from,
                          .to = LW_NO_ROOM,
                          .link = best->edge,
                          .load = chains->loads[best->to]};
        add_chain(chains, chain, &best->to);
    }
    for (int i = first, end = chains->ordered; i < end; i++)
        add_loops(chains, chains->order[i], random);
}

/* Adds the way to the last room in the tree that was grown from the first. */
static void add_way_to_stairs(lw_chains *chains)
{
    const lw_room_graph *graph = chains->graph;
    lw_chain way = {.count = chains->flood.distances[graph->last],
                    .from = graph->first,
                    .to = LW_NO_ROOM,
                    .ends_on_stairs = true};
    int rooms[LW_MAX_DUNGEON_ROOMS] = {0};
    for (int i = way.count - 1, room = graph->last; i >= 0; i--, room = chains->back[room].to) {
        rooms[i] = room;
        way.link = chains->back[room].edge;
    }
    add_chain(chains, way, rooms);
}

void lw_chains_plan(lw_chains *chains, lw_random *random)
{
    find_bridges(chains);
    int root = chains->graph->has_stairs ? chains->graph->first : choose_root(chains, random);
    weigh_branches(chains, root);
    memset(chains->is_ordered, 0, sizeof chains->is_ordered);
    chains->count = chains->ordered = 0;
    add_chain(chains, (lw_chain){.count = 1, .from = LW_NO_ROOM, .to = LW_NO_ROOM}, &root);
    if (chains->graph->has_stairs)
        add_way_to_stairs(chains);
    for (int i = 0, end = chains->ordered; i < end; i++)
        add_loops(chains, chains->order[i], random);
    for (int i = 0; i < chains->ordered; i++)
        add_branches(chains, chains->order[i], random);
    assert(chains->ordered == chains->graph->room_count);
}

int lw_shortest_loop(const lw_room_graph *graph, int link, int rooms[LW_MAX_DUNGEON_ROOMS])
{
    int before[LW_MAX_DUNGEON_ROOMS];
    int queue[LW_MAX_DUNGEON_ROOMS] = {graph->links[link].to};
    for (int room = 0; room < LW_MAX_DUNGEON_ROOMS; room++)
        before[room] = LW_NO_ROOM;
    before[queue[0]] = queue[0];
    for (int head = 0, tail = 1; head < tail; head++) {
        LW_ROOM_ARCS_EACH (arc, graph, queue[head]) {
            if (arc->edge != link && before[arc->to] == LW_NO_ROOM) {
                before[arc->to] = queue[head];
                queue[tail++] = arc->to;
            }
        }
    }
    int count = 0;
    for (int room = graph->links[link].from; before[room] != LW_NO_ROOM; room = before[room]) {
        rooms[count++] = room;
        if (room == queue[0])
            break;
    }
    return count;
}
