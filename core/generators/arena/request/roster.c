/* The weights, likings and effects are the thesis's tables 2 to 5. Its table 1 gives statistics in
 * words; the numbers for those, and the radii, are ours. */
#include "core/generators/arena/request/roster.h"

#include <math.h>

#define VERY_LOW 0.1
#define LOW 0.25
#define MEDIUM 0.5
#define HIGH 0.75
#define VERY_HIGH 1.0

/* Sums that are equal on paper may differ by rounding. */
static const double TOLERANCE = 1e-9;

/* Without a roster to go by, each zone gets one cell in so many. */
enum {
    CELLS_PER_NEUTRAL_QUOTA = 10
};

static const double STATISTICS[LW_ENEMY_TYPES][LW_STATISTICS] = {
    [LW_GRUNT] = {MEDIUM, MEDIUM, MEDIUM, LOW, LOW, LOW, 0, 0, 0.5},
    [LW_ELITE] = {MEDIUM, MEDIUM, MEDIUM, MEDIUM, MEDIUM, MEDIUM, LOW, 0, 0.55},
    [LW_GRENADIER] = {MEDIUM, MEDIUM, LOW, HIGH, MEDIUM, LOW, LOW, 0, 0.5},
    [LW_SNIPER] = {LOW, LOW, LOW, HIGH, VERY_HIGH, LOW, 0, 0, 0.5},
    [LW_SUICIDE] = {HIGH, HIGH, LOW, MEDIUM, HIGH, LOW, 0, 0, 0.5},
    [LW_SWARM] = {HIGH, HIGH, MEDIUM, LOW, HIGH, VERY_LOW, 0, 0, 0.3},
    [LW_BERSERKER] = {HIGH, HIGH, MEDIUM, HIGH, HIGH, HIGH, HIGH, 0, 0.8},
    [LW_SACRIFICIAL] = {MEDIUM, MEDIUM, MEDIUM, LOW, LOW, LOW, 0, MEDIUM, 0.5},
    [LW_SUMMONER] = {LOW, LOW, 0, 0, 0, MEDIUM, 0, HIGH, 0.6},
    [LW_TURRET] = {0, 0, MEDIUM, HIGH, HIGH, HIGH, HIGH, 0, 0.7},
    [LW_SHIELDED] = {LOW, LOW, MEDIUM, HIGH, MEDIUM, MEDIUM, HIGH, 0, 0.65},
    [LW_SUPPORT] = {MEDIUM, MEDIUM, 0, 0, 0, LOW, 0, MEDIUM, 0.5},
};

typedef struct nature {
    double mobility, attack, protection, special; /* weights in its efficiency */
    double arena_liking;
    double effects[LW_QUOTA_ZONES];
    lw_enemy_movement movement;
} nature;

static const nature NATURES[LW_ENEMY_TYPES] = {
    [LW_GRUNT] = {1, 1, 1, 0, 0.5, {0, 0, 0, 0}, LW_SLOW_PUSH},
    [LW_ELITE] = {1, 1, 1, 0, 0.5, {0, 0, 0, 0}, LW_SLOW_PUSH},
    [LW_GRENADIER] = {1, 1, 1, 0, 0.35, {1, 0.5, 0.5, 0}, LW_SLOW_PUSH},
    [LW_SNIPER] = {1.3, 1.5, 1, 0, 0.3, {0.5, 1, 1, 0}, LW_PASSIVE},
    [LW_SUICIDE] = {0.8, 0.2, 1.3, 0, 0.8, {-1, 0, 0, 0}, LW_RUSHING},
    [LW_SWARM] = {0.6, 0.4, 1.3, 0, 0.6, {-0.5, 0, 0, 0}, LW_RUSHING},
    [LW_BERSERKER] = {1.5, 1.5, 1.5, 0, 0.5, {-0.5, 0, 0, 0}, LW_RUSHING},
    [LW_SACRIFICIAL] = {1.1, 0.9, 0.8, 1.3, 0.75, {0, 0, 0, 0}, LW_RUSHING},
    [LW_SUMMONER] = {0.5, 0.5, 1.3, 2, 0.5, {0, 0, 0, 0}, LW_SLOW_PUSH},
    [LW_TURRET] = {0.2, 1.7, 1.5, 0, 0.3, {1, 0.5, 0.5, 0}, LW_PASSIVE},
    [LW_SHIELDED] = {1.1, 0.8, 2, 0, 0.2, {1, 0, 0, -1}, LW_SLOW_PUSH},
    [LW_SUPPORT] = {1.3, 0, 1.5, 1.5, 0.5, {0, 0, 0, 0}, LW_SLOW_PUSH},
};

