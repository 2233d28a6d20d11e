/* Rooms laid out to a graph, from templates, and then furnished by a game's tiles and rules. */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_DUNGEON_GENERATOR;
