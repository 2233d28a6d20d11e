/* Shooter levels shaped for the enemies that fight in them (Artemyev 2024). */
#pragma once

#include "core/generator.h"

extern const lw_generator LW_SHOOTER_GENERATOR;
