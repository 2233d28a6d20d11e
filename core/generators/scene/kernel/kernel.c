/* Compiled once for each vector path, with LW_KERNEL naming the table to define. */
#include "core/generators/scene/kernel/flood.h"
#include "core/generators/scene/kernel/folded_flood.h"
#include "core/generators/scene/kernel/redraws.h"

const lw_scene_kernel LW_KERNEL = {
    .flood = flood_plane,
    .flood_from = flood_folded,
    .follow_markers = follow_markers,
};
