/* The platformer's tiles and options. */
#pragma once

#include "core/fields/bounds.h"
#include "core/generator.h"

#define LW_PLATFORMER_ALPHABET ".#^THPE$e"
#define LW_ROOM_ALPHABET ".#^TH$e?!~*"
#define LW_SIDE_LETTERS "NESW" /* in the order of a maze's directions */

enum {
    LW_AIR = '.',
    LW_BLOCK = '#',
    LW_DEADLY = '^',
    LW_TRAMPOLINE = 'T',
    LW_LADDER = 'H',
    LW_START = 'P',
    LW_FINISH = 'E',
    LW_BONUS = '$',
    LW_ENEMY = 'e',

    /* Only in templates. */
    LW_MAYBE_BLOCK = '?',
    LW_MAYBE_SPIKES = '!',
    LW_MAYBE_PIT = '~',
    LW_MAYBE_BONUS = '*',
};

enum {
    LW_ROOM_SIDE = 10,
    LW_ROOM_CELLS = LW_ROOM_SIDE * LW_ROOM_SIDE,
    LW_MOST_ROOMS_ACROSS = 48,
    LW_MOST_ROOMS = 256,
    LW_MOST_OWN_TEMPLATES = 64,
    LW_LONGEST_JUMP = 8, /* up, and sideways */
    LW_TALLEST_PLAYER = 3,
    LW_PLATFORMER_THEMES = 3,
};

typedef enum lw_platformer_criterion {
    LW_PLATFORMER_CHALLENGE,
    LW_PLATFORMER_ROUTE,
    LW_PLATFORMER_VARIETY,
    LW_PLATFORMER_PACING,
    LW_PLATFORMER_DETOUR,
    LW_PLATFORMER_ACCESS,
    LW_PLATFORMER_CRITERIA,
} lw_platformer_criterion;

typedef struct lw_physics {
    int jump_height;
    int jump_distance;
    int trampoline_height;
    int height; /* of the player, in cells */
} lw_physics;

typedef struct lw_room_grid {
    int columns;
    int rows;
} lw_room_grid;

typedef struct lw_own_template {
    lw_grid rows;
    const char *openings; /* or NULL */
    double difficulty;
    lw_bounds uses;
} lw_own_template;

typedef struct lw_platformer_settings {
    lw_room_grid rooms;
    double difficulty;
    int gravity;
    int breakable;
    lw_physics physics;
    lw_list templates; /* of lw_own_template */
    int stock;
    int obstacles;
    int theme; /* or LW_UNSET */
    int candidates;
    int method;
    double weights[LW_PLATFORMER_CRITERIA];
} lw_platformer_settings;

extern const char *const LW_PLATFORMER_THEME_NAMES[];
extern const lw_field LW_PLATFORMER_OPTIONS[];
extern const lw_field LW_PLATFORMER_CRITERIA_FIELDS[];
extern const lw_preset LW_PLATFORMER_PRESETS[];

/* The generator's operations of these names. */
void lw_platformer_derive(void *settings, const void *preset);
lw_plan lw_platformer_plan(const void *settings);

/* Seen from above, every player takes one cell. */
static inline int lw_player_height(const lw_platformer_settings *settings)
{
    return settings->gravity ? settings->physics.height : 1;
}

static inline bool lw_is_solid(char tile)
{
    return tile == LW_BLOCK || tile == LW_TRAMPOLINE;
}

static inline bool lw_is_clear(char tile)
{
    return !lw_is_solid(tile) && tile != LW_DEADLY;
}
