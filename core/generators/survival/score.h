/* The criteria of a wave. Each function fills its own among `criteria`. */
#pragma once

#include "core/generators/survival/play.h"

/* `balance` and `crossfire`, from where the player must aim. There is a bearing for each enemy. */
void lw_wave_score_aims(const lw_wave *wave, const lw_bearing *bearings, double *criteria);

/* `challenge`, `choice` and `pacing`, from a play that clears the wave. */
void lw_wave_score_play(const lw_wave *wave, const lw_wave_play *play, double wanted,
                        double *criteria);
