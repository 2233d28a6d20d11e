/* The scene generator: top-down tile levels, evolved under an MCDM fitness (Petrovas 2024). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_SCENE_GENERATOR;
