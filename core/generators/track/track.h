/* The track generator: closed race tracks of cubic Bezier segments (Alyaseri 2024, chapter 5). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_TRACK_GENERATOR;
