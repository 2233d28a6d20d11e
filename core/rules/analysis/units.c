#include "core/rules/analysis/units.h"

#include "core/rules/analysis/instances.h"
#include "core/rules/analysis/lines.h"

#include <assert.h>

void lw_units_take_off(lw_walks *walks, int *cells, int count, unsigned spared)
{
    lw_tilemap *map = &walks->map;
    int kind = map->tiles[cells[0]];
    assert(kind >= LW_FIRST_OWN_KIND && kind < LW_MAX_KINDS && !walks->ruleset->is_layered);
    for (int i = 0; i < count; i++)
        map->tiles[cells[i]] = LW_FLOOR_KIND;
    for (int head = 0; lw_kind_is_compound(walks->ruleset, kind) && head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cells[head] + walks->steps.to[i];
            if (map->tiles[next] == kind && !(map->traits[next] & spared))
                map->tiles[cells[count++] = next] = LW_FLOOR_KIND;
        }
    }
}

/* Finds units by taking cells out of the walks' `unsorted`, which has all of the kind's at first.
 */
typedef struct finder {
    lw_walks *walks;
    int kind;
    lw_units units;
    int found;
} finder;

static void take(finder *work, int cell)
{
    if (!work->walks->unsorted[cell])
        return;
    work->walks->unsorted[cell] = false;
    work->units.cells[work->found++] = cell;
}

static void end_unit(finder *work)
{
    work->units.ends[work->units.count++] = work->found;
}

static void take_beside(finder *work, int cell)
{
    for (int i = 0; i < LW_DIRECTIONS; i++)
        take(work, cell + work->walks->steps.to[i]);
}

/* A unit's cells are each within `reach` steps of another: 0, 1 or 2. */
static void find_near_cells(finder *work, int reach)
{
    const lw_walks *walks = work->walks;
    LW_CELLS_EACH (first, walks, work->kind) {
        int head = work->found;
        take(work, first);
        if (head == work->found)
            continue;
        for (; reach > 0 && head < work->found; head++) {
            int cell = work->units.cells[head];
            take_beside(work, cell);
            for (int i = 0; reach > 1 && i < LW_DIRECTIONS; i++) {
                if (walks->movement.walkable[cell + walks->steps.to[i]])
                    take_beside(work, cell + walks->steps.to[i]);
            }
        }
        end_unit(work);
    }
}

static void find_shapes(finder *work)
{
    const lw_tilemap *map = &work->walks->map;
    LW_INSTANCES_EACH (instance, map) {
        if (instance->kind != work->kind)
            continue;
        lw_figure figure = lw_figure_of(map, work->walks->ruleset, *instance);
        int before = work->found;
        LW_SPOTS_EACH (spot, figure.box) {
            if (lw_figure_at(&figure, spot) != LW_OUTSIDE_KIND)
                take(work, lw_cell_at(map, spot));
        }
        if (work->found > before)
            end_unit(work);
    }
}

/* A path has its stances' cells, but for those that an earlier one has. */
static void find_paths(finder *work)
{
    const lw_tilemap *map = &work->walks->map;
    int side = work->walks->ruleset->kinds[work->kind].path.width;
    for (int path = 0, paths = lw_path_count(map, work->kind); path < paths; path++) {
        LW_LINES_EACH (line, map, work->kind, path) {
            for (int i = 0; i < line->count * side * side; i++)
                take(work, lw_stance_cell(map, line->stances[i / (side * side)], side,
                                          i % (side * side)));
        }
        end_unit(work);
    }
}

static lw_units find(lw_walks *walks, int kind, lw_unit_form form)
{
    int all = walks->cell_counts[kind];
    finder work = {.walks = walks, .kind = kind};
    work.units.cells = lw_scratch_take(&walks->scratch, all, sizeof(int), "units' cells");
    work.units.ends =
        lw_scratch_take(&walks->scratch, all + LW_MAX_PATHS, sizeof(int), "units' ends");
    LW_CELLS_EACH (cell, walks, kind)
        walks->unsorted[cell] = true;
    if (form == LW_SHAPE_UNIT)
        find_shapes(&work);
    else if (form == LW_PATH_UNIT)
        find_paths(&work);
    else
        find_near_cells(&work, (form != LW_CELL_UNIT) + (form == LW_GROUP_UNIT));
    /* A cell of no shape or line is in no unit. */
    for (int cell = walks->first[kind]; work.found < all && cell; cell = walks->next[kind][cell])
        walks->unsorted[cell] = false;
    return work.units;
}

lw_units lw_units_find(lw_walks *walks, int kind)
{
    bool is_compound = lw_kind_is_compound(walks->ruleset, kind);
    return find(walks, kind, is_compound ? walks->ruleset->kinds[kind].unit : LW_CELL_UNIT);
}

lw_units lw_members_find(lw_walks *walks, int kind)
{
    return find(walks, kind,
                lw_kinds_have(walks->ruleset->shapes, kind) ? LW_SHAPE_UNIT : LW_CELL_UNIT);
}

void lw_units_release(lw_walks *walks, const lw_units *units)
{
    lw_walks_release(walks, units->ends);
    lw_walks_release(walks, units->cells);
}

void lw_units_label(const lw_units *units, int *labels)
{
    for (int index = 0, at = 0; index < units->count; index++) {
        for (; at < units->ends[index]; at++)
            labels[units->cells[at]] = index;
    }
}

int lw_units_count(lw_walks *walks, int kind)
{
    if (!lw_kind_is_compound(walks->ruleset, kind))
        return walks->cell_counts[kind];
    lw_units units = lw_units_find(walks, kind);
    lw_units_release(walks, &units);
    return units.count;
}
