/* Says in words which guarantees a puzzle breaks, be it ours or a user's. */
#pragma once

#include "core/generators/puzzle/score.h"

/* Whether the solution pays for just these doors, in their order. */
bool lw_puzzle_opens(const lw_puzzle_analysis *analysis, const lw_list *doors);

/* `doors` has no items where any will do. */
void lw_puzzle_verify(const lw_puzzle_analysis *analysis, const lw_list *doors, int exits,
                      const lw_mcdm *mcdm, lw_verdict *verdict);

/* The generator's `evaluate` and `evaluation_work`. */
bool lw_puzzle_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
double lw_puzzle_evaluation_work(const lw_evaluation_def *def);
