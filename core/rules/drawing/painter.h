/* What the parts of a level's picture share while it is drawn. */
#pragma once

#include "core/rules/drawing/art.h"
#include "core/rules/drawing/terrain.h"

typedef struct lw_painter {
    const lw_tile_level *level;
    size_t room_size;
    lw_tile_art art;
    const lw_level_tile *by_symbol[UCHAR_MAX + 1];
    lw_sketch sketch;
    lw_picture *picture;

    /* These are for a level that has `ground`. */
    lw_sprite
        *sprites;      /* the picture's, with room for each shape and for each way of each bridge */
    uint8_t *drawn_by; /* for each cell, the code of the drawing that it is part of, or 0 */
    lw_terrain_style styles[LW_MAX_KINDS]; /* by code, of floor and terrain */
} lw_painter;

static inline int lw_painter_cell(const lw_painter *paint, lw_spot spot)
{
    return spot.y * paint->level->width + spot.x;
}

static inline bool lw_painter_holds(const lw_painter *paint, lw_spot spot)
{
    return lw_is_within(spot, paint->level->width, paint->level->height);
}

/* The topmost tile of a cell. */
static inline const lw_level_tile *lw_painter_tile(const lw_painter *paint, lw_spot spot)
{
    return paint->by_symbol[(unsigned char)paint->level->rows.cells[lw_painter_cell(paint, spot)]];
}

/* What lies beneath that. Only for a level that has `ground`, as is all that follows. */
static inline const lw_level_tile *lw_painter_ground(const lw_painter *paint, lw_spot spot)
{
    return paint
        ->by_symbol[(unsigned char)paint->level->ground.cells[lw_painter_cell(paint, spot)]];
}

/* Gives the picture one more sprite. */
static inline const lw_sprite *lw_painter_keep(lw_painter *paint, lw_sprite sprite)
{
    paint->sprites[paint->picture->sprite_count] = sprite;
    return &paint->sprites[paint->picture->sprite_count++];
}

/* Each of these marks the sketch if memory runs out. */

/* Adds the level's objects but for bridges, with their sprites, and fills `drawn_by`.
 */
void lw_paint_objects(lw_painter *paint);

/* Rounds the corners of terrain, and draws the line round it. */
void lw_paint_edges(lw_painter *paint);

/* Adds each cell of a bridge as an object that lies along it, and its rails. */
void lw_paint_bridges(lw_painter *paint);
