/* Tiled's JSON map. */
#include "proto/formats/tiled.h"

static json_t *property(const char *name, const char *value)
{
    return json_pack("{ss ss ss}", "name", name, "type", "string", "value", value);
}

static json_t *tilesets(const char *name, const lw_tileset *tileset)
{
    if (!tileset)
        return json_array();
    json_t *tiles = json_array();
    for (int i = 0; i < tileset->count; i++) {
        tiles =
            lw_json_append(tiles, json_pack("{si ss s[{ss ss si}]}", "id", i, "type",
                                            tileset->tiles[i].name, "properties", "name", "variant",
                                            "type", "int", "value", tileset->tiles[i].variant));
    }
    return json_pack("[{si ss ss+ si si si si si si si si so}]", "firstgid", 1, "name", name,
                     "image", name, ".png", "imagewidth", tileset->count * LW_TILE_PIXELS,
                     "imageheight", LW_TILE_PIXELS, "tilewidth", LW_TILE_PIXELS, "tileheight",
                     LW_TILE_PIXELS, "tilecount", tileset->count, "columns", tileset->count,
                     "margin", 0, "spacing", 0, "tiles", tiles);
}

static json_t *layer_heading(int id, const char *name, const char *type)
{
    return json_pack("{si ss ss si si si sb}", "id", id, "name", name, "type", type, "x", 0, "y", 0,
                     "opacity", 1, "visible", true);
}

static json_t *tile_layer(const lw_picture *picture, int index)
{
    json_t *data = json_array();
    for (int cell = 0; cell < picture->width * picture->height; cell++)
        data = lw_json_append(data, json_integer(picture->layers[index].tiles[cell] + 1));
    json_t *layer = layer_heading(index + 1, picture->layers[index].name, "tilelayer");
    layer = lw_json_with(layer, "width", json_integer(picture->width));
    layer = lw_json_with(layer, "height", json_integer(picture->height));
    return lw_json_with(layer, "data", data);
}

static json_t *object_json(int id, lw_tiled_object object)
{
    json_t *made = json_pack("{si ss ss sf sf sf sf si sb}", "id", id, "name", object.name, "type",
                             object.name, "x", object.x, "y", object.y, "width", object.size,
                             "height", object.size, "rotation", 0, "visible", true);
    const lw_shape *shape = object.shape;
    if (!shape)
        return lw_json_with(made, "gid", json_integer(object.gid));
    if (shape->kind == LW_DISC)
        return lw_json_with(made, "ellipse", json_true());
    json_t *points = json_array();
    for (int i = 0; i < shape->point_count; i++)
        points =
            lw_json_append(points, json_pack("{sf sf}", "x", lw_tiled_pixels(shape->points[i].x),
                                             "y", lw_tiled_pixels(shape->points[i].y)));
    return lw_json_with(made, shape->kind == LW_POLYGON ? "polygon" : "polyline", points);
}

static json_t *object_layer(const lw_picture *picture, int group)
{
    json_t *objects = json_array();
    for (int i = 0; i < lw_tiled_count(picture, group); i++) {
        lw_tiled_object object = lw_tiled_object_at(picture, group, i);
        if (object.name)
            objects = lw_json_append(objects, object_json(lw_tiled_id(picture, group, i), object));
    }
    json_t *layer =
        layer_heading(picture->layer_count + group + 1, LW_TILED_GROUP_NAMES[group], "objectgroup");
    return lw_json_with(lw_json_with(layer, "draworder", json_string("topdown")), "objects",
                        objects);
}

void lw_write_tmj(lw_buffer *buffer, const lw_document *document, const lw_picture *picture)
{
    const char *name = document->generator->name;
    json_t *layers = json_array();
    for (int i = 0; i < picture->layer_count; i++)
        layers = lw_json_append(layers, tile_layer(picture, i));
    for (int group = 0; group < LW_TILED_GROUPS; group++)
        layers = lw_json_append(layers, object_layer(picture, group));

    lw_json_write(buffer,
                  json_pack("{ss ss ss ss sb si si si si si si s[ooo] so so}", "type", "map",
                            "version", LW_TILED_VERSION, "orientation", "orthogonal", "renderorder",
                            "right-down", "infinite", false, "width", picture->width, "height",
                            picture->height, "tilewidth", LW_TILE_PIXELS, "tileheight",
                            LW_TILE_PIXELS, "nextlayerid",
                            picture->layer_count + LW_TILED_GROUPS + 1, "nextobjectid",
                            lw_tiled_id(picture, LW_TILED_OBJECTS, picture->object_count),
                            "properties", property("generator", name),
                            property("id", document->id.text), property("seed", document->seed),
                            "tilesets", tilesets(name, picture->tileset), "layers", layers));
    lw_buffer_text(buffer, "\n");
}
