/* Says in words which guarantees a scene breaks. Every level passes through here before it leaves,
 * and so does a user's own. */
#pragma once

#include "core/generators/scene/scoring/score.h"

/* Measures `genome` and judges it against the scorer's settings. */
void lw_scene_verify(lw_scorer *scorer, lw_genome *genome, lw_measures *measures,
                     lw_verdict *verdict);

/* The generator's `evaluate`. */
bool lw_scene_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
