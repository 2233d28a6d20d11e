/* What a request for an arena holds. Lengths are in metres. */
#pragma once

#include "core/generator.h"

enum {
    LW_SHOOTER_MOST_CELLS = 1000,
    LW_SHOOTER_MOST_OUTLINE_POINTS = 64,
    LW_SHOOTER_MOST_SQUADS = 32,
};

typedef enum lw_enemy_type {
    LW_GRUNT,
    LW_ELITE,
    LW_GRENADIER,
    LW_SNIPER,
    LW_SUICIDE,
    LW_SWARM,
    LW_BERSERKER,
    LW_SACRIFICIAL,
    LW_SUMMONER,
    LW_TURRET,
    LW_SHIELDED,
    LW_SUPPORT,
    LW_ENEMY_TYPES,
} lw_enemy_type;

typedef enum lw_movement {
    LW_FLANKING,
    LW_PASSIVE,
    LW_SLOW_PUSH,
    LW_CAUTIOUS,
    LW_RUSHING,
} lw_movement;

typedef enum lw_statistic {
    LW_STAT_SPEED,
    LW_STAT_MOVE_FREQUENCY,
    LW_STAT_ATTACK_RATE,
    LW_STAT_DAMAGE,
    LW_STAT_ACCURACY,
    LW_STAT_HEALTH,
    LW_STAT_ARMOUR,
    LW_STAT_SPECIAL,
    LW_STAT_SIZE,
    LW_STATISTICS,
} lw_statistic;

/* Enemies of one kind. What is LW_UNSET follows from the type. */
typedef struct lw_squad {
    int type;
    int count;
    int movement;
    double statistics[LW_STATISTICS];
    double efficiency;
} lw_squad;

typedef enum lw_shooter_shape {
    LW_SHAPE_DISC,
    LW_SHAPE_RING,
    LW_SHAPE_STRAIGHT,
    LW_SHAPE_WINDING,
    LW_SHAPE_CUSTOM,
    LW_SHAPE_AUTO,
} lw_shooter_shape;

typedef enum lw_shooter_lattice {
    LW_LATTICE_HEXAGONAL,
    LW_LATTICE_SQUARE,
} lw_shooter_lattice;

typedef enum lw_shooter_criterion {
    LW_SHOOTER_QUOTA_USE,
    LW_SHOOTER_SIGHT_LINES,
    LW_SHOOTER_COVER,
    LW_SHOOTER_ROUTE_LENGTH,
    LW_SHOOTER_CRITERIA,
} lw_shooter_criterion;

typedef struct lw_shooter_settings {
    lw_list enemies; /* of lw_squad */
    int roster;
    int adapt;
    int cells;
    double cell_size;
    int shape;
    lw_list outline; /* of lw_point */
    int lattice;
    double irregularity;
    double cover;
    int candidates;
    int method;
    double weights[LW_SHOOTER_CRITERIA];
} lw_shooter_settings;

extern const char *const LW_ENEMY_NAMES[];
extern const lw_field LW_SHOOTER_OPTIONS[];
extern const lw_field LW_SHOOTER_CRITERIA_FIELDS[];
extern const lw_preset LW_SHOOTER_PRESETS[];

void lw_shooter_derive(void *untyped_settings, const void *untyped_preset);
bool lw_shooter_check(const void *untyped_settings, lw_error *error);
