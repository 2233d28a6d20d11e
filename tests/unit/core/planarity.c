/* The planarity test, against graphs whose answer is known by how they were made, and against the
 * definition of what it returns. */
#include "core/grid/planarity.h"

#include "core/base/random.h"
#include "tests/support/testing.h"

enum {
    MOST_NODES = 40,
    MOST_EDGES = 3 * MOST_NODES,
};

typedef struct graph {
    int nodes;
    int count;
    lw_graph_edge edges[MOST_EDGES];
} graph;

static int obstruction_of(graph *drawn)
{
    lw_arena arena = {0};
    int count = lw_planarity_obstruction(drawn->nodes, drawn->edges, drawn->count, &arena);
    lw_arena_free(&arena);
    return count;
}

static bool has_edge(const graph *drawn, int a, int b)
{
    for (const lw_graph_edge *edge = drawn->edges; edge < drawn->edges + drawn->count; edge++) {
        if ((edge->from == a && edge->to == b) || (edge->from == b && edge->to == a))
            return true;
    }
    return false;
}

/* Chords of a ring that do not cross on their own side of it, the inside or the outside. */
static graph two_page_graph(lw_random *random)
{
    graph drawn = {.nodes = lw_random_between(random, 5, MOST_NODES)};
    bool is_outside[MOST_EDGES];
    int names[MOST_NODES] = {0};
    for (int left = lw_random_below(random, 40 * drawn.nodes); left > 0; left--) {
        int a = lw_random_below(random, drawn.nodes - 1);
        int b = lw_random_between(random, a + 1, drawn.nodes - 1);
        bool outside = lw_random_percent(random, 50);
        bool is_free = !has_edge(&drawn, a, b);
        for (int i = 0; i < drawn.count; i++) {
            lw_graph_edge other = drawn.edges[i];
            is_free &=
                is_outside[i] != outside || !((a < other.from && other.from < b && b < other.to) ||
                                              (other.from < a && a < other.to && other.to < b));
        }
        if (is_free) {
            is_outside[drawn.count] = outside;
            drawn.edges[drawn.count++] = (lw_graph_edge){a, b};
        }
    }
    lw_random_order(random, names, drawn.nodes);
    for (int i = 0; i < drawn.count; i++)
        drawn.edges[i] = (lw_graph_edge){names[drawn.edges[i].from], names[drawn.edges[i].to]};
    return drawn;
}

/* Whether the graph is K5 or K3,3 once each node of two edges is smoothed away. */
static bool is_kuratowski(const graph *drawn)
{
    uint64_t around[MOST_NODES] = {0};
    for (int i = 0; i < drawn->count; i++) {
        around[drawn->edges[i].from] |= UINT64_C(1) << drawn->edges[i].to;
        around[drawn->edges[i].to] |= UINT64_C(1) << drawn->edges[i].from;
    }
    uint64_t left = 0;
    for (int node = 0; node < drawn->nodes; node++) {
        if (__builtin_popcountll(around[node]) != 2) {
            left |= (uint64_t)(around[node] != 0) << node;
            continue;
        }
        int a = __builtin_ctzll(around[node]);
        int b = __builtin_ctzll(around[node] & (around[node] - 1));
        around[a] ^= UINT64_C(1) << node | UINT64_C(1) << b;
        around[b] ^= UINT64_C(1) << node | UINT64_C(1) << a;
    }
    uint64_t side = left ? around[__builtin_ctzll(left)] : 0;
    bool is_k5 = __builtin_popcountll(left) == 5;
    bool is_k33 = __builtin_popcountll(left) == 6 && __builtin_popcountll(side) == 3;
    for (int node = 0; node < drawn->nodes; node++) {
        if (!(left >> node & 1))
            continue;
        is_k5 &= around[node] == (left ^ UINT64_C(1) << node);
        is_k33 &= around[node] == (side >> node & 1 ? left ^ side : side);
    }
    return is_k5 || is_k33;
}

TEST(a_graph_that_was_drawn_without_crossings_is_planar)
{
    lw_random random = {1};
    for (int i = 0; i < sweep(600); i++) {
        graph drawn = two_page_graph(&random);
        REQUIRE(obstruction_of(&drawn) == 0, "graph %d is called not planar", i);
    }
}

/* A minimal graph that is not planar is one of the two only if no part of it was wrongly passed. */
TEST(with_edges_added_it_comes_to_hold_one_of_kuratowskis_graphs)
{
    lw_random random = {2};
    for (int i = 0; i < sweep(600); i++) {
        graph drawn = two_page_graph(&random);
        graph found = drawn;
        for (found.count = 0; found.count == 0;) {
            REQUIRE(drawn.count <= 3 * drawn.nodes - 6, "graph %d has too many edges to be planar",
                    i);
            int a = lw_random_below(&random, drawn.nodes);
            int b = lw_random_below(&random, drawn.nodes);
            if (a != b && !has_edge(&drawn, a, b))
                drawn.edges[drawn.count++] = (lw_graph_edge){a, b};
            found = drawn;
            found.count = obstruction_of(&found);
        }
        REQUIRE(is_kuratowski(&found), "what graph %d holds is neither K5 nor K3,3", i);
        for (int edge = 0; edge < drawn.count; edge++)
            REQUIRE(has_edge(&drawn, found.edges[edge].from, found.edges[edge].to),
                    "an edge is new");
    }
}
