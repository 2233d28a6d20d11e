#include "core/generators/map/lattice/genes.h"

#include "core/generators/map/lattice/blocks.h"
#include "core/generators/map/lattice/lines.h"
#include "core/generators/map/lattice/links.h"
#include "core/grid/maze.h"

/* A maze's chance to keep its heading is drawn for each lattice, so that some twist and others have
 * long runs. */
enum {
    LEAST_STRAIGHT_PERCENT = 10,
    MOST_STRAIGHT_PERCENT = 60,
};

static lw_lot_gene random_gene(lw_random *random)
{
    uint64_t bits = lw_random_bits(random);
    return (lw_lot_gene){{(uint8_t)bits, (uint8_t)(bits >> 8)}, (uint16_t)(bits >> 16)};
}

static lw_lot_gene *gene_of(const lw_lattice *lattice, lw_wall_genes *genes, int lot)
{
    lw_spot place = lw_lot_place(lattice, lot);
    return &genes->lots[place.y * lattice->stride + place.x];
}

/* Random priorities give a bushy tree with short walks. So some links get the lower half of the
 * priorities if a maze has them, and the upper half if it does not. */
static void favour_maze(lw_lattice *lattice, lw_wall_genes *genes, lw_random *random)
{
    lw_maze_def maze = {.columns = lattice->columns.count, .rows = lattice->rows.count};
    maze.straight_percent =
        lw_random_between(random, LEAST_STRAIGHT_PERCENT, MOST_STRAIGHT_PERCENT);
    uint8_t *sides = lw_scratch_take(&lattice->scratch, lattice->count, 1, "maze");
    lw_maze_carve(&maze, random, sides);
    for (int link = 0; link < 2 * lattice->count; link++) {
        uint8_t *priority = &gene_of(lattice, genes, link / 2)->priorities[link % 2];
        bool is_open = sides[link / 2] >> lw_axis_direction(link % 2) & 1;
        if (lw_random_percent(random, lattice->def.winding_percent))
            *priority = (uint8_t)(*priority / 2 + (is_open ? 0 : LW_PRIORITIES / 2));
    }
    lw_scratch_release(&lattice->scratch, sides);
}

void lw_lattice_randomise(lw_lattice *lattice, lw_wall_genes *genes, lw_random *random)
{
    for (int i = 0; i < lattice->most_lots; i++)
        genes->lots[i] = random_gene(random);
    lw_lattice_divide(lattice, genes);
    favour_maze(lattice, genes, random);
}

/* Whether a lot of a chunk is so near an edge that its links bear on those across it. */
static bool is_near_edge(const lw_lattice *lattice, lw_rect span, int spacing)
{
    int margin = 2 + spacing / 2;
    lw_spot size = lattice->canvas->size;
    lw_rect inner = {margin, margin, lw_max(size.x - 2 * margin, 0),
                     lw_max(size.y - 2 * margin, 0)};
    lw_rect area = lw_lattice_area(lattice, span);
    return !lw_rect_holds(inner, (lw_spot){area.x, area.y}) ||
           !lw_rect_holds(inner, (lw_spot){area.x + area.width - 1, area.y + area.height - 1});
}

static void read_genes(lw_lattice *lattice, const lw_wall_genes *genes)
{
    for (int y = 0, index = 0; y < lattice->rows.count; y++) {
        for (int x = 0; x < lattice->columns.count; x++, index++) {
            lw_lot *lot = &lattice->lots[index];
            *lot = (lw_lot){.block = index, .span = {x, y, 1, 1}};
            lot->is_shared =
                lattice->is_chunk &&
                (lattice->is_world || is_near_edge(lattice, lot->span, genes->spacing));
            if (lot->is_shared) {
                lw_random random =
                    lw_world_random(lattice, lattice->columns.first + x, lattice->rows.first + y);
                lot->gene = random_gene(&random);
            } else {
                lot->gene = genes->lots[y * lattice->stride + x]; /* the world's genes have none */
            }
        }
    }
}

void lw_lattice_lay(lw_lattice *lattice, const lw_wall_genes *genes)
{
    lw_lattice_divide(lattice, genes);
    read_genes(lattice, genes);
    lw_lattice_merge(lattice, genes);
    lw_lattice_link(lattice);
}

static int lot_along(const lw_axis *axis, int at)
{
    int index = 0;
    while (index + 1 < axis->count && axis->starts[index + 1] <= at)
        index++;
    return index;
}

lw_lot_gene *lw_lattice_gene_at(const lw_lattice *lattice, lw_wall_genes *genes, lw_spot spot)
{
    int lot = lw_lot_at(lattice, (lw_spot){lot_along(&lattice->columns, spot.x),
                                           lot_along(&lattice->rows, spot.y)});
    int first = lot;
    for (int image = 1; image < lw_symmetry_order(lattice->canvas->symmetry); image++)
        first = lw_min(first, lw_lot_image(lattice, lot, image));
    return gene_of(lattice, genes, first);
}
