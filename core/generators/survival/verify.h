/* Checks a wave's guarantees from its positions, and scores it. Every candidate passes through
 * here, and so does a user's own wave. */
#pragma once

#include "core/generators/survival/play.h"

/* Ids are indices. `names` gives the ids to use in messages, or is NULL for the same. Fills `play`
 * if the verdict is playable. */
void lw_wave_verify(const lw_survival_settings *settings, const lw_wave *wave, const int *names,
                    lw_wave_play *play, lw_verdict *verdict);

bool lw_wave_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
