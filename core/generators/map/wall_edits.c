#include "core/generators/map/wall_edits.h"

#include "core/generators/map/links.h"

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

static void change_lot(const lw_wall_builder *builder, lw_wall_genes *genes, lw_spot spot,
                       lw_random *random)
{
    lw_lot_gene *gene = lw_lattice_gene_at(&builder->lattice, genes, spot);
    uint64_t bits = lw_random_bits(random);
    if (lw_random_percent(random, 45))
        gene->seed = (uint16_t)bits;
    else /* to the other half of the priorities, where it is likely to be made or unmade */
        gene->priorities[bits & 1] =
            (uint8_t)((~gene->priorities[bits & 1] & 0x80) | (bits >> 1 & 0x7f));
}

/* Toward half of the cells open, which is what `balance` asks for. */
static void rebalance(const lw_tilemap *map, lw_wall_genes *genes, lw_random *random)
{
    int percent = 100 * lw_count_open_cells(map) / (map->width * map->height);
    int change = (50 - percent) * lw_random_between(random, 10, 30) / 10;
    genes->fullness =
        lw_clamp(genes->fullness + change, LW_USUAL_FULLNESS - 12, LW_USUAL_FULLNESS + 18);
}

void lw_walls_mutate(lw_wall_builder *builder, lw_placer *placer, lw_wall_genes *genes,
                     const lw_tilemap *map, lw_random *random)
{
    enum {
        LOTS_PER_CHANGE = 60
    };
    int fault = lw_random_fault(map, random);
    int roll = lw_random_below(random, 100);
    bool may_rescale = !builder->lattice.is_chunk && !genes->is_maze;
    if (may_rescale && !map->notes->feasible && roll < 20) {
        genes->fullness = lw_clamp(genes->fullness + lw_random_between(random, -25, 25), 0, 100);
        genes->spacing = lw_clamp(genes->spacing + lw_random_between(random, -2, 1),
                                  builder->least_spacing, builder->usual_spacing + 2);
    }
    lw_walls_use_style(builder, genes);
    lw_lattice_divide(&builder->lattice, genes);
    int changes =
        1 + lw_random_below(random, 2 + lw_min(builder->lattice.count / LOTS_PER_CHANGE, 4));
    if (may_rescale && map->notes->feasible && roll < 30 &&
        builder->settings->weights[LW_MAP_BALANCE] > 0) {
        rebalance(map, genes, random);
        changes = 0;
    }
    for (; changes > 0; changes--) {
        lw_spot spot = lw_random_map_spot(map, random);
        if (fault != LW_NO_CELL && lw_random_percent(random, 40)) {
            spot = lw_spot_at(map, fault);
            spot.x -= lw_random_below(random, genes->spacing);
            spot.y -= lw_random_below(random, genes->spacing);
        }
        change_lot(builder, genes, spot, random);
    }
    lw_placer_lift(placer, map);
    lw_walls_build(builder, genes, map);
}
