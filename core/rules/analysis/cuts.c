#include "core/rules/analysis/cuts.h"

#include <string.h>

/* An edge is twice its first cell, plus 1 if it runs south. */
static uint32_t edge_hash(int cell, int other)
{
    uint64_t edge = 2 * (uint64_t)lw_min(cell, other) + (abs(cell - other) > 1);
    return (uint32_t)((edge * edge * UINT64_C(0x9e3779b97f4a7c15) +
                       edge * UINT64_C(0xbf58476d1ce4e5b9)) >>
                      32);
}

static void add_to(lw_subtree *sum, const lw_subtree *part, int sign)
{
    sum->cycles ^= part->cycles;
    sum->cells += sign * part->cells;
    sum->room_cells += sign * part->room_cells;
    sum->wanted += sign * part->wanted;
    sum->barred += sign * part->barred;
}

lw_cut_tree lw_cut_tree_grow(lw_walks *walks, int root)
{
    const lw_tilemap *map = &walks->map;
    lw_cut_tree tree = {.flood = lw_flood_from_cell(walks, root, LW_ANY_REACH)};
    tree.parents = lw_walks_take(walks, sizeof *tree.parents, "a cut tree's parents");
    tree.subtrees = lw_walks_take(walks, sizeof *tree.subtrees, "a cut tree's subtrees");
    memset(tree.parents, 0, (size_t)map->size * sizeof *tree.parents);
    memset(tree.subtrees, 0, (size_t)map->size * sizeof *tree.subtrees);
    const uint16_t *depths = tree.flood.distances;
    for (int i = 0; i < tree.flood.count; i++) {
        int cell = tree.flood.cells[i];
        int parent = LW_NO_CELL;
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            int next = cell + walks->steps.to[direction];
            parent = depths[next] < depths[cell] ? next : parent;
        }
        tree.parents[cell] = parent;
    }
    for (int i = 0; i < tree.flood.count; i++) {
        int cell = tree.flood.cells[i];
        lw_subtree *own = &tree.subtrees[cell];
        own->cells = 1;
        own->room_cells = map->traits[cell] & LW_ROOM_CELL;
        for (int direction = 1; direction <= 2; direction++) {
            int next = cell + walks->steps.to[direction];
            bool closes_cycle = (depths[next] != LW_FAR) & (tree.parents[next] != cell) &
                                (tree.parents[cell] != next);
            uint32_t hash = edge_hash(cell, next) * closes_cycle;
            own->cycles ^= hash;
            tree.subtrees[next].cycles ^= hash;
        }
    }
    return tree;
}

void lw_cut_tree_sum(lw_cut_tree *tree)
{
    for (int i = tree->flood.count - 1; i > 0; i--) {
        int cell = tree->flood.cells[i];
        add_to(&tree->subtrees[tree->parents[cell]], &tree->subtrees[cell], 1);
    }
}

void lw_cut_tree_release(lw_walks *walks, const lw_cut_tree *tree)
{
    lw_walks_release(walks, tree->subtrees);
    lw_walks_release(walks, tree->parents);
    lw_walk_flood_release(walks, &tree->flood);
}

lw_subtree *lw_subtree_by(const lw_walks *walks, lw_cut_tree *tree, int cell)
{
    for (int i = 0; !tree->subtrees[cell].cells && i < LW_DIRECTIONS; i++) {
        if (tree->subtrees[cell + walks->steps.to[i]].cells)
            return &tree->subtrees[cell + walks->steps.to[i]];
    }
    return &tree->subtrees[cell];
}

bool lw_span_cuts(const lw_walks *walks, const lw_cut_tree *tree, lw_span span, lw_subtree *behind)
{
    int across = span.along == 1 ? walks->map.pitch : 1;
    lw_subtree sum = {0};
    for (int i = 0, cell = span.first; i < span.length; i++, cell += span.along) {
        int next = cell + across;
        if (tree->parents[next] == cell)
            add_to(&sum, &tree->subtrees[next], 1);
        else if (tree->parents[cell] == next)
            add_to(&sum, &tree->subtrees[cell], -1);
        else
            sum.cycles ^= edge_hash(cell, next);
    }
    *behind = (lw_subtree){0};
    add_to(behind, &sum, sum.cells < 0 ? -1 : 1);
    behind->cells -= sum.cells < 0 ? span.length : 0;
    return sum.cycles == 0 && behind->cells > 0;
}
