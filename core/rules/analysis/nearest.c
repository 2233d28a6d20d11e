#include "core/rules/analysis/nearest.h"

#include "core/rules/analysis/units.h"

static void name_by_first_cells(lw_walks *walks, int kind, int *sources)
{
    lw_units units = lw_units_find(walks, kind);
    for (int index = 0; index < units.count; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        for (int i = 0; i < unit.count; i++)
            sources[unit.cells[i]] = unit.cells[0];
    }
    lw_units_release(walks, &units);
}

/* A cell's nearest other is found where the floods from the two meet, so one flood from all serves
 * for each. */
uint16_t *lw_nearest_others(lw_walks *walks, int kind, int reach, bool by_units)
{
    uint16_t *nearest = lw_walks_take(walks, sizeof *nearest, "steps to the nearest other");
    int *sources = lw_walks_take(walks, sizeof *sources, "the source of each flooded cell");
    lw_walk_flood flood = lw_flood_from_target(walks, kind, reach / 2 + 1);
    const uint16_t *distances = flood.distances;
    int own = walks->cell_counts[kind];
    for (int i = 0; i < own; i++) {
        nearest[flood.cells[i]] = LW_FAR;
        sources[flood.cells[i]] = flood.cells[i];
    }
    if (by_units)
        name_by_first_cells(walks, kind, sources);
    for (int i = own; i < flood.count; i++)
        sources[flood.cells[i]] =
            sources[lw_step_back(&walks->movement, distances, flood.cells[i])];
    const int east_and_south[] = {1, walks->map.pitch};
    for (int i = 0; i < flood.count; i++) {
        int cell = flood.cells[i];
        for (int axis = 0; axis < LW_COUNT(east_and_south); axis++) {
            int next = cell + east_and_south[axis];
            if (distances[next] == LW_FAR || sources[next] == sources[cell])
                continue;
            int steps = distances[cell] + 1 + distances[next];
            nearest[sources[cell]] = (uint16_t)lw_min(nearest[sources[cell]], steps);
            nearest[sources[next]] = (uint16_t)lw_min(nearest[sources[next]], steps);
        }
    }
    for (int i = 0; i < own; i++)
        nearest[flood.cells[i]] = nearest[sources[flood.cells[i]]];
    lw_walk_flood_release(walks, &flood);
    lw_walks_release(walks, sources);
    return nearest;
}
