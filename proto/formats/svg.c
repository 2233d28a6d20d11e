#include "proto/formats/writers.h"

#include "proto/base/text.h"
#include "proto/formats/picture_json.h"

#include <stdio.h>

static void write_paint(lw_buffer *buffer, const char *property, lw_colour colour)
{
    unsigned alpha = colour & 0xff;
    lw_buffer_format(buffer, " %s=\"#%06x\"", property, colour >> 8);
    if (alpha != 0xff)
        lw_buffer_format(buffer, " %s-opacity=\"%.2f\"", property, alpha / 255.0);
}

static void write_points(lw_buffer *buffer, const char *element, const lw_shape *shape)
{
    lw_buffer_format(buffer, "<%s points=\"", element);
    for (int i = 0; i < shape->point_count; i++)
        lw_buffer_format(buffer, "%s%g,%g", i > 0 ? " " : "", shape->points[i].x,
                         shape->points[i].y);
    lw_buffer_text(buffer, "\"");
}

static bool is_box(const lw_shape *shape)
{
    const lw_point *corner = shape->points;
    return shape->point_count == 4 && corner[0].y == corner[1].y && corner[1].x == corner[2].x &&
           corner[2].y == corner[3].y && corner[3].x == corner[0].x;
}

static void write_class(lw_buffer *buffer, const char *name)
{
    lw_buffer_text(buffer, " class=\"");
    lw_buffer_xml(buffer, name);
    lw_buffer_text(buffer, "\"");
}

static void write_shape(lw_buffer *buffer, const lw_shape *shape)
{
    switch (shape->kind) {
    case LW_POLYGON:
        write_points(buffer, "polygon", shape);
        write_paint(buffer, "fill", shape->colour);
        /* Smoothed edges would let a hairline of background show between tiles. */
        if (is_box(shape))
            lw_buffer_text(buffer, " shape-rendering=\"crispEdges\"");
        break;
    case LW_DISC:
        lw_buffer_format(buffer, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\"", shape->points->x,
                         shape->points->y, shape->size / 2);
        write_paint(buffer, "fill", shape->colour);
        break;
    case LW_LINE:
        write_points(buffer, "polyline", shape);
        lw_buffer_format(buffer, " fill=\"none\" stroke-width=\"%g\"", shape->size);
        write_paint(buffer, "stroke", shape->colour);
        break;
    }
    if (shape->name)
        write_class(buffer, shape->name);
    lw_buffer_text(buffer, "/>");
}

static void write_tiles(lw_buffer *buffer, const char *prefix, const lw_tileset *tileset)
{
    lw_buffer_text(buffer, "<defs>\n");
    for (int index = 0; index < tileset->count; index++) {
        const lw_tile *tile = &tileset->tiles[index];
        lw_buffer_format(buffer, "<g id=\"%s%d\"", prefix, index);
        write_class(buffer, tile->name);
        lw_buffer_text(buffer, ">");
        for (int i = 0; i < tile->shape_count; i++)
            write_shape(buffer, &tile->shapes[i]);
        lw_buffer_text(buffer, "</g>\n");
    }
    lw_buffer_text(buffer, "</defs>\n");
}

/* Sprites depend on the level, and ids are only for what any picture may share. So each is written
 * out. */
static void write_sprite(lw_buffer *buffer, const lw_tileset *tileset, const lw_object *object)
{
    lw_buffer_format(buffer, "<g transform=\"translate(%d %d)\"", object->x, object->y);
    write_class(buffer, tileset->tiles[object->tile].name);
    lw_buffer_text(buffer, ">");
    for (int i = 0; i < object->sprite->shape_count; i++)
        write_shape(buffer, &object->sprite->shapes[i]);
    lw_buffer_text(buffer, "</g>");
}

static void write_use(lw_buffer *buffer, const char *prefix, int tile, int x, int y)
{
    lw_buffer_format(buffer, "<use xlink:href=\"#%s%d\" x=\"%d\" y=\"%d\"/>", prefix, tile, x, y);
}

/* How many cells from `tiles` on one stretched tile can stand for. A large dungeon is mostly plain
 * rock, and a browser is slow to draw each cell of it. */
static int run_length(const lw_tileset *tileset, const uint8_t *tiles, int most)
{
    const lw_tile *tile = &tileset->tiles[*tiles];
    bool stretches = tileset->from_request && tile->shape_count == 1 && is_box(tile->shapes);
    int length = 1;
    while (stretches && length < most && tiles[length] == *tiles)
        length++;
    return length;
}

static void write_layer(lw_buffer *buffer, const char *prefix, const lw_drawing *drawing,
                        const lw_layer *layer)
{
    const lw_picture *picture = drawing->picture;
    lw_buffer_format(buffer, "<g class=\"%s\">\n", layer->name);
    for (int y = 0; y < picture->height && lw_drawing_goes_on(drawing); y++) {
        const uint8_t *row = layer->tiles + (ptrdiff_t)y * picture->width;
        for (int x = 0, run = 0; x < picture->width; x += run) {
            run = run_length(picture->tileset, row + x, picture->width - x);
            if (run == 1)
                write_use(buffer, prefix, row[x], x, y);
            else
                lw_buffer_format(buffer,
                                 "<use xlink:href=\"#%s%d\" transform=\"matrix(%d 0 0 1 %d %d)\"/>",
                                 prefix, row[x], run, x, y);
        }
        lw_buffer_text(buffer, "\n");
    }
    lw_buffer_text(buffer, "</g>\n");
}

void lw_write_svg(lw_buffer *buffer, const lw_drawing *drawing)
{
    const lw_document *document = drawing->document;
    const lw_picture *picture = drawing->picture;

    /* Ids are shared only by tiles that look the same, so that pictures can be inlined in a page.
     */
    char prefix[LW_FIELD_PATH_SIZE];
    snprintf(prefix, sizeof prefix, "%s", document->generator->name);
    if (picture->tileset && picture->tileset->from_request) {
        lw_id digest = lw_tileset_digest(picture->tileset, LW_TILE_PIXELS, LW_TILE_PIXELS);
        buffer->failed |= digest.text[0] == '\0';
        snprintf(prefix, sizeof prefix, "%s-%.8s-", document->generator->name, digest.text);
    }
    lw_buffer_format(
        buffer,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" role=\"img\" fill-rule=\"evenodd\" "
        "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>%s, seed ",
        picture->width * LW_TILE_PIXELS, picture->height * LW_TILE_PIXELS, picture->width,
        picture->height, document->generator->name);
    lw_buffer_xml(buffer, document->seed);
    lw_buffer_text(buffer, "</title>\n");

    if (picture->tileset)
        write_tiles(buffer, prefix, picture->tileset);
    for (int i = 0; picture->tileset && i < picture->layer_count; i++)
        write_layer(buffer, prefix, drawing, &picture->layers[i]);
    for (int i = 0; i < picture->shape_count && lw_drawing_goes_on(drawing); i++)
        write_shape(buffer, &picture->shapes[i]);
    lw_buffer_text(buffer, "\n<g class=\"objects\">");
    for (int i = 0; i < picture->object_count && lw_drawing_goes_on(drawing); i++) {
        const lw_object *object = &picture->objects[i];
        if (object->sprite && picture->tileset)
            write_sprite(buffer, picture->tileset, object);
        else
            write_use(buffer, prefix, object->tile, object->x, object->y);
    }
    lw_buffer_text(buffer, "</g>\n</svg>\n");
}
