/* A wave of enemies, and the geometry of its two layouts. */
#pragma once

#include "core/generators/survival/options.h"

enum {
    LW_NOBODY = LW_UNSET, /* as a parent or a key; JSON has null */
};

typedef enum lw_enemy_kind {
    LW_PLAIN_ENEMY,
    LW_LOCK,
} lw_enemy_kind;

/* Outside a user's own level, an enemy's id is its index. */
typedef struct lw_enemy {
    int id;
    int kind;
    int bonus;
    double angle; /* in lanes, the x coordinate */
    double distance;
    int parent;
    int key;
} lw_enemy;

typedef struct lw_wave {
    int layout;
    double enemy_radius;
    lw_list enemies; /* of lw_enemy */
    lw_list order;   /* of int */
    double difficulty;
} lw_wave;

extern const lw_field LW_WAVE_FIELDS[];

/* Where an enemy is, with the player at the origin, and the unit vector of a shot at it. */
typedef struct lw_bearing {
    lw_point centre;
    lw_point aim;
} lw_bearing;

lw_bearing lw_bearing_of(const lw_wave *wave, const lw_enemy *enemy);

/* Where `other` is for a shot at `target`: x to its side, y along it from the gun. */
static inline lw_point lw_seen_along(const lw_wave *wave, const lw_bearing *target,
                                     const lw_bearing *other)
{
    if (wave->layout == LW_LANES)
        return (lw_point){other->centre.x - target->centre.x, other->centre.y};
    return (lw_point){target->aim.x * other->centre.y - target->aim.y * other->centre.x,
                      target->aim.x * other->centre.x + target->aim.y * other->centre.y};
}

bool lw_wave_draw(const void *wave, lw_arena *arena, lw_picture *picture);
