/* What a request for an arena holds. Lengths are in metres. */
#pragma once

#include "core/generator.h"

enum {
    LW_SHOOTER_MOST_CELLS = 1000,
    LW_SHOOTER_MOST_OUTLINE_POINTS = 64,
    LW_SHOOTER_MOST_SQUADS = 32,
    LW_SHOOTER_MOST_OWN_PROPS = 16,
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

typedef enum lw_enemy_movement {
    LW_FLANKING,
    LW_PASSIVE,
    LW_SLOW_PUSH,
    LW_CAUTIOUS,
    LW_RUSHING,
} lw_enemy_movement;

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

typedef enum lw_shooter_zone {
    LW_ZONE_CHOKE,
    LW_ZONE_SNIPER,
    LW_ZONE_GALLERY,
    LW_ZONE_ALTERNATIVE,
    LW_ZONE_BATTLE,
    LW_ZONE_START,
    LW_ZONE_END,
    LW_ZONE_FORTRESS,
    LW_ZONE_BLOCKED,
    LW_ZONES,
    LW_QUOTA_ZONES = LW_ZONE_BATTLE, /* the zones before it have quotas */
} lw_shooter_zone;

typedef struct lw_prop_size {
    double length, width, height;
} lw_prop_size;

typedef struct lw_own_prop {
    const char *name;
    lw_prop_size size;
    lw_list zones; /* of int; with none, those at floor level that have cover */
    double weight;
} lw_own_prop;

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
    lw_list path;    /* likewise */
    int lattice;
    double irregularity;
    double enclosure;
    double cover;
    lw_list props; /* a dictionary of lw_own_prop */
    int stock_props;
    int candidates;
    int method;
    double weights[LW_SHOOTER_CRITERIA];
} lw_shooter_settings;

extern const char *const LW_ENEMY_NAMES[];
extern const char *const LW_ZONE_NAMES[];
extern const lw_field LW_SHOOTER_OPTIONS[];
extern const lw_field LW_SHOOTER_CRITERIA_FIELDS[];
extern const lw_preset LW_SHOOTER_PRESETS[];

void lw_shooter_derive(void *untyped_settings, const void *untyped_preset);
bool lw_shooter_check(const void *untyped_settings, lw_error *error);

/* The part of the check that bears on evaluating a level, too: that each enemy has a type. */
bool lw_shooter_check_enemies(const lw_shooter_settings *settings, lw_error *error);

/* One enemy, of which all follows from its type. */
lw_squad lw_squad_of(int type);

static inline bool lw_zone_takes_spawns(lw_shooter_zone zone)
{
    return zone != LW_ZONE_START && zone != LW_ZONE_END && zone != LW_ZONE_FORTRESS &&
           zone != LW_ZONE_BLOCKED;
}
