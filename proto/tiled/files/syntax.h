/* Writes a Tiled map a piece at a time, as XML or as JSON. A large map would take many times its
 * own size as one tree. Each piece is given in Tiled's JSON form and is released; NULL marks the
 * buffer as failed. `element` is what XML calls the piece. Any thread. */
#pragma once

#include "proto/base/json.h"
#include "proto/tiled/files/gid.h"

/* Zero it and set the buffer. */
typedef struct lw_tiled_writer {
    lw_buffer *buffer;
    int depth;    /* how many pieces are open */
    bool follows; /* the innermost has an item already */
} lw_tiled_writer;

typedef struct lw_tiled_syntax {
    /* Begins a piece whose last member, `list`, has the pieces that follow until it is closed. */
    void (*open)(lw_tiled_writer *writer, const char *element, json_t *heading, const char *list);
    void (*close)(lw_tiled_writer *writer, const char *element);

    /* A tile layer, whose heading has its width and height. */
    void (*tile_layer)(lw_tiled_writer *writer, json_t *heading, const lw_gid *gids);

    /* Many objects have the same properties, so those are turned into `text` once. */
    void (*properties)(const lw_tiled_writer *writer, json_t *list, lw_buffer *text);

    /* `properties` is such a text, or NULL. */
    void (*object)(lw_tiled_writer *writer, json_t *object, const lw_buffer *properties);
} lw_tiled_syntax;

extern const lw_tiled_syntax LW_TILED_XML;
extern const lw_tiled_syntax LW_TILED_JSON;

/* For both: the gids of the layer with this heading, with commas between them. `row_break` follows
 * the comma between two rows. */
static inline void lw_tiled_write_gids(lw_buffer *buffer, const json_t *heading, const lw_gid *gids,
                                       const char *row_break)
{
    json_int_t width = json_integer_value(json_object_get(heading, "width"));
    json_int_t height = json_integer_value(json_object_get(heading, "height"));
    for (json_int_t y = 0; y < height; y++) {
        for (json_int_t x = 0; x < width; x++) {
            if (x > 0 || y > 0)
                lw_buffer_text(buffer, ",");
            if (x == 0 && y > 0)
                lw_buffer_text(buffer, row_break);
            lw_buffer_integer(buffer, *gids++);
        }
    }
}
