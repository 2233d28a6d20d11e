/* The tileset of a level's `tiles`. It depends on nothing else but whether the level has `ground`,
 * so all seeds of a game share it. */
#pragma once

#include "core/rules/drawing/brush.h"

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

/* In a level with `ground`, further looks of each own tile come after all those. They are counted
 * from that tile's `more`, and depend on what it is. */
enum {
    LW_BARE_LOOK,
    LW_OTHER_MARK_LOOK,
    LW_TERRAIN_LOOKS
};
enum {
    LW_INDOOR_LOOK,
    LW_BUILT_WALL_LOOK,
    LW_BUILT_FACE_LOOK,
    LW_DRAWING_LOOKS
};
enum {
    LW_ALONG_ROWS_LOOK,
    LW_BRIDGE_LOOKS
}; /* its first look runs along columns */
enum {
    LW_SLAB_LOOK,
    LW_OBJECT_LOOKS
}; /* to be stretched over a rectangle */

typedef struct lw_tile_art {
    const lw_tileset *tileset;
    const lw_level_tile *by_code[LW_MAX_KINDS];
    int more[LW_MAX_KINDS]; /* by code */
    lw_kinds bridges;
} lw_tile_art;

/* It lives in `arena`, and as long as the level. False when memory runs out. */
bool lw_tile_art_make(lw_tile_art *art, const lw_tile_level *level, lw_arena *arena);

static inline int lw_own_art(int code)
{
    return code - LW_FIRST_OWN_KIND + LW_FIRST_OWN_ART;
}
