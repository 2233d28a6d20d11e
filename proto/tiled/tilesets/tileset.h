/* A game's own tileset, as Tiled saved it. Once read it never changes, and any thread may use it.
 */
#pragma once

#include "proto/base/id.h"
#include "proto/raster/raster.h"
#include "proto/tiled/files/file.h"
#include "proto/tiled/tilesets/wang_set.h"

typedef struct lw_game_tile {
    const char *class; /* or NULL */
    double probability;
} lw_game_tile;

typedef struct lw_game_tileset {
    lw_arena arena;
    const char *name;
    lw_id digest;     /* of all that shows in an export */
    json_t *embedded; /* as a map holds it, but for its name and first gid */

    /* A collection of single images has no image and no tiles here, and cannot be drawn with. */
    lw_buffer png;
    lw_canvas image;
    lw_spot tile_size;
    int margin;
    int spacing;
    int columns;
    int count;
    lw_game_tile *tiles;

    lw_wang_set *sets;
    int set_count;
    bool prefers_unflipped;
} lw_game_tileset;

/* Reads the file and its image into a zeroed tileset, which the caller clears whatever the result.
 * `name` must outlive it. */
bool lw_game_tileset_read(lw_game_tileset *tileset, const char *name, const lw_game_files *files,
                          const char *path, lw_error *error);

void lw_game_tileset_clear(lw_game_tileset *tileset);

/* Where a tile is in the image. */
lw_rect lw_game_tile_rect(const lw_game_tileset *tileset, int tile);

/* The names of the colours of all its Wang sets, each once. */
json_t *lw_game_tileset_colours(const lw_game_tileset *tileset);

/* Likewise the classes of its tiles. */
json_t *lw_game_tileset_classes(const lw_game_tileset *tileset);
