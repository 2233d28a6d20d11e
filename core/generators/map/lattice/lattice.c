#include "core/generators/map/lattice/lattice.h"

bool lw_lattice_init(lw_lattice *lattice, int least_spacing, lw_arena *arena)
{
    lw_spot size = lattice->canvas->size;
    lattice->stride = (size.x + 1) / least_spacing + LW_CHUNK_OVERHANG + 1;
    int rows = (size.y + 1) / least_spacing + LW_CHUNK_OVERHANG + 1;
    lattice->most_lots = lattice->stride * rows;
    lattice->columns.starts = lw_arena_take(arena, (size_t)lattice->stride + 1, sizeof(int));
    lattice->rows.starts = lw_arena_take(arena, (size_t)rows + 1, sizeof(int));
    size_t lots = (size_t)lattice->most_lots;
    lattice->lots = lw_arena_take(arena, lots, sizeof *lattice->lots);
    return lattice->columns.starts && lattice->rows.starts && lattice->lots &&
           lw_scratch_init(&lattice->scratch, 3 * lots * sizeof(int), arena);
}

bool lw_block_leads(const lw_lattice *lattice, int lot)
{
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        if (lattice->lots[lw_lot_image(lattice, lot, image)].block < lot)
            return false;
    }
    return true;
}

lw_spot lw_anchor_in(const lw_lattice *lattice, lw_rect area)
{
    area.width++;
    area.height++;
    for (int i = 0; i < LW_COUNT(lattice->anchors) && !lw_is_nowhere(lattice->anchors[i]); i++) {
        lw_orbit orbit =
            lw_orbit_of(lattice->canvas->symmetry, lattice->canvas->size, lattice->anchors[i]);
        for (int image = 0; image < orbit.count; image++) {
            if (lw_rect_holds(area, orbit.spots[image]))
                return orbit.spots[image];
        }
    }
    return LW_NOWHERE;
}
