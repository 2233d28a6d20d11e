/* Builds candidate layouts on one ground, and keeps the best. A run reports the ground, the first
 * candidate's zones and its cover as generations 0 to 2, and then each candidate as one more. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
lw_plan lw_shooter_plan(const void *settings);
void *lw_shooter_create(const lw_run_def *def);
const lw_progress *lw_shooter_step(void *run);
void *lw_shooter_best(void *run, lw_arena *arena, lw_verdict *verdict);
