/* Tiled's XML map. Only the seed is a user's text. */
#include "proto/base/text.h"
#include "proto/formats/tiled.h"

static void write_property(lw_buffer *buffer, const char *name, const char *value)
{
    lw_buffer_format(buffer, "  <property name=\"%s\" value=\"", name);
    lw_buffer_xml(buffer, value);
    lw_buffer_text(buffer, "\"/>\n");
}

static void write_tileset(lw_buffer *buffer, const char *name, const lw_tileset *tileset)
{
    lw_buffer_format(buffer,
                     " <tileset firstgid=\"1\" name=\"%s\" tilewidth=\"%d\" tileheight=\"%d\" "
                     "tilecount=\"%d\" columns=\"%d\">\n"
                     "  <image source=\"%s.png\" width=\"%d\" height=\"%d\"/>\n",
                     name, LW_TILE_PIXELS, LW_TILE_PIXELS, tileset->count, tileset->count, name,
                     tileset->count * LW_TILE_PIXELS, LW_TILE_PIXELS);
    for (int i = 0; i < tileset->count; i++) {
        lw_buffer_format(buffer,
                         "  <tile id=\"%d\" type=\"%s\"><properties><property name=\"variant\" "
                         "type=\"int\" value=\"%d\"/></properties></tile>\n",
                         i, tileset->tiles[i].name, tileset->tiles[i].variant);
    }
    lw_buffer_text(buffer, " </tileset>\n");
}

static void write_layer(lw_buffer *buffer, const lw_picture *picture, int index)
{
    const lw_layer *layer = &picture->layers[index];
    int cells = picture->width * picture->height;
    lw_buffer_format(
        buffer,
        " <layer id=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\">\n  <data encoding=\"csv\">\n",
        index + 1, layer->name, picture->width, picture->height);
    for (int cell = 1; cell <= cells; cell++) {
        lw_buffer_integer(buffer, layer->tiles[cell - 1] + 1);
        lw_buffer_text(buffer, cell == cells ? "\n" : cell % picture->width == 0 ? ",\n" : ",");
    }
    lw_buffer_text(buffer, "</data>\n </layer>\n");
}

static void write_outline(lw_buffer *buffer, const lw_shape *shape)
{
    if (shape->kind == LW_DISC) {
        lw_buffer_text(buffer, "<ellipse/>");
        return;
    }
    lw_buffer_format(buffer, "<%s points=\"", shape->kind == LW_POLYGON ? "polygon" : "polyline");
    for (int i = 0; i < shape->point_count; i++)
        lw_buffer_format(buffer, "%s%.10g,%.10g", i > 0 ? " " : "",
                         lw_tiled_pixels(shape->points[i].x), lw_tiled_pixels(shape->points[i].y));
    lw_buffer_text(buffer, "\"/>");
}

static void write_group(lw_buffer *buffer, const lw_picture *picture, int group)
{
    lw_buffer_format(buffer, " <objectgroup id=\"%d\" name=\"%s\">\n",
                     picture->layer_count + group + 1, LW_TILED_GROUP_NAMES[group]);
    for (int i = 0; i < lw_tiled_count(picture, group); i++) {
        lw_tiled_object object = lw_tiled_object_at(picture, group, i);
        if (!object.name)
            continue;
        lw_buffer_format(buffer, "  <object id=\"%d\" name=\"", lw_tiled_id(picture, group, i));
        lw_buffer_xml(buffer, object.name);
        lw_buffer_text(buffer, "\" type=\"");
        lw_buffer_xml(buffer, object.name);
        lw_buffer_format(buffer, "\" x=\"%.10g\" y=\"%.10g\" width=\"%.10g\" height=\"%.10g\"",
                         object.x, object.y, object.size, object.size);
        if (object.shape) {
            lw_buffer_text(buffer, ">");
            write_outline(buffer, object.shape);
            lw_buffer_text(buffer, "</object>\n");
        } else {
            lw_buffer_format(buffer, " gid=\"%d\"/>\n", object.gid);
        }
    }
    lw_buffer_text(buffer, " </objectgroup>\n");
}

void lw_write_tmx(lw_buffer *buffer, const lw_document *document, const lw_picture *picture)
{
    lw_buffer_format(buffer,
                     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map version=\"" LW_TILED_VERSION
                     "\" orientation=\"orthogonal\" "
                     "renderorder=\"right-down\" width=\"%d\" height=\"%d\" tilewidth=\"%d\" "
                     "tileheight=\"%d\" infinite=\"0\" "
                     "nextlayerid=\"%d\" nextobjectid=\"%d\">\n <properties>\n",
                     picture->width, picture->height, LW_TILE_PIXELS, LW_TILE_PIXELS,
                     picture->layer_count + LW_TILED_GROUPS + 1,
                     lw_tiled_id(picture, LW_TILED_OBJECTS, picture->object_count));
    write_property(buffer, "generator", document->generator->name);
    write_property(buffer, "id", document->id.text);
    write_property(buffer, "seed", document->seed);
    lw_buffer_text(buffer, " </properties>\n");
    if (picture->tileset)
        write_tileset(buffer, document->generator->name, picture->tileset);
    for (int i = 0; i < picture->layer_count; i++)
        write_layer(buffer, picture, i);
    for (int group = 0; group < LW_TILED_GROUPS; group++)
        write_group(buffer, picture, group);
    lw_buffer_text(buffer, "</map>\n");
}
