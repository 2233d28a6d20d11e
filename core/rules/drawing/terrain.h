/* How terrain looks in a level that has `ground`. Its name may suggest a motif, such as trees. */
#pragma once

#include "core/rules/drawing/brush.h"

/* Cells take turns among these, so that no pattern repeats. */
typedef enum lw_terrain_mark {
    LW_NO_MARK,
    LW_FIRST_MARK,
    LW_SECOND_MARK,
} lw_terrain_mark;

typedef struct lw_terrain_style {
    lw_colour base;     /* beneath its marks */
    lw_colour edge;     /* of the line round it, or 0 for none */
    int marked_percent; /* of its cells */
} lw_terrain_style;

lw_terrain_style lw_terrain_style_of(const lw_level_tile *tile);

/* One cell of it, within the unit square. */
void lw_terrain_draw(lw_sketch *art, const lw_level_tile *tile, lw_terrain_mark mark);
