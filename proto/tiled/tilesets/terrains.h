/* Matches the terrains of a picture with the Wang colours of a game's tileset. */
#pragma once

#include "proto/tiled/tilesets/tiling.h"

enum {
    LW_FLOOR_TERRAIN,
    LW_WALL_TERRAIN,
    LW_MOST_TERRAINS = UINT8_MAX + 1,
};

typedef struct lw_terrain_look {
    const char *name; /* NULL for the wall of a picture that has none */
    const char *class;
    int colour; /* 0 for none */
} lw_terrain_look;

typedef struct lw_terrain_looks {
    const lw_wang_set *set; /* the one with most of their colours; empty if none has any */
    lw_terrain_look list[LW_MOST_TERRAINS];
    int count;
    uint8_t
        of_tile[UINT8_MAX + 1]; /* for each tile of the picture's layer, its place in the list */
} lw_terrain_looks;

/* Refuses a picture that has no floor, and names in `art` that mean nothing. */
bool lw_terrains_match(lw_terrain_looks *looks, const lw_art *art, const lw_picture *picture,
                       lw_error *error);

/* Fails, saying that `colour`, which was wanted for `terrain`, is not among those there are. */
bool lw_refuse_colour(const lw_art *art, const char *terrain, const char *colour, lw_error *error);
