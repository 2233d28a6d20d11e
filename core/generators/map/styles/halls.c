/* Halls: a mirrored palace about a nave, whose rooms fill their lots and open into each other. */
#include "core/generators/map/styles/buildings.h"

static void paint_halls(const lw_painting *work)
{
    /* A few small rooms have no space for shapes, so they get their variety from their sizes. */
    bool is_small = work->lattice->count < LW_FEW_LOTS;
    lw_paint_building(work, (lw_building_def){.crossing_percent = is_small ? 36 : 8,
                                              .prune_percent = 35,
                                              .slack_percent = is_small ? 40 : 14,
                                              .shaped_percent = 50,
                                              .pillar_percent = 85,
                                              .centred_percent = is_small ? 40 : 100,
                                              .arch_percent = work->locks > 0 ? 25 : 55});
}

const lw_map_style LW_MAP_HALLS_STYLE = {
    .weights = {.balance = 0.25, .similarity = 0.5, .continuity = 0.1},
    .lattice = {.jitter_percent = 22,
                .least_lot = 3,
                .block_percent = 80,
                .loop_percent = 10,
                .winding_percent = 50,
                .has_nave = true},
    .lots_across = 5.6,
    .least_spacing = 5,
    .most_spacing = 10,
    .spacing_per_width = 2,
    .mirror_percent = 100,
    .paint = paint_halls,
};
