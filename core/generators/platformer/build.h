/* Builds candidate levels, and keeps the best. Each is given more or less danger than the last, by
 * how far that one missed the wanted difficulty. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_platformer_create(const lw_run_def *def);
const lw_progress *lw_platformer_step(void *run);
void *lw_platformer_best(void *run, lw_arena *arena, lw_verdict *verdict);
