/* Side-view levels built from a maze of rooms (Ostrovskis 2018). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_PLATFORMER_GENERATOR;
