#include "core/grid/planarity.h"

#include <assert.h>
#include <string.h>

enum {
    NONE = -1
};

/* An edge, as the first depth-first search directs it. */
typedef struct arrow {
    int target; /* NONE until then */
    int lowest; /* the least height that it, or the subtree that it leads to, returns to */
    int second_lowest;
    int nesting;
    int sibling; /* the next from the same node, by nesting */
    int lower;   /* the next in its interval */
} arrow;

typedef struct vertex {
    int height; /* NONE until it is reached */
    int parent_edge;
    int first_out;
} vertex;

/* Return edges that must be on one side, as a list from the highest to the lowest. */
typedef struct interval {
    int low;
    int high;
} interval;

/* Two intervals that must be on opposite sides. */
typedef struct conflict_pair {
    interval left;
    interval right;
} conflict_pair;

typedef struct tester {
    lw_graph graph;
    vertex *vertices;
    arrow *arrows;
    conflict_pair *stack;
    int depth;
} tester;

static const interval EMPTY = {NONE, NONE};

static void pass_up_lowpoints(arrow *parent, const arrow *child)
{
    if (child->lowest < parent->lowest)
        parent->second_lowest = lw_min(parent->lowest, child->second_lowest);
    else
        parent->second_lowest =
            lw_min(parent->second_lowest,
                   child->lowest > parent->lowest ? child->lowest : child->second_lowest);
    parent->lowest = lw_min(parent->lowest, child->lowest);
}

static void orient(tester *test, int node)
{
    vertex *from = &test->vertices[node];
    for (int i = 0; i < lw_graph_degree(&test->graph, node); i++) {
        lw_graph_arc arc = lw_graph_arcs(&test->graph, node)[i];
        arrow *edge = &test->arrows[arc.edge];
        vertex *to = &test->vertices[arc.to];
        if (edge->target != NONE)
            continue;
        edge->target = arc.to;
        edge->lowest = edge->second_lowest = from->height;
        if (to->height == NONE) {
            *to = (vertex){from->height + 1, arc.edge, NONE};
            orient(test, arc.to);
        } else {
            edge->lowest = to->height;
        }
        edge->nesting = 2 * edge->lowest + (edge->second_lowest < from->height);
        if (from->parent_edge != NONE)
            pass_up_lowpoints(&test->arrows[from->parent_edge], edge);

        int *place = &from->first_out;
        while (*place != NONE && test->arrows[*place].nesting <= edge->nesting)
            place = &test->arrows[*place].sibling;
        edge->sibling = *place;
        *place = arc.edge;
    }
}

static void append(const tester *test, interval *to, interval below)
{
    if (below.high == NONE)
        return;
    *(to->high == NONE ? &to->high : &test->arrows[to->low].lower) = below.high;
    to->low = below.low;
}

static bool returns_above(const tester *test, interval edges, int height)
{
    return edges.high != NONE && test->arrows[edges.high].lowest > height;
}

/* Takes the top pair, with whichever side returns above `height` on its left. False if both do. */
static bool pop_pair(tester *test, int height, conflict_pair *pair)
{
    *pair = test->stack[--test->depth];
    if (returns_above(test, pair->right, height))
        *pair = (conflict_pair){pair->right, pair->left};
    return !returns_above(test, pair->right, height);
}

/* The return edges of `edge`, which are the pairs above `bottom`, must all be on one side, and
 * those of its earlier siblings that reach higher on the other. */
static bool add_constraints(tester *test, const arrow *edge, const arrow *parent, int bottom)
{
    conflict_pair merged = {EMPTY, EMPTY};
    conflict_pair pair;
    while (test->depth > bottom) {
        if (!pop_pair(test, NONE, &pair))
            return false;
        if (test->arrows[pair.left.low].lowest > parent->lowest)
            append(test, &merged.right, pair.left);
    }
    while (test->depth > 0 &&
           (returns_above(test, test->stack[test->depth - 1].left, edge->lowest) ||
            returns_above(test, test->stack[test->depth - 1].right, edge->lowest))) {
        if (!pop_pair(test, edge->lowest, &pair))
            return false;
        append(test, &merged.right, pair.right);
        append(test, &merged.left, pair.left);
    }
    if (merged.left.high != NONE || merged.right.high != NONE)
        test->stack[test->depth++] = merged;
    return true;
}

