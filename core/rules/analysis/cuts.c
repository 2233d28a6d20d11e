#include "core/rules/analysis/cuts.h"

#include <assert.h>
#include <string.h>

/* Of the edge from a cell to its east or its south. */
static uint32_t edge_hash(int cell, int step)
{
    uint64_t edge = 2 * (uint64_t)cell + (step > 1);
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

/* With no branch, so that a loop of them becomes vectors. */
static int16_t pick(bool condition, int16_t then, int16_t otherwise)
{
    return (int16_t)(otherwise ^ ((then ^ otherwise) & -condition));
}

/* A cell's parent is the last of its neighbours that is nearer to the root. */
static void find_parents(const lw_tilemap *map, const uint16_t *restrict depths,
                         int16_t *restrict to_parent)
{
    assert(map->pitch <= INT16_MAX);
    int16_t pitch = (int16_t)map->pitch;
    ptrdiff_t end = map->size - pitch;
    memset(to_parent, 0, (size_t)pitch * sizeof *to_parent);
    memset(to_parent + end, 0, (size_t)pitch * sizeof *to_parent);
    for (ptrdiff_t cell = pitch; cell < end; cell++) {
        uint16_t depth = depths[cell];
        int16_t step = pick(depths[cell - pitch] < depth, (int16_t)-pitch, 0);
        step = pick(depths[cell + 1] < depth, 1, step);
        step = pick(depths[cell + pitch] < depth, pitch, step);
        step = pick(depths[cell - 1] < depth, -1, step);
        to_parent[cell] = pick(depth != LW_FAR, step, 0);
    }
}

/* The hash of the edge from a cell of the tree, if that is not in the tree itself; or 0. */
static uint32_t cycle_hash(const lw_cut_tree *tree, int cell, int step)
{
    bool closes_cycle = (tree->flood.distances[cell + step] != LW_FAR) &
                        (tree->to_parent[cell + step] != -step) & (tree->to_parent[cell] != step);
    return edge_hash(cell, step) & -(uint32_t)closes_cycle;
}

lw_cut_tree lw_cut_tree_grow(lw_walks *walks, int root)
{
    const lw_tilemap *map = &walks->map;
    lw_cut_tree tree = {.flood = lw_flood_from_cell(walks, root, LW_ANY_REACH)};
    tree.to_parent = lw_walks_take(walks, sizeof *tree.to_parent, "a cut tree's parents");
    tree.subtrees = lw_walks_take(walks, sizeof *tree.subtrees, "a cut tree's subtrees");
    find_parents(map, tree.flood.distances, tree.to_parent);
    memset(tree.subtrees, 0, (size_t)map->size * sizeof *tree.subtrees);
    const uint8_t *traits = map->traits;
    for (int i = 0, pitch = map->pitch; i < tree.flood.count; i++) {
        int cell = tree.flood.cells[i];
        uint32_t east = cycle_hash(&tree, cell, 1);
        uint32_t south = cycle_hash(&tree, cell, pitch);
        lw_subtree *own = &tree.subtrees[cell];
        own->cells = 1;
        own->room_cells = traits[cell] & LW_ROOM_CELL;
        own->cycles ^= east ^ south;
        own[1].cycles ^= east;
        own[pitch].cycles ^= south;
    }
    return tree;
}

void lw_cut_tree_sum(lw_cut_tree *tree)
{
    for (int i = tree->flood.count - 1; i > 0; i--) {
        int cell = tree->flood.cells[i];
        add_to(&tree->subtrees[cell + tree->to_parent[cell]], &tree->subtrees[cell], 1);
    }
}

void lw_cut_tree_release(lw_walks *walks, const lw_cut_tree *tree)
{
    lw_walks_release(walks, tree->subtrees);
    lw_walks_release(walks, tree->to_parent);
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
        if (tree->to_parent[next] == -across)
            add_to(&sum, &tree->subtrees[next], 1);
        else if (tree->to_parent[cell] == across)
            add_to(&sum, &tree->subtrees[cell], -1);
        else
            sum.cycles ^= edge_hash(cell, across);
    }
    *behind = (lw_subtree){0};
    add_to(behind, &sum, sum.cells < 0 ? -1 : 1);
    behind->cells -= sum.cells < 0 ? span.length : 0;
    return sum.cycles == 0 && behind->cells > 0;
}
