/* A room or a template that was drawn in Tiled, as rows of text. Any thread. */
#pragma once

#include "proto/tiled/files/file.h"

typedef struct lw_room_legend {
    const json_t *symbols; /* for each class that a tile may have, its symbol as a string */
    char blank;            /* for a cell with no tile, or '\0' if each needs one */
    bool is_cropped;       /* the room is its tiles, and not the whole map */
    int most_side;
} lw_room_legend;

/* A cell is the topmost tile that has a class, of any layer, hidden or not. Tile objects and points
 * count as tiles of the cell that their middle is in. Returns a list of rows. */
json_t *lw_tiled_room_read(const lw_game_files *files, const char *path,
                           const lw_room_legend *legend, lw_error *error);
