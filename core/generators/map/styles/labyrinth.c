/* A labyrinth: lots as wide as a passage, all crossings but for a few small courts. */
#include "core/generators/map/styles/buildings.h"

static void paint_labyrinth(const lw_painting *work)
{
    lw_paint_building(work, (lw_building_def){.crossing_percent = 100,
                                              .keeps_stubs = true,
                                              .pillar_percent = 50,
                                              .centred_percent = 100});
}

const lw_map_style LW_MAP_LABYRINTH_STYLE = {
    .weights = {.balance = 0.25, .similarity = 0.5, .continuity = 0.25},
    .lattice = {.least_lot = 1,
                .block_percent = 14,
                .square_blocks = true,
                .loop_percent = 2,
                .winding_percent = 95},
    .lots_across = 1,
    .least_spacing = 2,
    .most_spacing = 2,
    .spacing_per_width = 1,
    .paint = paint_labyrinth,
};
