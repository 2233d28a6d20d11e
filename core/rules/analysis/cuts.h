/* Which passages are the only way to somewhere, and what lies behind each.
 *
 * One breadth-first tree answers that for any passage in constant time. Each edge that is not in
 * the tree gets a hash, and each edge of the tree the exclusive or of those whose cycles pass
 * through it. A set of edges is a cut just when their hashes cancel (Pritchard and Thurimella
 * 2011). Sums over subtrees give the rest. */
#pragma once

#include "core/rules/analysis/walks.h"

/* What is below a cell in the tree. */
typedef struct lw_subtree {
    uint32_t cycles;
    int cells;
    int room_cells;
    int wanted; /* these two count what the caller has marked */
    int barred;
} lw_subtree;

/* It lies in the walks' scratch until it is released. */
typedef struct lw_cut_tree {
    lw_walk_flood flood; /* from the root */
    int16_t *to_parent;  /* for each cell, what the step to its parent adds, or 0 if it has none */
    lw_subtree *subtrees;
} lw_cut_tree;

/* A straight run of walkable cells from wall to wall. */
typedef struct lw_span {
    int first;
    int along; /* the step from one of its cells to the next */
    int length;
} lw_span;

/* Each subtree then has its own cell alone. The caller marks some, and has them summed. */
lw_cut_tree lw_cut_tree_grow(lw_walks *walks, int root);
void lw_cut_tree_sum(lw_cut_tree *tree);
void lw_cut_tree_release(lw_walks *walks, const lw_cut_tree *tree);

/* The subtree to mark for a cell. Of one that blocks, a walkable neighbour stands in. */
lw_subtree *lw_subtree_by(const lw_walks *walks, lw_cut_tree *tree, int cell);

/* Whether the span parts some cells from the root. If so, `behind` is what it parts. */
bool lw_span_cuts(const lw_walks *walks, const lw_cut_tree *tree, lw_span span, lw_subtree *behind);
