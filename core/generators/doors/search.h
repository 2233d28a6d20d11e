/* The door map as a search problem. A genome is the map itself, a byte for each room. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_doors_create(const lw_run_def *def);
void *lw_doors_best(void *run, lw_arena *arena, lw_verdict *verdict);
