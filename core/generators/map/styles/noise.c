/* Noise: every square as wide as a passage is wall or open at random. */
#include "core/generators/map/styles/style.h"

/* At the usual fullness, just under half is wall. */
enum {
    MOST_WALL_PERCENT = 84,
    OPEN_PER_FULLNESS_PERCENT = 75,
};

static void paint_noise(const lw_painting *work)
{
    const lw_lattice *lattice = work->lattice;
    int side = work->passage_width;
    int wall_percent = MOST_WALL_PERCENT - work->fullness * OPEN_PER_FULLNESS_PERCENT / 100;
    lw_paint_all(work->canvas, true);
    for (int index = 0; index < lattice->count; index++) {
        lw_random random = lw_lot_random(&lattice->lots[index], 0);
        lw_rect area = lw_lot_area(lattice, index);
        for (int y = 0; y <= area.height && lw_block_leads(lattice, index); y += side) {
            for (int x = 0; x <= area.width; x += side)
                lw_paint_rect(work->canvas, (lw_rect){area.x + x, area.y + y, side, side},
                              lw_random_percent(&random, wall_percent));
        }
    }
}

const lw_map_style LW_MAP_NOISE_STYLE = {
    .weights = {.balance = 0.5},
    .lattice = {.least_lot = 3},
    .lots_across = 1,
    .least_spacing = 4,
    .most_spacing = 4,
    .spacing_per_width = 4,
    .least_pocket = 2,
    .paint = paint_noise,
};
