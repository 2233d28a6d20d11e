/* The styles of a scene. */
#pragma once

#include "core/generators/scene/operators/builder.h"

extern const lw_scene_style LW_LABYRINTH_STYLE;
extern const lw_scene_style LW_HALLS_STYLE;
extern const lw_scene_style LW_CAVERNS_STYLE;
extern const lw_scene_style LW_ROOMS_STYLE;
extern const lw_scene_style LW_NOISE_STYLE;

/* Indexed by lw_scene_style_name. */
extern const lw_scene_style *const LW_SCENE_STYLES[];
