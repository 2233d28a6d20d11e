/* The track as a search problem. A genome is a list of genes (genes.h), which a style lays out as
 * a lap. */
#pragma once

#include "core/generator.h"

/* The generator's operations of these names. */
void *lw_track_create(const lw_run_def *def);
void *lw_track_best(void *run, lw_arena *arena, lw_verdict *verdict);
