/* Reading and painting a genome's cells. Every style and edit paints through a brush, so none has
 * to know that a level is mirrored, or that pinned cells and markers must be left alone. */
#pragma once

#include "core/generators/scene/operators/builder.h"

/* Sets of tiles, as bits. */
enum {
    LW_FLOOR_TILES =
        1 << LW_SCENE_PLAYER | 1 << LW_SCENE_EMPTY | 1 << LW_SCENE_COLLECTIBLE | 1 << LW_SCENE_KEY,
    LW_PASSABLE_TILES = LW_FLOOR_TILES | 1 << LW_SCENE_HAZARD,
};

static inline bool lw_is_among(lw_scene_tile tile, unsigned tiles)
{
    return tiles >> tile & 1;
}

/* Beyond the board lies wall. */
static inline lw_scene_tile lw_brush_at(const lw_brush *brush, lw_spot spot)
{
    return lw_on_board(brush->board, spot) ? brush->genome->cells[lw_cell(brush->board, spot)]
                                           : LW_SCENE_WALL;
}

static inline bool lw_is_free(const lw_brush *brush, lw_spot spot)
{
    return lw_on_board(brush->board, spot) &&
           brush->builder->pins[lw_cell(brush->board, spot)] == LW_SCENE_FREE;
}

static inline bool lw_is_near_route(const lw_brush *brush, lw_spot spot)
{
    return lw_plane_has(lw_genome_near(brush->board, brush->genome), lw_cell(brush->board, spot));
}

static inline lw_brush lw_unmirrored(const lw_brush *brush)
{
    lw_brush plain = *brush;
    plain.mirror = LW_MIRROR_NONE;
    return plain;
}

/* A cell that is not pinned. There must be one. */
static inline lw_spot lw_random_spot(const lw_brush *brush)
{
    return brush->builder->free_spots[lw_random_below(brush->random, brush->builder->free_count)];
}

static inline int lw_random_direction(const lw_brush *brush)
{
    return lw_random_below(brush->random, LW_DIRECTIONS);
}

/* A free cell that holds one of `tiles`, or LW_NOWHERE if a few tries find none. */
lw_spot lw_random_spot_of(const lw_brush *brush, unsigned tiles);

/* A spot within `reach` of another on both axes, perhaps off the board. */
lw_spot lw_random_spot_by(const lw_brush *brush, lw_spot spot, int reach);

/* How many of the four side neighbours, or of the eight in the ring, hold one of `tiles`. */
int lw_count_sides(const lw_brush *brush, lw_spot spot, unsigned tiles);
int lw_count_ring(const lw_brush *brush, lw_spot spot, unsigned tiles);

bool lw_rect_holds_only(const lw_brush *brush, lw_rect rect, unsigned tiles);

/* Each returns how many cells it changed. A spot or a part of a rectangle may be off the board. */
int lw_brush_put(const lw_brush *brush, lw_spot spot, lw_scene_tile tile);
int lw_brush_fill(const lw_brush *brush, lw_rect rect, lw_scene_tile tile);

/* Like lw_brush_put, but only where the cell holds one of `tiles`. */
int lw_brush_replace(const lw_brush *brush, lw_spot spot, unsigned tiles, lw_scene_tile tile);

/* The part of the area that decides the rest: its top left quarter or half, or all of it. */
lw_rect lw_brush_source_area(const lw_brush *brush);

/* Copies the source area over its mirror images. */
void lw_brush_reflect(const lw_brush *brush);

/* Floods from `from` over `tiles`. The result is the builder's, and lasts until the next call. */
const lw_flood *lw_brush_flood(const lw_brush *brush, lw_spot from, unsigned tiles);
