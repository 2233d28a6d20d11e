/* Whether a graph can be drawn with no edges crossing: the left-right test of de Fraysseix and
 * Rosenstiehl, in the form of Brandes (2009). Core links no library, so it has its own. */
#pragma once

#include "core/grid/graph.h"

enum {
    LW_PLANARITY_MAX_NODES = 1024 /* it recurses as deep as there are nodes */
};

/* Reorders the edges, which have no loops or repeats, to begin with a subdivision of K5 or of K3,3.
 * Returns how many edges that has: 0 if the graph is planar, or -1 when `arena` runs out. */
int lw_planarity_obstruction(int nodes, lw_graph_edge *edges, int edge_count, lw_arena *arena);
