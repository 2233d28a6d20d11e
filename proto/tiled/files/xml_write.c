#include "proto/base/text.h"
#include "proto/tiled/files/elements.h"
#include "proto/tiled/files/properties.h"
#include "proto/tiled/files/syntax.h"

static void write_element(lw_buffer *buffer, const char *name, const json_t *object, int depth);

static void write_number(lw_buffer *buffer, const json_t *number)
{
    if (json_is_integer(number))
        lw_buffer_integer(buffer, json_integer_value(number));
    else
        lw_buffer_format(buffer, "%.*g", LW_REAL_DIGITS, json_number_value(number));
}

static void write_attribute(lw_buffer *buffer, const char *name, const json_t *value)
{
    lw_buffer_format(buffer, " %s=\"", name);
    if (json_is_string(value))
        lw_buffer_xml(buffer, json_string_value(value));
    else if (json_is_boolean(value) && strcmp(name, "value") == 0)
        lw_buffer_text(buffer, json_is_true(value) ? "true" : "false");
    else if (json_is_boolean(value))
        lw_buffer_integer(buffer, json_is_true(value));
    else if (json_is_number(value))
        write_number(buffer, value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        lw_buffer_text(buffer, i > 0 ? "," : "");
        write_number(buffer, json_array_get(value, i));
    }
    lw_buffer_text(buffer, "\"");
}

/* A key may come from a game's file, so one that is no plain word is left out. */
static bool is_attribute(const char *key, const json_t *value)
{
    if (key[0] == '\0' || key[strspn(key, "abcdefghijklmnopqrstuvwxyz")] != '\0')
        return false;
    for (int i = 0; i < LW_COUNT(LW_TILED_IMAGE_KEYS); i++) {
        if (strcmp(key, LW_TILED_IMAGE_KEYS[i][1]) == 0)
            return false;
    }
    for (int i = 0; i < LW_COUNT(LW_TILED_OUTLINES); i++) {
        if (strcmp(key, LW_TILED_OUTLINES[i]) == 0)
            return false;
    }
    return json_is_array(value) ? strcmp(key, "wangid") == 0
                                : !json_is_object(value) && !json_is_null(value);
}

static void write_image(lw_buffer *buffer, const json_t *object, int depth)
{
    lw_buffer_format(buffer, "%*s<image", depth, "");
    for (int i = 0; i < LW_COUNT(LW_TILED_IMAGE_KEYS); i++) {
        const json_t *value = json_object_get(object, LW_TILED_IMAGE_KEYS[i][1]);
        if (value)
            write_attribute(buffer, LW_TILED_IMAGE_KEYS[i][0], value);
    }
    lw_buffer_text(buffer, "/>\n");
}

static void write_outline(lw_buffer *buffer, const char *name, const json_t *points, int depth)
{
    lw_buffer_format(buffer, "%*s<%s", depth, "", name);
    for (size_t i = 0; i < json_array_size(points); i++) {
        lw_buffer_text(buffer, i > 0 ? " " : " points=\"");
        write_number(buffer, json_object_get(json_array_get(points, i), "x"));
        lw_buffer_text(buffer, ",");
        write_number(buffer, json_object_get(json_array_get(points, i), "y"));
    }
    lw_buffer_text(buffer, json_array_size(points) > 0 ? "\"/>\n" : "/>\n");
}

static void write_list(lw_buffer *buffer, const lw_tiled_element *element, const json_t *list,
                       int depth)
{
    bool wrapped = element->wrapper && json_array_size(list) > 0;
    if (wrapped)
        lw_buffer_format(buffer, "%*s<%s>\n", depth, "", element->wrapper);
    for (size_t i = 0; i < json_array_size(list); i++)
        write_element(buffer, element->name, json_array_get(list, i), depth + wrapped);
    if (wrapped)
        lw_buffer_format(buffer, "%*s</%s>\n", depth, "", element->wrapper);
}

