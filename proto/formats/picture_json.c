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

json_t *lw_picture_json(const lw_picture *picture)
{
    json_t *layers = json_array();
    for (int i = 0; i < picture->layer_count; i++)
        layers = lw_json_append(layers, layer_json(picture, &picture->layers[i]));
    json_t *shapes = json_array();
    for (int i = 0; i < picture->shape_count; i++)
        shapes = lw_json_append(shapes, shape_json(&picture->shapes[i]));
    json_t *objects = json_array();
    for (int i = 0; i < picture->object_count; i++) {
        const lw_object *object = &picture->objects[i];
        objects = lw_json_append(objects, json_pack("[iii]", object->tile, object->x, object->y));
    }
    return json_pack("{si si so so so}", "width", picture->width, "height", picture->height,
                     "layers", layers, "shapes", shapes, "objects", objects);
}
