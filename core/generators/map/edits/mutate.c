/* Edits of the genes of a map's walls. */
#include "core/generators/map/edits/edits.h"
#include "core/generators/map/edits/targets.h"
#include "core/generators/map/lattice/genes.h"
#include "core/generators/map/lattice/lines.h"
#include "core/generators/map/walls/painting.h"
#include "core/generators/map/walls/walls.h"

/* The odds, in percent. */
enum {
    RESCALE_PERCENT = 20,    /* for a faulty level, whose rooms may be too few or too small */
    REBALANCE_PERCENT = 30,  /* for a sound one, since no change of one lot moves `balance` much */
    NEAR_FAULT_PERCENT = 40, /* of the lots that change; the cause is often far from the fault */
    NEW_ROOM_PERCENT = 45,   /* of those; the others get a link made or unmade */
};

enum {
    /* A rescaling. It leans to a finer lattice, since more rooms meet more rules. */
    MOST_FULLNESS_CHANGE = 25,
    MOST_SPACING_LOSS = 2,
    MOST_SPACING_GAIN = 1,
    MOST_SPACING_OVER_USUAL = 2,

    /* A rebalancing moves the fullness by so many tenths for each percent that is amiss, and keeps
     * it where the style still looks like itself. */
    LEAST_GAIN_TENTHS = 10,
    MOST_GAIN_TENTHS = 30,
    LEAST_BALANCED_FULLNESS = LW_USUAL_FULLNESS - 12,
    MOST_BALANCED_FULLNESS = LW_USUAL_FULLNESS + 18,

    /* One or two lots change, and in a large lattice a few more, or the edit would go unnoticed. */
    LOTS_PER_FURTHER_CHANGE = 60,
    MOST_FURTHER_CHANGES = 4,
};

static void change_lot(const lw_wall_builder *builder, lw_wall_genes *genes, lw_spot spot,
                       lw_random *random)
{
    lw_lot_gene *gene = lw_lattice_gene_at(&builder->lattice, genes, spot);
    uint64_t bits = lw_random_bits(random);
    if (lw_random_percent(random, NEW_ROOM_PERCENT)) {
        gene->seed = (uint16_t)bits;
        return;
    }
    /* To the other half of the priorities, where the link is likely to be made or unmade. */
    const unsigned half = LW_PRIORITIES / 2;
    uint8_t *priority = &gene->priorities[bits & 1];
    *priority = (uint8_t)((*priority < half ? half : 0) + (bits >> 1) % half);
}

static void rescale(const lw_wall_builder *builder, lw_wall_genes *genes, lw_random *random)
{
    genes->fullness += lw_random_between(random, -MOST_FULLNESS_CHANGE, MOST_FULLNESS_CHANGE);
    genes->fullness = lw_clamp(genes->fullness, 0, LW_MOST_FULLNESS);
    genes->spacing += lw_random_between(random, -MOST_SPACING_LOSS, MOST_SPACING_GAIN);
    genes->spacing = lw_clamp(genes->spacing, builder->least_spacing,
                              builder->usual_spacing + MOST_SPACING_OVER_USUAL);
}

/* Toward half of the cells open, which is what `balance` asks for. */
static void rebalance(const lw_tilemap *map, lw_wall_genes *genes, lw_random *random)
{
    int percent = 100 * lw_count_open_cells(map) / (map->width * map->height);
    int change =
        (50 - percent) * lw_random_between(random, LEAST_GAIN_TENTHS, MOST_GAIN_TENTHS) / 10;
    genes->fullness =
        lw_clamp(genes->fullness + change, LEAST_BALANCED_FULLNESS, MOST_BALANCED_FULLNESS);
}

/* Anywhere, or up to a lot north and west of a fault, since a lot's links run east and south. */
static lw_spot spot_to_change(const lw_tilemap *map, int fault, int spacing, lw_random *random)
{
    lw_spot spot = lw_random_map_spot(map, random);
    if (fault != LW_NO_CELL && lw_random_percent(random, NEAR_FAULT_PERCENT)) {
        spot = lw_spot_at(map, fault);
        spot.x -= lw_random_below(random, spacing);
        spot.y -= lw_random_below(random, spacing);
    }
    return spot;
}

void lw_walls_mutate(lw_wall_builder *builder, lw_placer *placer, lw_wall_genes *genes,
                     lw_tilemap *map, lw_random *random)
{
    int fault = lw_random_fault(map, random);
    int roll = lw_random_below(random, 100);
    bool may_rescale = !builder->lattice.is_chunk && !genes->is_maze;
    if (may_rescale && !map->notes->feasible && roll < RESCALE_PERCENT)
        rescale(builder, genes, random);
    lw_walls_use_style(builder, genes);
    lw_lattice_divide(&builder->lattice, genes);
    int further = lw_min(builder->lattice.count / LOTS_PER_FURTHER_CHANGE, MOST_FURTHER_CHANGES);
    int changes = lw_random_between(random, 1, 2 + further);
    if (may_rescale && map->notes->feasible && roll < REBALANCE_PERCENT &&
        builder->settings->weights[LW_MAP_BALANCE] > 0) {
        rebalance(map, genes, random);
        changes = 0;
    }
    for (; changes > 0; changes--)
        change_lot(builder, genes, spot_to_change(map, fault, genes->spacing, random), random);
    lw_placer_lift(placer, map);
    lw_walls_build(builder, genes, map);
}
