#include "proto/formats/picture_json.h"

#include <sodium.h>
#include <stdlib.h>

/* Two hexadecimal digits a cell: a frame has one of these, and a list of numbers would cost more
 * than the generations between two frames. */
static json_t *layer_json(const lw_picture *picture, const lw_layer *layer)
{
    size_t cells = (size_t)picture->width * (size_t)picture->height;
    char *digits = malloc(2 * cells + 1);
    if (!digits)
        return NULL;
    sodium_bin2hex(digits, 2 * cells + 1, layer->tiles, cells);
    json_t *object = json_pack("{ss ss}", "name", layer->name, "tiles", digits);
    free(digits);
    return object;
}

static json_t *shape_json(const lw_shape *shape)
{
    static const char *const KINDS[] = {
        [LW_POLYGON] = "polygon", [LW_DISC] = "disc", [LW_LINE] = "line"};
    json_t *points = json_array();
    for (int i = 0; i < shape->point_count; i++)
        points = lw_json_append(points, json_pack("[ff]", shape->points[i].x, shape->points[i].y));
    return json_pack("{ss? ss so sf so}", "name", shape->name, "kind", KINDS[shape->kind], "colour",
                     json_sprintf("#%08x", shape->colour), "size", shape->size, "points", points);
}

static json_t *shapes_json(const lw_shape *shapes, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        list = lw_json_append(list, shape_json(&shapes[i]));
    return list;
}

static json_t *tileset_json(const lw_tileset *tileset)
{
    json_t *tiles = json_array();
    for (int i = 0; i < tileset->count; i++) {
        const lw_tile *tile = &tileset->tiles[i];
        tiles = lw_json_append(tiles,
                               json_pack("{ss si so}", "name", tile->name, "variant", tile->variant,
                                         "shapes", shapes_json(tile->shapes, tile->shape_count)));
    }
    return tiles;
}

lw_id lw_tileset_digest(const lw_tileset *tileset, int width, int height)
{
    lw_buffer text = {0};
    lw_json_write(&text, json_pack("[oii]", tileset_json(tileset), width, height));
    lw_id digest = text.failed ? (lw_id){0} : lw_id_of(text.data, text.length);
    lw_buffer_free(&text);
    return digest;
}

/* Not by way of a tree, since there may be one in every cell. */
static void write_objects(lw_buffer *buffer, const lw_picture *picture)
{
    lw_buffer_text(buffer, "[");
    for (int i = 0; i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        lw_buffer_format(buffer, "%s[%d,%d,%d]", i > 0 ? "," : "", object->tile, object->x,
                         object->y);
    }
    lw_buffer_text(buffer, "]");
}

void lw_picture_write(lw_buffer *buffer, const lw_picture *picture)
{
    json_t *layers = json_array();
    for (int i = 0; i < picture->layer_count; i++)
        layers = lw_json_append(layers, layer_json(picture, &picture->layers[i]));
    lw_json_write(buffer, json_pack("{si si so so}", "width", picture->width, "height",
                                    picture->height, "layers", layers, "shapes",
                                    shapes_json(picture->shapes, picture->shape_count)));
    lw_json_reopen(buffer, "objects");
    write_objects(buffer, picture);
    if (picture->tileset && picture->tileset->from_request) {
        lw_buffer_text(buffer, ",\"tileset\":");
        lw_json_write(buffer, tileset_json(picture->tileset));
    }
    lw_buffer_text(buffer, "}");
}
