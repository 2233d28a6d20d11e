/* The strokes and colours that this folder's artwork is made of. */
#pragma once

#include "core/picture/palette.h"
#include "core/picture/sketch.h"
#include "core/rules/language/colours.h"
#include "core/rules/level/level.h"

#define LW_SHADOW 0x1d1b262eU
#define LW_BLACK 0x000000ffU

static inline void lw_brush_box(lw_sketch *art, lw_colour colour, double left, double top,
                                double right, double bottom)
{
    lw_sketch_box(art, NULL, colour, (lw_point){left, top}, (lw_point){right, bottom});
}

static inline void lw_brush_disc(lw_sketch *art, lw_colour colour, double x, double y,
                                 double across)
{
    lw_sketch_disc(art, NULL, colour, (lw_point){x, y}, across);
}

static inline lw_colour lw_contrast_with(lw_colour colour)
{
    return lw_colour_is_light(colour) ? LW_INK : LW_WHITE;
}

static inline lw_colour lw_darker(lw_colour colour, int percent)
{
    return lw_colour_mixed(colour, LW_BLACK, percent);
}

static inline lw_colour lw_lighter(lw_colour colour, int percent)
{
    return lw_colour_mixed(colour, LW_WHITE, percent);
}

static inline lw_colour lw_level_tile_colour(const lw_level_tile *tile)
{
    lw_colour colour = 0;
    lw_colour_read(tile->colour, &colour);
    return colour;
}
