/* A door map as it leaves the generator. */
#pragma once

#include "core/generators/doors/map.h"

typedef struct lw_doors_level {
    int width;
    int height;
    lw_list cells; /* of lists of int */
    lw_grid rows;
    lw_spot start;
    lw_spot end;
    lw_list route; /* of lw_spot */
} lw_doors_level;

/* Indexed by room. */
#define LW_DOORS_ALPHABET "0123456789ABCDEF"

extern const lw_field LW_DOORS_LEVEL_FIELDS[];
extern const lw_tileset LW_DOORS_TILESET;

/* The grid's last walk must be of `map`, from the start. NULL when memory runs out. */
lw_doors_level *lw_doors_level_make(const lw_door_grid *grid, const uint8_t *map, lw_arena *arena);

/* The generator's `draw`. */
bool lw_doors_draw(const void *level, lw_arena *arena, lw_picture *picture);
