#include "proto/formats/raster.h"
#include "proto/formats/writers.h"

#include <png.h>

enum {
    /* Tiles shrink to keep a picture within this, which bounds the time that one takes. */
    MOST_PIXELS_ACROSS = 1536
};

static void encode(lw_buffer *buffer, const lw_canvas *canvas)
{
    /* The fast setting skips row filters, which gain nothing on flat, repeated tiles. */
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)canvas->width,
                       .height = (png_uint_32)canvas->height,
                       .format = PNG_FORMAT_RGBA,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    char *room = lw_buffer_reserve(buffer, size);
    if (room && png_image_write_to_memory(&image, room, &size, 0, canvas->pixels, 0, NULL)) {
        room[size] = '\0';
        buffer->length += size;
    } else {
        buffer->failed = true;
    }
}

static bool paint_sheet(lw_canvas *sheet, const lw_tileset *tileset, int side, lw_arena *arena)
{
    if (!lw_canvas_init(sheet, tileset->count * side, side, arena))
        return false;
    for (int index = 0; index < tileset->count; index++) {
        const lw_tile *tile = &tileset->tiles[index];
        for (int i = 0; i < tile->shape_count; i++)
            lw_canvas_paint(sheet, &tile->shapes[i], side, index * side);
    }
    return true;
}

static bool paint_picture(lw_canvas *canvas, const lw_picture *picture, lw_arena *arena)
{
    int side = lw_min(LW_TILE_PIXELS, MOST_PIXELS_ACROSS / lw_max(picture->width, picture->height));
    lw_canvas sheet = {0};
    if ((picture->tileset && !paint_sheet(&sheet, picture->tileset, side, arena)) ||
        !lw_canvas_init(canvas, picture->width * side, picture->height * side, arena))
        return false;

    for (int layer = 0; layer < picture->layer_count; layer++) {
        for (int cell = 0; cell < picture->width * picture->height; cell++)
            lw_canvas_stamp(canvas, &sheet, picture->layers[layer].tiles[cell],
                            cell % picture->width * side, cell / picture->width * side);
    }
    for (int i = 0; i < picture->shape_count; i++)
        lw_canvas_paint(canvas, &picture->shapes[i], side, 0);
    for (int i = 0; i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        lw_canvas_stamp(canvas, &sheet, object->tile, object->x * side, object->y * side);
    }
    return true;
}

void lw_write_png(lw_buffer *buffer, const lw_document *document, const lw_picture *picture)
{
    (void)document;
    lw_arena arena = {0};
    lw_canvas canvas;
    if (paint_picture(&canvas, picture, &arena))
        encode(buffer, &canvas);
    else
        buffer->failed = true;
    lw_arena_free(&arena);
}

void lw_tileset_png(lw_buffer *buffer, const lw_tileset *tileset, int side)
{
    lw_arena arena = {0};
    lw_canvas sheet;
    if (paint_sheet(&sheet, tileset, side, &arena))
        encode(buffer, &sheet);
    else
        buffer->failed = true;
    lw_arena_free(&arena);
}
