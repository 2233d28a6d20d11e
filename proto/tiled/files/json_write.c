#include "proto/tiled/files/syntax.h"

static void write_item(lw_tiled_writer *writer, json_t *item)
{
    lw_buffer_text(writer->buffer, writer->follows ? "," : "");
    lw_json_write(writer->buffer, item);
    writer->follows = true;
}

static void open_piece(lw_tiled_writer *writer, const char *element, json_t *heading,
                       const char *list)
{
    (void)element;
    write_item(writer, heading);
    lw_json_reopen(writer->buffer, list);
    lw_buffer_text(writer->buffer, "[");
    writer->depth++;
    writer->follows = false;
}

static void close_piece(lw_tiled_writer *writer, const char *element)
{
    (void)element;
    writer->depth--;
    writer->follows = true;
    lw_buffer_text(writer->buffer, writer->depth > 0 ? "]}" : "]}\n");
}

static void write_tile_layer(lw_tiled_writer *writer, json_t *heading, const lw_gid *gids)
{
    open_piece(writer, "layer", json_incref(heading), "data");
    lw_tiled_write_gids(writer->buffer, heading, gids, "");
    close_piece(writer, "layer");
    json_decref(heading);
}

static void write_properties(const lw_tiled_writer *writer, json_t *list, lw_buffer *text)
{
    (void)writer;
    lw_json_write(text, list);
}

static void write_object(lw_tiled_writer *writer, json_t *object, const lw_buffer *properties)
{
    write_item(writer, object);
    if (!properties)
        return;
    lw_json_reopen(writer->buffer, "properties");
    lw_buffer_append(writer->buffer, properties);
    lw_buffer_text(writer->buffer, "}");
}

const lw_tiled_syntax LW_TILED_JSON = {.open = open_piece,
                                       .close = close_piece,
                                       .tile_layer = write_tile_layer,
                                       .properties = write_properties,
                                       .object = write_object};