static const double MOVEMENT_EFFECTS[][LW_QUOTA_ZONES] = {
    [LW_FLANKING] = {-0.5, 0, 0, 1}, [LW_PASSIVE] = {0, 1, 1, -1}, [LW_SLOW_PUSH] = {0.5, 0, 0, -1},
    [LW_CAUTIOUS] = {0, 1, 1, 0.5},  [LW_RUSHING] = {0, 0, 0, 0},
};

static double statistic(const lw_squad *squad, lw_statistic which)
{
    double given = squad->statistics[which];
    return given == LW_UNSET ? STATISTICS[squad->type][which] : given;
}

double lw_squad_radius(const lw_squad *squad)
{
    return statistic(squad, LW_STAT_SIZE);
}

double lw_squad_effect(const lw_squad *squad, lw_shooter_zone zone)
{
    const nature *kind = &NATURES[squad->type];
    int movement = squad->movement == LW_UNSET ? (int)kind->movement : squad->movement;
    return kind->effects[zone] + MOVEMENT_EFFECTS[movement][zone];
}

static double efficiency(const lw_squad *squad)
{
    if (squad->efficiency != LW_UNSET)
        return squad->efficiency;
    const nature *weights = &NATURES[squad->type];
    double mobility = statistic(squad, LW_STAT_SPEED) * statistic(squad, LW_STAT_MOVE_FREQUENCY);
    double attack = statistic(squad, LW_STAT_ATTACK_RATE) * statistic(squad, LW_STAT_DAMAGE) *
                    statistic(squad, LW_STAT_ACCURACY);
    double protection = (statistic(squad, LW_STAT_HEALTH) + statistic(squad, LW_STAT_ARMOUR)) /
                        (1 + statistic(squad, LW_STAT_SIZE));
    return weights->mobility * mobility + weights->attack * attack +
           weights->protection * protection + weights->special * statistic(squad, LW_STAT_SPECIAL);
}

/* The formula can ask for more cells than exist, so together the quotas get half at most. */
static void share_out(const double *wanted, double total, int cells, int *quotas)
{
    double asked = 0;
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++)
        asked += fmax(wanted[zone], 0);
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++) {
        if (wanted[zone] > 0)
            quotas[zone] = (int)(cells * wanted[zone] / fmax(total, 2 * asked) + TOLERANCE);
    }
}

lw_demands lw_roster_demands(const lw_shooter_settings *settings)
{
    const lw_squad *squads = settings->enemies.items;
    lw_demands demands = {0};
    double total = 0;
    double for_arena = 0;
    double wanted[LW_QUOTA_ZONES] = {0};
    for (int i = 0; i < settings->enemies.count; i++) {
        double say = squads[i].count * efficiency(&squads[i]);
        total += say;
        for_arena += say * NATURES[squads[i].type].arena_liking;
        for (int zone = 0; zone < LW_QUOTA_ZONES; zone++)
            wanted[zone] += say * lw_squad_effect(&squads[i], (lw_shooter_zone)zone);
        demands.enemies += squads[i].count;
        demands.radius = fmax(demands.radius, lw_squad_radius(&squads[i]));
    }
    if (settings->adapt) {
        demands.corridor = total - for_arena > for_arena + TOLERANCE * total;
        share_out(wanted, total, settings->cells, demands.quotas);
    } else {
        for (int zone = 0; zone < LW_QUOTA_ZONES; zone++)
            demands.quotas[zone] = settings->cells / CELLS_PER_NEUTRAL_QUOTA;
    }
    return demands;
}