static void write_children(lw_buffer *buffer, const json_t *object, int depth)
{
    if (json_object_get(object, "image"))
        write_image(buffer, object, depth);
    /* A property whose type is a class has the members of that class as properties of its own. */
    json_t *members = json_object_get(object, "value");
    json_t *nested = json_is_object(members) ? lw_tiled_properties(json_incref(members)) : NULL;
    buffer->failed |= json_is_object(members) && !nested;
    for (int i = 0; i < LW_COUNT(LW_TILED_ELEMENTS); i++) {
        const lw_tiled_element *element = &LW_TILED_ELEMENTS[i];
        const json_t *member = nested && strcmp(element->name, "property") == 0
                                   ? nested
                                   : json_object_get(object, element->key);
        if (element->alone && member)
            write_element(buffer, element->name, member, depth);
        else if (member && !element->type)
            write_list(buffer, element, member, depth);
    }
    json_decref(nested);
    for (int i = 0; i < LW_COUNT(LW_TILED_OUTLINES); i++) {
        const json_t *outline = json_object_get(object, LW_TILED_OUTLINES[i]);
        if (json_is_true(outline) || json_is_array(outline))
            write_outline(buffer, LW_TILED_OUTLINES[i], outline, depth);
    }
}

/* Leaves the tag open. Returns whether the object has members that are no attributes. */
static bool begin_tag(lw_buffer *buffer, const char *name, const json_t *object, int depth)
{
    bool named_by_type =
        depth == 0 || strcmp(name, "layer") == 0 || strcmp(name, "objectgroup") == 0;
    lw_buffer_format(buffer, "%*s<%s", depth, "", name);
    bool has_children = false;
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)object, key, value) {
        if (!is_attribute(key, value))
            has_children = true;
        else if (!named_by_type || strcmp(key, "type") != 0)
            write_attribute(buffer, key, value);
    }
    return has_children;
}

static void write_element(lw_buffer *buffer, const char *name, const json_t *object, int depth)
{
    bool has_children = begin_tag(buffer, name, object, depth);
    lw_buffer_text(buffer, has_children ? ">\n" : "/>\n");
    if (has_children) {
        write_children(buffer, object, depth + 1);
        lw_buffer_format(buffer, "%*s</%s>\n", depth, "", name);
    }
}

static void open_piece(lw_tiled_writer *writer, const char *element, json_t *heading,
                       const char *list)
{
    (void)list;
    lw_buffer *buffer = writer->buffer;
    buffer->failed |= !heading;
    if (writer->depth == 0)
        lw_buffer_text(buffer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    bool has_children = begin_tag(buffer, element, heading, writer->depth++);
    lw_buffer_text(buffer, ">\n");
    if (has_children)
        write_children(buffer, heading, writer->depth);
    json_decref(heading);
}

static void close_piece(lw_tiled_writer *writer, const char *element)
{
    lw_buffer_format(writer->buffer, "%*s</%s>\n", --writer->depth, "", element);
}

static void write_tile_layer(lw_tiled_writer *writer, json_t *heading, const lw_gid *gids)
{
    open_piece(writer, "layer", json_incref(heading), "data");
    lw_buffer_format(writer->buffer, "%*s<data encoding=\"csv\">\n", writer->depth, "");
    lw_tiled_write_gids(writer->buffer, heading, gids, "\n");
    lw_buffer_text(writer->buffer, "\n</data>\n");
    close_piece(writer, "layer");
    json_decref(heading);
}

static void write_properties(const lw_tiled_writer *writer, json_t *list, lw_buffer *text)
{
    json_t *owner = json_pack("{so}", "properties", list);
    text->failed |= !owner;
    write_children(text, owner, writer->depth + 1);
    json_decref(owner);
}

static void write_object(lw_tiled_writer *writer, json_t *object, const lw_buffer *properties)
{
    if (properties) {
        open_piece(writer, "object", object, "properties");
        lw_buffer_append(writer->buffer, properties);
        close_piece(writer, "object");
    } else {
        writer->buffer->failed |= !object;
        write_element(writer->buffer, "object", object, writer->depth);
        json_decref(object);
    }
}

const lw_tiled_syntax LW_TILED_XML = {.open = open_piece,
                                      .close = close_piece,
                                      .tile_layer = write_tile_layer,
                                      .properties = write_properties,
                                      .object = write_object};
