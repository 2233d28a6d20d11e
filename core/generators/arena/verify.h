/* Says in words which guarantees an arena breaks. Every level passes through here before it leaves,
 * and so does a user's own. */
#pragma once

#include "core/generators/arena/layout/layout.h"

/* The guarantees that building does not settle, which are quick enough to check for each candidate.
 */
void lw_shooter_verify_layout(const lw_shooter_layout *layout, lw_verdict *verdict);

/* The guarantees that can be read from a finished level, for a walker of this radius. It sets
 * `playable`. Every index in the level is in range, and every cell has three corners or more. */
bool lw_shooter_verify(const lw_shooter_level *level, double radius, const lw_stop *stop,
                       lw_verdict *verdict, lw_error *error);

/* The generator's `evaluate` and `evaluation_work`. */
bool lw_shooter_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
double lw_shooter_evaluation_work(const lw_evaluation_def *def);
