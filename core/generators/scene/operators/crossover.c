#include "core/generators/scene/operators/crossover.h"

#include <string.h>

/* Markers stay where they are, and the donor's count as empty. Pins are the same in both. */
static void take_cell(lw_genome *genome, const lw_genome *donor, int cell)
{
    if (!lw_is_marker(genome->cells[cell]))
        genome->cells[cell] =
            lw_is_marker(donor->cells[cell]) ? (uint8_t)LW_SCENE_EMPTY : donor->cells[cell];
}

static int row_genes(const lw_scene_builder *builder)
{
    return builder->mirror & LW_MIRROR_Y ? (builder->board->height + 1) / 2
                                         : builder->board->height;
}

static void take_row(const lw_scene_builder *builder, lw_genome *genome, const lw_genome *donor,
                     int y)
{
    const lw_board *board = builder->board;
    int image = builder->mirror & LW_MIRROR_Y ? board->height - 1 - y : y;
    for (int x = 0; x < board->width; x++) {
        take_cell(genome, donor, y * board->pitch + x);
        take_cell(genome, donor, image * board->pitch + x);
    }
}

static void take_marker(const lw_board *board, lw_genome *genome, const lw_genome *donor,
                        lw_marker marker)
{
    lw_spot to = lw_marker_spot(donor, marker);
    if (lw_is_marker(genome->cells[lw_cell(board, to)]))
        return;
    genome->cells[lw_cell(board, lw_marker_spot(genome, marker))] = LW_SCENE_EMPTY;
    genome->cells[lw_cell(board, to)] = (uint8_t)LW_MARKER_TILES[marker];
    lw_marker_set(genome, marker, to);
}

void lw_cross_scenes(const lw_scene_builder *builder, const lw_genome *first,
                     const lw_genome *second, lw_genome *child)
{
    memcpy(child, first, lw_genome_size(builder->board));
    for (int y = row_genes(builder) / 2; y < row_genes(builder); y++)
        take_row(builder, child, second, y);
}

void lw_pull_scene(const lw_scene_builder *builder, lw_genome *genome, const lw_genome *own_best,
                   const lw_genome *swarm_best, const lw_pull *pull, lw_random *random)
{
    for (lw_marker marker = 0; marker < (genome->has_key ? LW_MARKERS : LW_KEY_MARKER); marker++)
        take_marker(builder->board, genome,
                    lw_pull_choose(pull, genome, own_best, swarm_best, random), marker);
    for (int y = 0; builder->settings->style != LW_SCENE_NOISE && y < row_genes(builder); y++)
        take_row(builder, genome, lw_pull_choose(pull, genome, own_best, swarm_best, random), y);
    for (int i = 0; builder->settings->style == LW_SCENE_NOISE && i < builder->free_count; i++)
        take_cell(genome, lw_pull_choose(pull, genome, own_best, swarm_best, random),
                  lw_cell(builder->board, builder->free_spots[i]));
}
