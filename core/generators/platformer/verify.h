/* Proves and scores finished tiles. Every level passes through here before it leaves, and so does
 * a user's own. It knows nothing of rooms. */
#pragma once

#include "core/generators/platformer/movement/route.h"

typedef struct lw_platformer_analysis {
    const lw_platformer_settings *settings;
    lw_mcdm mcdm;
    lw_platformer_mover mover;
    lw_route_finder route;

    /* Of the last level judged. Without a way to the finish, the route has no moves. */
    int start;
    int finish;
    int route_cells;
    double difficulty;
    bool needs_regrowth; /* the route stands on a block that it has broken */
} lw_platformer_analysis;

/* For levels of the size of `rows`. It lives in `arena`; false when memory runs out. */
bool lw_platformer_analysis_init(lw_platformer_analysis *analysis,
                                 const lw_platformer_settings *settings, const lw_grid *rows,
                                 lw_arena *arena);

/* Judging has two halves, so that a run can pause between them. The first takes a zeroed verdict
 * and records broken guarantees; the second finds the route and scores. */
void lw_platformer_verify(lw_platformer_analysis *analysis, const lw_grid *rows,
                          lw_verdict *verdict);
void lw_platformer_score(lw_platformer_analysis *analysis, const lw_grid *rows,
                         lw_verdict *verdict);

/* All three in one call, which `stop` cuts short. False when memory runs out. */
bool lw_platformer_analyse(lw_platformer_analysis *analysis, const lw_platformer_settings *settings,
                           const lw_grid *rows, const lw_stop *stop, lw_arena *arena,
                           lw_verdict *verdict);

/* The generator's `evaluate` and `evaluation_work`. */
bool lw_platformer_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
double lw_platformer_evaluation_work(const lw_evaluation_def *def);
