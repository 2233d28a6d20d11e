#include "core/rules/analysis/nearest.h"

/* A cell's nearest other is found where the floods from the two meet, so one flood from all serves
 * for each. */
uint16_t *lw_nearest_others(lw_walks *walks, int kind, int reach)
{
    uint16_t *nearest = lw_walks_take(walks, sizeof *nearest, "steps to the nearest other");
    int *sources = lw_walks_take(walks, sizeof *sources, "the source of each flooded cell");
    lw_walk_flood flood = lw_flood_from_target(walks, kind, reach / 2 + 1);
    const uint16_t *distances = flood.distances;
    for (int i = 0; i < flood.count; i++) {
        int cell = flood.cells[i];
        nearest[cell] = LW_FAR;
        sources[cell] =
            distances[cell] == 0 ? cell : sources[lw_step_back(&walks->movement, distances, cell)];
    }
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
    lw_walk_flood_release(walks, &flood);
    lw_walks_release(walks, sources);
    return nearest;
}
