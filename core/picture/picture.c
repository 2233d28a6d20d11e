#include "core/picture/picture.h"

#include <string.h>

const lw_tile_class *lw_tile_class_of(const lw_tileset *tileset, int tile)
{
    static const lw_tile_class INERT = {0};
    for (const lw_tile_class *each = tileset->classes; each && each->name; each++) {
        if (strcmp(each->name, tileset->tiles[tile].name) == 0)
            return each;
    }
    return &INERT;
}

int lw_sprite_turns(const lw_sprite *sprite)
{
    return lw_opposite(sprite->facing);
}

const char *lw_sprite_facing_name(const lw_sprite *sprite)
{
    static const char *const NAMES[LW_DIRECTIONS] = {"north", "east", "south", "west"};
    return NAMES[sprite->facing];
}
