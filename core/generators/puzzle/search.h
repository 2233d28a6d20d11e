/* The puzzle as a search problem. A genome is a chain (chain.h), and every operator cuts one back
 * and grows it again. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_puzzle_create(const lw_run_def *def);
void *lw_puzzle_best(void *run, lw_arena *arena, lw_verdict *verdict);
