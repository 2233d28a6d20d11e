/* Lines of sight. A wall hides two cells from each other if the line between their centres passes
 * through its inside; to touch its corner is not enough. One thread at a time. */
#pragma once

#include "core/base/effort.h"
#include "core/rules/analysis/tilemap.h"

bool lw_is_hidden(const lw_tilemap *map, int from, int to);

/* A level's walls and some of its tiles, by rows and again by columns, so that a look in any
 * direction reads whole lines of memory. */
typedef struct lw_sight {
    int width;
    int height;
    uint8_t *rows;
    uint8_t *columns;
    lw_effort *effort;
} lw_sight;

/* `effort` must outlive it. False when `arena` runs out. */
bool lw_sight_init(lw_sight *sight, lw_spot size, lw_effort *effort, lw_arena *arena);

/* Takes the walls of a tilemap of that size, and none of its other tiles. */
void lw_sight_load_walls(lw_sight *sight, const lw_tilemap *map);

void lw_sight_put(lw_sight *sight, lw_spot spot, int kind);

/* Whether any other cell of `kind` is in sight. The time grows with the rows that are in view and
 * the shadows across them, however many cells the kind has. */
bool lw_sight_finds(const lw_sight *sight, lw_spot from, int kind);
