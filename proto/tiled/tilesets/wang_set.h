/* A Wang set: tiles labelled with the colour that they show at each edge and corner. */
#pragma once

#include "core/base/arena.h"
#include "core/grid/cell.h"
#include "proto/base/json.h"
#include "proto/tiled/files/gid.h"

/* A tile has eight places, clockwise from its top edge. The odd ones are corners. */
enum {
    LW_WANG_PLACES = 8,
    LW_WANG_EDGES = 0x55,
    LW_WANG_CORNERS = 0xaa,
};
static const lw_spot LW_WANG_STEPS[LW_WANG_PLACES] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                                      {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

/* A byte for each place, the first lowest: a colour counted from 1, or 0 for none. */
typedef uint64_t lw_wang_id;

typedef struct lw_wang_tile {
    lw_wang_id id;
    lw_gid tile; /* counted from 0 within its tileset */
} lw_wang_tile;

typedef struct lw_wang_set {
    const char *name;
    unsigned places; /* a bit for each that the set colours */
    const json_t *colours;
    lw_wang_tile *tiles; /* by id, and flipped ones last */
    int tile_count;
} lw_wang_set;

/* Reads `json`, into which the set then points. `flip_sets` has a bit for each set of flips that
 * the tileset allows, and a tile is entered under each. */
bool lw_wang_set_read(lw_wang_set *set, const json_t *json, int tile_count, unsigned flip_sets,
                      lw_arena *arena, lw_error *error);

/* The first tile with this id, and in `count` how many there are. */
const lw_wang_tile *lw_wang_tiles(const lw_wang_set *set, lw_wang_id id, int *count);

/* The colour of this name in any letter case, or 0. */
int lw_wang_colour_named(const lw_wang_set *set, const char *name);

const char *lw_wang_colour_name(const lw_wang_set *set, int colour);
