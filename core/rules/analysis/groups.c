#include "core/rules/analysis/groups.h"

#include <assert.h>

int lw_groups_take_off(lw_walks *walks, int *cells, int count, unsigned spared)
{
    lw_tilemap *map = &walks->map;
    int kind = map->tiles[cells[0]];
    assert(kind >= LW_FIRST_OWN_KIND && kind < LW_MAX_KINDS);
    for (int i = 0; i < count; i++)
        map->tiles[cells[i]] = LW_FLOOR_KIND;
    for (int head = 0; lw_kind_is_grouped(walks->ruleset, kind) && head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cells[head] + walks->steps.to[i];
            if (map->tiles[next] == kind && !(map->traits[next] & spared))
                map->tiles[cells[count++] = next] = LW_FLOOR_KIND;
        }
    }
    return count;
}

/* Each group is taken off the tilemap to mark it as found, and at the end all are put back. */
lw_groups lw_groups_find(lw_walks *walks, int kind)
{
    int all = walks->cell_counts[kind];
    lw_groups groups = {.cells =
                            lw_scratch_take(&walks->scratch, all, sizeof(int), "groups' cells")};
    groups.ends = lw_scratch_take(&walks->scratch, all, sizeof(int), "groups' ends");
    int found = 0;
    LW_CELLS_EACH (cell, walks, kind) {
        if (walks->map.tiles[cell] != kind)
            continue;
        groups.cells[found] = cell;
        found += lw_groups_take_off(walks, groups.cells + found, 1, 0);
        groups.ends[groups.count++] = found;
    }
    assert(found == all);
    for (int i = 0; i < found; i++)
        walks->map.tiles[groups.cells[i]] = (uint8_t)kind;
    return groups;
}

void lw_groups_release(lw_walks *walks, const lw_groups *groups)
{
    lw_walks_release(walks, groups->ends);
    lw_walks_release(walks, groups->cells);
}

int lw_groups_count(lw_walks *walks, int kind)
{
    if (!lw_kind_is_grouped(walks->ruleset, kind))
        return walks->cell_counts[kind];
    lw_groups groups = lw_groups_find(walks, kind);
    lw_groups_release(walks, &groups);
    return groups.count;
}
