/* Playing a wave by the thesis's best strategy, which is to make for the nearest bonus. */
#pragma once

#include "core/base/random.h"
#include "core/generators/survival/level.h"

enum {
    LW_ENEMY_WORDS = (LW_MAX_ENEMIES + 63) / 64
};

typedef struct lw_enemy_set {
    uint64_t words[LW_ENEMY_WORDS];
} lw_enemy_set;

/* For each enemy, those that must be destroyed before it. */
typedef struct lw_wave_needs {
    int count;
    lw_enemy_set before[LW_MAX_ENEMIES];
} lw_wave_needs;

static inline void lw_enemy_set_add(lw_enemy_set *set, int id)
{
    set->words[id / 64] |= UINT64_C(1) << id % 64;
}

static inline bool lw_enemy_set_has(const lw_enemy_set *set, int id)
{
    return set->words[id / 64] >> id % 64 & 1;
}

/* Starts `needs` with each enemy's parent and key. More may then be added. */
void lw_wave_needs_of(const lw_enemy *enemies, int count, lw_wave_needs *needs);

/* Adds what those needs need in turn. Returns an enemy that must go before itself, or LW_NOBODY. */
int lw_wave_needs_close(lw_wave_needs *needs);

typedef struct lw_wave_play {
    int order[LW_MAX_ENEMIES];
    double difficulty;
    double mean_targets; /* that are open at a turn, counting no more than LW_AMPLE_TARGETS */
} lw_wave_play;

enum {
    LW_AMPLE_TARGETS = 4
};

/* These two take closed needs, under which the wave can be cleared. */
void lw_wave_play_out(const lw_enemy *enemies, const lw_wave_needs *needs, lw_wave_play *play);

/* Makes enemies bonuses for as long as that brings the difficulty nearer to `wanted`. */
void lw_wave_award_bonuses(lw_enemy *enemies, const lw_wave_needs *needs, double wanted,
                           lw_random *random);
