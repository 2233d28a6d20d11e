/* Rooms of many sizes and shapes, joined by corridors, as in Rogue. */
#include "core/generators/map/styles/buildings.h"

static void paint_rooms(const lw_painting *work)
{
    lw_paint_building(work, (lw_building_def){.crossing_percent = 24,
                                              .prune_percent = 6,
                                              .slack_percent = 45,
                                              .shaped_percent = 55,
                                              .pillar_percent = 50,
                                              .centred_percent = 45});
}

const lw_map_style LW_MAP_ROOMS_STYLE = {
    .weights = {.balance = 0.5, .similarity = 0.4, .continuity = 0.1},
    .lattice = {.jitter_percent = 22,
                .least_lot = 3,
                .block_percent = 50,
                .loop_percent = 12,
                .winding_percent = 35},
    .lots_across = 4.8,
    .least_spacing = 5,
    .most_spacing = 11,
    .spacing_per_width = 2,
    .paint = paint_rooms,
};
