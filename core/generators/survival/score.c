#include "core/generators/survival/score.h"

#include "core/mcdm/challenge.h"

/* Where an enemy is for the one who aims: a point on the unit circle, or on a line from -1 to 1. */
static void list_aims(const lw_wave *wave, const lw_bearing *bearings, lw_point *aims)
{
    double reach = wave->enemy_radius;
    for (int id = 0; id < wave->enemies.count; id++)
        reach = fmax(reach, fabs(bearings[id].centre.x));
    for (int id = 0; id < wave->enemies.count; id++)
        aims[id] = wave->layout == LW_LANES ? (lw_point){bearings[id].centre.x / reach, 0}
                                            : bearings[id].aim;
}

static double length_of(double x, double y)
{
    return sqrt(x * x + y * y);
}

void lw_wave_score_aims(const lw_wave *wave, const lw_bearing *bearings, double *criteria)
{
    const lw_enemy *enemies = wave->enemies.items;
    lw_point aims[LW_MAX_ENEMIES];
    lw_point total = {0, 0};
    double swing = 0;
    int locks = 0;
    list_aims(wave, bearings, aims);
    for (int id = 0; id < wave->enemies.count; id++) {
        int key = enemies[id].key;
        total = (lw_point){total.x + aims[id].x, total.y + aims[id].y};
        if (key != LW_NOBODY) {
            swing += length_of(aims[id].x - aims[key].x, aims[id].y - aims[key].y) / 2;
            locks++;
        }
    }
    criteria[LW_WAVE_BALANCE] = fmax(1 - length_of(total.x, total.y) / wave->enemies.count, 0);
    criteria[LW_WAVE_CROSSFIRE] = locks > 0 ? fmin(swing / locks, 1) : 0;
}

/* The mean stretch of kills between bonuses, over the longest. */
static double pacing(const lw_wave *wave, const lw_wave_play *play)
{
    const lw_enemy *enemies = wave->enemies.items;
    int stretches = 0;
    int longest = 1;
    for (int turn = 0, stretch = 1; turn < wave->enemies.count; turn++, stretch++) {
        if (enemies[play->order[turn]].bonus || turn == wave->enemies.count - 1) {
            longest = lw_max(longest, stretch);
            stretches++;
            stretch = 0;
        }
    }
    return (double)wave->enemies.count / lw_max(stretches, 1) / longest;
}

void lw_wave_score_play(const lw_wave *wave, const lw_wave_play *play, double wanted,
                        double *criteria)
{
    criteria[LW_WAVE_CHALLENGE] = lw_challenge(play->difficulty, wanted, 0);
    criteria[LW_WAVE_CHOICE] = (play->mean_targets - 1) / (LW_AMPLE_TARGETS - 1);
    criteria[LW_WAVE_PACING] = pacing(wave, play);
}
