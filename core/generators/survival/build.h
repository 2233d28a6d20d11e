/* Builds candidate waves, and keeps the best. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_survival_create(const lw_run_def *def);
const lw_progress *lw_survival_step(void *run);
void *lw_survival_best(void *run, lw_arena *arena, lw_verdict *verdict);