static void trim(const tester *test, interval *edges, int node)
{
    while (edges->high != NONE && test->arrows[edges->high].target == node)
        edges->high = test->arrows[edges->high].lower;
}

static void drop_returns_to(tester *test, int node)
{
    for (; test->depth > 0; test->depth--) {
        conflict_pair *top = &test->stack[test->depth - 1];
        trim(test, &top->left, node);
        trim(test, &top->right, node);
        if (top->left.high != NONE || top->right.high != NONE)
            return;
    }
}

static bool assign_sides(tester *test, int node)
{
    const vertex *from = &test->vertices[node];
    for (int index = from->first_out; index != NONE; index = test->arrows[index].sibling) {
        const arrow *edge = &test->arrows[index];
        int bottom = test->depth;
        if (test->vertices[edge->target].parent_edge != index)
            test->stack[test->depth++] = (conflict_pair){EMPTY, {index, index}};
        else if (assign_sides(test, edge->target))
            drop_returns_to(test, node);
        else
            return false;
        if (edge->lowest < from->height && index != from->first_out &&
            !add_constraints(test, edge, &test->arrows[from->parent_edge], bottom))
            return false;
    }
    return true;
}

static bool is_planar(tester *test, int nodes, const lw_graph_edge *edges, int edge_count)
{
    lw_graph_set(&test->graph, nodes, edges, edge_count);
    for (int node = 0; node < nodes; node++)
        test->vertices[node] = (vertex){NONE, NONE, NONE};
    for (int edge = 0; edge < edge_count; edge++)
        test->arrows[edge] = (arrow){.target = NONE, .lower = NONE};
    for (int root = 0; root < nodes; root++) {
        if (test->vertices[root].height != NONE)
            continue;
        test->vertices[root].height = test->depth = 0;
        orient(test, root);
        if (!assign_sides(test, root))
            return false;
    }
    return true;
}

/* Takes edges away, in ever smaller batches, for as long as the rest are not planar. What is left
 * is minimal, and so by Kuratowski's theorem one of the two subdivisions. */
int lw_planarity_obstruction(int nodes, lw_graph_edge *edges, int edge_count, lw_arena *arena)
{
    assert(nodes <= LW_PLANARITY_MAX_NODES);
    tester test = {.vertices = lw_arena_take(arena, (size_t)nodes, sizeof(vertex))};
    test.arrows = lw_arena_take(arena, (size_t)edge_count, sizeof *test.arrows);
    test.stack = lw_arena_take(arena, (size_t)edge_count, sizeof *test.stack);
    lw_graph_edge *rest = lw_arena_take(arena, (size_t)edge_count, sizeof *rest);
    if (!test.vertices || !test.arrows || !test.stack || !rest ||
        !lw_graph_init(&test.graph, nodes, edge_count, arena))
        return -1;
    if (is_planar(&test, nodes, edges, edge_count))
        return 0;

    int count = edge_count;
    for (int batch = count / 2; batch > 0; batch /= 2) {
        for (int first = 0; first + batch <= count;) {
            size_t after = (size_t)(count - first - batch);
            memcpy(rest, edges, (size_t)first * sizeof *rest);
            memcpy(rest + first, edges + first + batch, after * sizeof *rest);
            if (is_planar(&test, nodes, rest, count - batch)) {
                first += batch;
                continue;
            }
            count -= batch;
            memcpy(rest + count, edges + first, (size_t)batch * sizeof *rest);
            memcpy(edges, rest, (size_t)(count + batch) * sizeof *rest);
        }
    }
    return count;
}
