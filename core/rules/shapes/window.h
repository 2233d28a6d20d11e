/* Whether a change to a part of a level leaves the player's body every way that it had. It looks
 * only at a window round the change, so it refuses some that a way further round would allow. */
#pragma once

#include "core/rules/analysis/tilemap.h"

enum {
    LW_WIDEST_WINDOW = 64
};

/* A bit for each walkable cell of a rectangle, which may reach beyond the level. */
typedef struct lw_window {
    lw_rect rect;
    uint64_t rows[LW_WIDEST_WINDOW + 2]; /* with an empty one above and below */
} lw_window;

void lw_window_read(lw_window *window, const lw_tilemap *map, lw_kinds blocking, lw_rect rect);

/* A spot outside it is passed over. */
void lw_window_set(lw_window *window, lw_spot spot, bool is_walkable);
bool lw_window_has(const lw_window *window, lw_spot spot);

/* The two must be alike in the `side` outermost rows and columns, that being the body's side. */
bool lw_window_keeps_reach(const lw_window *before, const lw_window *after, int side);
