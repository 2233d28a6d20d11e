/* The scene as a search problem. A genome is the grid itself (genome.h), and operators/ has the
 * ways to build and change one. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_scene_create(const lw_run_def *def);
void *lw_scene_best(void *run, lw_arena *arena, lw_verdict *verdict);
