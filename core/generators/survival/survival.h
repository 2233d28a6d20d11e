/* Waves for a shooter whose player stands still (Ostrovskis 2018, section 5.2). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_SURVIVAL_GENERATOR;
