/* A platformer level as it leaves the generator. */
#pragma once

#include "core/generators/platformer/options.h"

typedef struct lw_platformer_level {
    int width;
    int height;
    lw_grid rows;
    lw_spot player;
    lw_spot exit;
    lw_list route; /* of lw_spot */
    const char *solution;
    double difficulty;
    int gravity;
    int theme;
} lw_platformer_level;

extern const lw_field LW_PLATFORMER_LEVEL_FIELDS[];
extern const lw_tileset LW_PLATFORMER_TILESET;

/* Judges `rows` and makes a level of a copy of them, in `arena`. NULL when memory runs out. */
lw_platformer_level *lw_platformer_level_make(const lw_platformer_settings *settings,
                                              const lw_grid *rows, int theme, lw_arena *arena,
                                              lw_verdict *verdict);

/* The generator's `draw`. */
bool lw_platformer_draw(const void *level, lw_arena *arena, lw_picture *picture);
