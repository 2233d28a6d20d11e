/* Sliding puzzles of points and doors (Ostrovskis 2018, section 5.3). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_PUZZLE_GENERATOR;
