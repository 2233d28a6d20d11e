/* Rules of every type, drawn at random for a tile among others. See games.h for why they must not
 * change. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* What a level offers a game. */
typedef struct game_setting {
    int side;  /* of a square of as many cells */
    int order; /* of its symmetry: 1, 2 or 4 */
    int body;
    const char *symmetry;
    bool is_open; /* it has no passage for a lock */
    bool is_dungeon;
} game_setting;

typedef enum tile_class {
    ANY_TILE,
    OBJECT_TILE,
    TERRAIN_TILE,
    OPEN_TERRAIN_TILE, /* one that does not block */
    COUNTED_TILE,      /* any but a fill */
    LOCK_TILE,
    START_TILE,
    GOAL_TILE,
} tile_class;

/* The name of one of `tiles`, which owns it, or NULL if none is of that class. */
const char *random_tile_name(lw_random *random, const json_t *tiles, tile_class class);

/* A new rule for the tile `name` of `tiles`, which has a fair chance to be satisfiable. */
json_t *random_shaped_rule(lw_random *random, const game_setting *setting, const json_t *tiles,
                           const char *name);
