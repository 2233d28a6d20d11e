/* Artwork for tiles that a request defines. What a tile does decides its outline, and its symbol or
 * name gives it a letter, so nothing is told by hue alone. */
#pragma once

#include "core/picture/sketch.h"
#include "core/rules/level/level.h"

/* Where each tile is in the tileset. The request's own follow in the order of their codes. */
enum {
    LW_FLOOR_ART,
    LW_SHADED_FLOOR_ART, /* just south of a wall */
    LW_CORRIDOR_ART,
    LW_SHADED_CORRIDOR_ART,
    LW_WALL_ART,
    LW_WALL_FACE_ART, /* just north of an open cell */
    LW_ROCK_ART,      /* beside no open cell */
    LW_FIRST_OWN_ART,
};

/* The tileset of a level's `tiles`, in `arena`; or NULL when that runs out. */
const lw_tileset *lw_tile_art_make(const lw_list *tiles, lw_arena *arena);
