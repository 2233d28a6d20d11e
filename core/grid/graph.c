#include "core/grid/graph.h"

#include <assert.h>
#include <string.h>

bool lw_graph_init(lw_graph *graph, int most_nodes, int most_edges, lw_arena *arena)
{
    *graph = (lw_graph){.most_nodes = most_nodes, .most_edges = most_edges};
    graph->first_arc = lw_arena_take(arena, (size_t)most_nodes + 1, sizeof *graph->first_arc);
    graph->arcs = lw_arena_take(arena, 2 * (size_t)most_edges, sizeof *graph->arcs);
    return graph->first_arc && graph->arcs;
}

/* A counting sort. Each node's mark starts at the end of its arcs, and is filled back from there.
 */
void lw_graph_set(lw_graph *graph, int nodes, const lw_graph_edge *edges, int edge_count)
{
    assert(nodes <= graph->most_nodes && edge_count <= graph->most_edges);
    int *marks = graph->first_arc;
    graph->nodes = nodes;
    memset(marks, 0, ((size_t)nodes + 1) * sizeof *marks);
    for (int i = 0; i < edge_count; i++) {
        assert(edges[i].from < nodes && edges[i].to < nodes);
        marks[edges[i].from]++;
        marks[edges[i].to]++;
    }
    for (int node = 0; node < nodes; node++)
        marks[node + 1] += marks[node];
    for (int i = edge_count - 1; i >= 0; i--) {
        graph->arcs[--marks[edges[i].from]] = (lw_graph_arc){edges[i].to, i};
        graph->arcs[--marks[edges[i].to]] = (lw_graph_arc){edges[i].from, i};
    }
}

void lw_graph_flood(const lw_graph *graph, const bool *shut, lw_flood *flood)
{
    for (int node; lw_flood_next(flood, &node);) {
        const lw_graph_arc *arcs = lw_graph_arcs(graph, node);
        for (int i = 0; i < lw_graph_degree(graph, node); i++) {
            if (!shut || !shut[arcs[i].edge])
                lw_flood_reach(flood, node, arcs[i].to);
        }
    }
}

int lw_graph_flood_all(const lw_graph *graph, const bool *shut, lw_flood *flood)
{
    lw_flood_clear(flood);
    int parts = 0;
    for (int node = 0; node < graph->nodes; node++) {
        parts += lw_flood_add_source(flood, node);
        lw_graph_flood(graph, shut, flood);
    }
    return parts;
}
