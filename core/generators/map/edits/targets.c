#include "core/generators/map/edits/targets.h"

lw_spot lw_random_map_spot(const lw_tilemap *map, lw_random *random)
{
    lw_spot spot = {.x = lw_random_below(random, map->width)};
    spot.y = lw_random_below(random, map->height);
    return spot;
}

int lw_random_fault(const lw_tilemap *map, lw_random *random)
{
    int chosen = LW_NO_CELL;
    for (int cell = 1, seen = 0; !map->notes->feasible && cell < map->size; cell++) {
        if (map->traits[cell] & LW_FAULTY_CELL && lw_random_below(random, ++seen) == 0)
            chosen = cell;
    }
    return chosen;
}
