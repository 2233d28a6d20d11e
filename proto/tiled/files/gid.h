/* Tiled's number for a tile in a map: counted from 1 through its tilesets, with flips on top. */
#pragma once

#include <stdint.h>

typedef uint32_t lw_gid;

enum {
    LW_GID_FLIP_SHIFT = 29,
    LW_GID_TILE_MASK = (1 << 28) - 1, /* the bit between is a hexagonal map's */
};

static inline int lw_gid_tile(lw_gid gid)
{
    return (int)(gid & LW_GID_TILE_MASK);
}

/* A set of LW_FLIP_ bits. */
static inline unsigned lw_gid_flips(lw_gid gid)
{
    return gid >> LW_GID_FLIP_SHIFT;
}
