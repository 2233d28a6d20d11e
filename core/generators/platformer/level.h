/* A platformer level as it leaves the generator. */
#pragma once

#include "core/generators/platformer/rooms/uses.h"
#include "core/generators/platformer/verify.h"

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

    /* Each is unset unless the request uses its option. */
    int player_height;
    int breakable;
    lw_list placements; /* of lw_template_use */
} lw_platformer_level;

extern const lw_field LW_PLATFORMER_LEVEL_FIELDS[];
extern const lw_tileset LW_PLATFORMER_TILESET;

/* A level of a copy of `rows`, in `arena`, or NULL when memory runs out. `analysis` is theirs. */
lw_platformer_level *lw_platformer_level_make(const lw_platformer_analysis *analysis,
                                              const lw_grid *rows, const lw_template_uses *uses,
                                              int theme, lw_arena *arena);

/* The generator's `draw`. */
bool lw_platformer_draw(const void *level, lw_arena *arena, lw_picture *picture);
