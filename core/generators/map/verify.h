/* The verdict on a finished map, be it ours or a user's. */
#pragma once

#include "core/generators/map/score.h"

/* Leaves the scorer's judge bound to the tilemap, whose walls have been measured. `pins` are in its
 * layout. */
void lw_map_verify(lw_map_scorer *scorer, lw_tilemap *map, const lw_wall_measures *walls,
                   const uint8_t *pins, lw_verdict *verdict);

/* The generator's `evaluate` and `evaluation_work`. */
bool lw_map_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
double lw_map_evaluation_work(const lw_evaluation_def *def);
