/* The generator's operations of these names: a run, from a graph to a furnished level. */
#pragma once

#include "core/generator.h"

lw_plan lw_dungeon_plan(const void *settings);
void *lw_dungeon_create(const lw_run_def *def);
const lw_progress *lw_dungeon_step(void *run);
void *lw_dungeon_best(void *run, lw_arena *arena, lw_verdict *verdict);
void lw_dungeon_destroy(void *run);
