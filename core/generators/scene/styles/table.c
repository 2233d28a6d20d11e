#include "core/generators/scene/styles/table.h"

const lw_scene_style *const LW_SCENE_STYLES[] = {
    [LW_SCENE_LABYRINTH] = &LW_LABYRINTH_STYLE, [LW_SCENE_HALLS] = &LW_HALLS_STYLE,
    [LW_SCENE_CAVERNS] = &LW_CAVERNS_STYLE,     [LW_SCENE_ROOMS] = &LW_ROOMS_STYLE,
    [LW_SCENE_NOISE] = &LW_NOISE_STYLE,
};
