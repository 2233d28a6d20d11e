/* The map generator: a top-down level of a given size that holds a game's own tiles under its own
 * rules. It makes the walls; core/rules puts the tiles among them and verifies the result. */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_MAP_GENERATOR;
