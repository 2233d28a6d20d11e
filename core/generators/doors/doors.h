/* The doors generator: a grid of rooms to cross by their doors (Alyaseri 2024, chapter 7). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_DOORS_GENERATOR;
