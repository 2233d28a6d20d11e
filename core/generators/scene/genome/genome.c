#include "core/generators/scene/genome/genome.h"

#include <assert.h>
#include <string.h>

lw_scene_tile lw_scene_tile_of(char symbol)
{
    static const char ALPHABET[] = LW_TEMPLATE_ALPHABET;
    const char *found = memchr(ALPHABET, symbol, sizeof ALPHABET - 1);
    assert(found);
    return (lw_scene_tile)(found - ALPHABET);
}

void lw_genome_load(const lw_board *board, const lw_grid *grid, lw_genome *genome)
{
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++) {
            lw_scene_tile tile = lw_scene_tile_of(grid->cells[y * grid->width + x]);
            genome->cells[y * board->pitch + x] = (uint8_t)tile;
            if (lw_is_marker(tile))
                lw_marker_set(genome, lw_marker_of(tile), (lw_spot){x, y});
            genome->has_key |= tile == LW_SCENE_KEY;
        }
    }
}

void lw_scene_tally(const lw_grid *grid, int counts[LW_SCENE_TILES + 1])
{
    memset(counts, 0, (LW_SCENE_TILES + 1) * sizeof *counts);
    for (int i = 0; i < grid->width * grid->height; i++)
        counts[lw_scene_tile_of(grid->cells[i])]++;
}
