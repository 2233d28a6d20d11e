/* The `write` of each format. */
#pragma once

#include "proto/formats/formats.h"

/* For a writer's long loops. */
static inline bool lw_drawing_goes_on(const lw_drawing *drawing)
{
    return !lw_stop_is_requested(drawing->stop);
}

/* A tile's width and height in a Tiled map, in pixels. */
static inline lw_spot lw_drawing_tile_size(const lw_drawing *drawing)
{
    return drawing->tiling ? drawing->tiling->tileset->tile_size
                           : (lw_spot){LW_TILE_PIXELS, LW_TILE_PIXELS};
}

lw_format_writer lw_write_txt, lw_write_csv, lw_write_svg, lw_write_png, lw_write_tmj, lw_write_tmx,
    lw_write_glb, lw_write_tiles;

/* The `image_work` of the two images. */
double lw_png_work(const lw_drawing *drawing);
double lw_tiles_work(const lw_drawing *drawing);
