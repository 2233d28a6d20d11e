/* Where each tile is in the platformer's tileset. */
#pragma once

#include "core/generators/platformer/level.h"
#include "core/grid/maze.h"

/* The terrain comes once for each theme, and the objects follow. */
enum {
    LW_ART_BLOCK = 0, /* plus the set of its sides that are bare */
    LW_ART_STONY_BLOCK = 16,
    LW_ART_FLAWED_BLOCK,
    LW_ART_AIR,
    LW_ART_BACKDROP,
    LW_ART_GROWTH,
    LW_ART_HANGING,
    LW_ART_SPIKES,
    LW_ART_HANGING_SPIKES,
    LW_ART_LAVA,
    LW_ART_DEEP_LAVA,
    LW_ART_TRAMPOLINE,
    LW_ART_LADDER,
    LW_ART_FLOOR, /* these two are seen from above */
    LW_ART_WALL_FACE,
    LW_ART_TERRAIN_COUNT,

    LW_ART_PLAYER = LW_PLATFORMER_THEMES * LW_ART_TERRAIN_COUNT,
    LW_ART_FINISH,
    LW_ART_BONUS,
    LW_ART_ENEMY,
};
