#include "core/rules/shapes/facing.h"

#include "core/rules/analysis/instances.h"

enum {
    FIRST_REACH = 3, /* what a shape faces is mostly this near */
    WORK_PER_CELL = 6,
};

typedef struct nearest {
    int gap;
    unsigned facings;
} nearest;

static void consider(nearest *best, lw_rect box, lw_spot spot)
{
    const int ahead[LW_DIRECTIONS] = {box.y - spot.y, spot.x - (box.x + box.width - 1),
                                      spot.y - (box.y + box.height - 1), box.x - spot.x};
    int gap = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        gap += lw_max(ahead[i], 0);
    if (gap == 0 || gap > best->gap)
        return;
    if (gap < best->gap)
        *best = (nearest){.gap = gap};
    for (int i = 0; i < LW_DIRECTIONS; i++)
        best->facings |= (unsigned)(2 * ahead[i] >= gap) << i;
}

/* It looks round the box, twice as far each time, for as long as that is less than the list. */
unsigned lw_facings_toward(lw_walks *walks, lw_rect box, int target)
{
    const lw_tilemap *map = &walks->map;
    nearest best = {INT_MAX, LW_NORTH | LW_EAST | LW_SOUTH | LW_WEST};
    for (int reach = FIRST_REACH;; reach *= 2) {
        lw_rect near =
            lw_rects_met(lw_rect_grown(box, reach), (lw_rect){0, 0, map->width, map->height});
        if (near.width * near.height >= walks->cell_counts[target])
            break;
        walks->effort->spent += (int64_t)WORK_PER_CELL * near.width * near.height;
        LW_SPOTS_EACH (spot, near) {
            if (lw_cell_has(map, lw_cell_at(map, spot), target))
                consider(&best, box, spot);
        }
        if (best.gap <= reach)
            return best.facings;
    }
    walks->effort->spent += (int64_t)WORK_PER_CELL * walks->cell_counts[target];
    LW_CELLS_EACH (cell, walks, target)
        consider(&best, box, lw_spot_at(map, cell));
    return best.facings;
}
