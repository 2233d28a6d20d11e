/* Plain: open ground with no wall but the border, for tiles that bring their own. */
#include "core/generators/map/styles/style.h"

static void paint_plain(const lw_painting *work)
{
    lw_paint_all(work->canvas, false);
}

/* It paints no lots, so it has as few as it can. */
const lw_map_style LW_MAP_PLAIN_STYLE = {
    .lattice = {.least_lot = 3},
    .lots_across = 1,
    .least_spacing = 24,
    .most_spacing = 24,
    .least_pocket = 1,
    .is_bare = true,
    .paint = paint_plain,
};
