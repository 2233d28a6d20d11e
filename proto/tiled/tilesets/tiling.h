/* Chooses a game's own tiles for a picture's cells and objects. Any thread.
 *
 * One terrain, as a rule the floor, is the background. An edge or corner of a tile has the colour
 * of its cell where every tile that meets there has that colour too, and otherwise the
 * background's. So neighbours always agree, each terrain needs transitions to the background alone,
 * and a wall's art stays within the wall. */
#pragma once

#include "proto/base/allowance.h"
#include "proto/tiled/tilesets/tileset.h"

/* What a level is to be drawn with. */
typedef struct lw_art {
    const lw_game_tileset *tileset;
    json_t *colours; /* for a terrain's name, that of its Wang colour; or NULL */
} lw_art;

enum {
    LW_BACKDROP_LAYER, /* a background that has no colour, and so shows through */
    LW_TERRAIN_LAYER,
    LW_DETAILS_LAYER, /* other terrain that has no colour */
    LW_TILING_LAYERS,
};
extern const char *const LW_TILING_LAYER_NAMES[LW_TILING_LAYERS];

/* Its gids count through the picture's tileset, and on through the game's. */
typedef struct lw_tiling {
    const lw_game_tileset *tileset;
    int zoom;  /* tiles to a cell's side: 2 where the set cannot draw a cell in one */
    int width; /* in tiles */
    int height;
    lw_gid *layers[LW_TILING_LAYERS]; /* NULL for one that is not needed */
    lw_gid *objects;                  /* for each of the picture's */
} lw_tiling;

/* The zoom and the layers depend on the tilesets alone, so they are the same for every seed. It
 * lives in `arena`, and its work comes out of the allowance. */
bool lw_tiling_make(lw_tiling *tiling, const lw_art *art, const lw_picture *picture,
                    const char *seed, lw_allowance *allowance, lw_arena *arena, lw_error *error);
