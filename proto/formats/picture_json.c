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

static void write_points(lw_buffer *buffer, const lw_point *points, int count)
{
    lw_buffer_text(buffer, "[");
    for (int i = 0; i < count; i++) {
        lw_buffer_text(buffer, i > 0 ? ",[" : "[");
        lw_json_write_real(buffer, points[i].x);
        lw_buffer_text(buffer, ",");
        lw_json_write_real(buffer, points[i].y);
        lw_buffer_text(buffer, "]");
    }
    lw_buffer_text(buffer, "]");
}

/* Not by way of a tree, since a large arena has over ten thousand. */
static void write_shapes(lw_buffer *buffer, const lw_shape *shapes, int count)
{
    static const char *const KINDS[] = {
        [LW_POLYGON] = "polygon", [LW_DISC] = "disc", [LW_LINE] = "line"};
    lw_buffer_text(buffer, "[");
    for (int i = 0; i < count; i++) {
        const lw_shape *shape = &shapes[i];
        lw_buffer_text(buffer, i > 0 ? ",{\"name\":" : "{\"name\":");
        lw_json_write(buffer, shape->name ? json_string(shape->name) : json_null());
        lw_buffer_format(buffer,
                         ",\"kind\":\"%s\",\"colour\":\"#%08x\",\"size\":", KINDS[shape->kind],
                         shape->colour);
        lw_json_write_real(buffer, shape->size);
        lw_buffer_text(buffer, ",\"points\":");
        write_points(buffer, shape->points, shape->point_count);
        lw_buffer_text(buffer, "}");
    }
    lw_buffer_text(buffer, "]");
}

static void write_tileset(lw_buffer *buffer, const lw_tileset *tileset)
{
    lw_buffer_text(buffer, "[");
    for (int i = 0; i < tileset->count; i++) {
        const lw_tile *tile = &tileset->tiles[i];
        lw_buffer_text(buffer, i > 0 ? "," : "");
        lw_json_write(buffer, json_pack("{ss si}", "name", tile->name, "variant", tile->variant));
        lw_json_reopen(buffer, "shapes");
        write_shapes(buffer, tile->shapes, tile->shape_count);
        lw_buffer_text(buffer, "}");
    }
    lw_buffer_text(buffer, "]");
}

lw_id lw_tileset_digest(const lw_tileset *tileset, int width, int height)
{
    lw_buffer text = {0};
    lw_buffer_text(&text, "[");
    write_tileset(&text, tileset);
    lw_buffer_format(&text, ",%d,%d]", width, height);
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
        lw_buffer_format(buffer, "%s[%d,%d,%d", i > 0 ? "," : "", object->tile, object->x,
                         object->y);
        if (object->sprite)
            lw_buffer_format(buffer, ",%d", (int)(object->sprite - picture->sprites));
        lw_buffer_text(buffer, "]");
    }
    lw_buffer_text(buffer, "]");
}

static void write_sprites(lw_buffer *buffer, const lw_picture *picture)
{
    lw_buffer_text(buffer, "[");
    for (int i = 0; i < picture->sprite_count; i++) {
        const lw_sprite *sprite = &picture->sprites[i];
        lw_buffer_format(buffer,
                         "%s{\"size\":[%d,%d],\"facing\":\"%s\",\"shapes\":", i > 0 ? "," : "",
                         sprite->size.x, sprite->size.y, lw_sprite_facing_name(sprite));
        write_shapes(buffer, sprite->shapes, sprite->shape_count);
        lw_buffer_text(buffer, "}");
    }
    lw_buffer_text(buffer, "]");
}

json_t *lw_object_traits(const lw_object *object)
{
    const lw_sprite *sprite = object->sprite;
    json_t *traits = json_object();
    if (sprite)
        traits = lw_json_merge(traits,
                               json_pack("{si si ss}", "columns", sprite->size.x, "rows",
                                         sprite->size.y, "facing", lw_sprite_facing_name(sprite)));
    if (sprite && sprite->drawing >= 0)
        traits = lw_json_merge(
            traits, json_pack("{si sb}", "shape", sprite->drawing, "mirror", sprite->is_mirrored));
    return object->group < 0 ? traits : lw_json_with(traits, "group", json_integer(object->group));
}

void lw_picture_write(lw_buffer *buffer, const lw_picture *picture)
{
    json_t *layers = json_array();
    for (int i = 0; i < picture->layer_count; i++)
        layers = lw_json_append(layers, layer_json(picture, &picture->layers[i]));
    lw_json_write(buffer, json_pack("{si si so}", "width", picture->width, "height",
                                    picture->height, "layers", layers));
    lw_json_reopen(buffer, "shapes");
    write_shapes(buffer, picture->shapes, picture->shape_count);
    lw_buffer_text(buffer, ",\"objects\":");
    write_objects(buffer, picture);
    if (picture->sprite_count > 0) {
        lw_buffer_text(buffer, ",\"sprites\":");
        write_sprites(buffer, picture);
    }
    if (picture->tileset && picture->tileset->from_request) {
        lw_buffer_text(buffer, ",\"tileset\":");
        write_tileset(buffer, picture->tileset);
    }
    lw_buffer_text(buffer, "}");
}
