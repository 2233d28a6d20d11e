/* An undirected graph as adjacency lists, and floods over it. */
#pragma once

#include "core/grid/flood.h"

typedef struct lw_graph_edge {
    int from;
    int to;
} lw_graph_edge;

/* An edge, as one of its ends sees it. */
typedef struct lw_graph_arc {
    int to;
    int edge; /* its index in the list that the graph was made from */
} lw_graph_arc;

typedef struct lw_graph {
    int nodes;
    int most_nodes;
    int most_edges;
    int *first_arc;     /* for each node, and one more: its arcs end where the next node's begin */
    lw_graph_arc *arcs; /* each node's are in the order of the edges */
} lw_graph;

/* Makes room in `arena` for graphs up to this size. False when memory runs out. */
bool lw_graph_init(lw_graph *graph, int most_nodes, int most_edges, lw_arena *arena);

/* Replaces the graph with one of these edges, for which it must have room. It does not keep the
 * pointer. */
void lw_graph_set(lw_graph *graph, int nodes, const lw_graph_edge *edges, int edge_count);

static inline int lw_graph_degree(const lw_graph *graph, int node)
{
    return graph->first_arc[node + 1] - graph->first_arc[node];
}

static inline const lw_graph_arc *lw_graph_arcs(const lw_graph *graph, int node)
{
    return graph->arcs + graph->first_arc[node];
}

/* Spreads until it runs dry. `shut` says for each edge whether it bars the way, or is NULL. */
void lw_graph_flood(const lw_graph *graph, const bool *shut, lw_flood *flood);

/* Floods every connected part, and returns how many there are. lw_flood_parts then tells which is
 * which. */
int lw_graph_flood_all(const lw_graph *graph, const bool *shut, lw_flood *flood);
