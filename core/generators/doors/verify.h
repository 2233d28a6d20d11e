/* Says in words which guarantees a door map breaks, be it ours or a user's. */
#pragma once

#include "core/generators/doors/map.h"

/* Fills a zeroed verdict, and leaves the walk from the start in the grid. */
void lw_doors_verify(lw_door_grid *grid, const uint8_t *map, lw_verdict *verdict);

/* The generator's `evaluate`. */
bool lw_doors_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
