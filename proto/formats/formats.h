/* The forms in which a level can be had. Each is made from the level document, so a stored level
 * has them all, and none knows any one generator. Any thread may call these. */
#pragma once

#include "proto/document.h"
#include "proto/tiled/tiling.h"

enum {
    LW_TILE_PIXELS =
        32 /* a tile's side in the tileset image, and in exports that are not too large */
};

/* What a format is written from. */
typedef struct lw_drawing {
    const lw_document *document;
    const lw_picture *picture;
    const lw_tiling *tiling; /* NULL unless the level is drawn in a game's own art */
} lw_drawing;

/* A failure marks the buffer. */
typedef void lw_format_writer(lw_buffer *buffer, const lw_drawing *drawing);

typedef struct lw_format {
    const char *name;
    const char *media_type;
    bool needs_rows; /* suits only a generator whose level has a grid called `rows` */
    bool needs_model;
    bool takes_art; /* it can be drawn with a game's tileset */

    lw_format_writer *write; /* NULL for JSON, which is the document itself */
} lw_format;

/* JSON first; ends with one that has no name. */
extern const lw_format LW_FORMATS[];

/* The format of this name in any letter case; JSON for NULL or an empty name. */
const lw_format *lw_format_named(const char *name, lw_error *error);

bool lw_format_suits(const lw_format *format, const lw_generator *generator);

/* The same, with an error to say why not. */
bool lw_format_check(const lw_format *format, const lw_generator *generator, lw_error *error);

/* Appends the level in `document` to `buffer`. */
bool lw_format_convert(const lw_format *format, const char *document, size_t length,
                       lw_buffer *buffer, lw_error *error);

/* The same in a game's own art, unless that is NULL. */
bool lw_format_draw(const lw_format *format, const lw_art *art, const char *document, size_t length,
                    lw_buffer *buffer, lw_error *error);

/* Appends a PNG of all the tiles in one row, each `side` pixels across. */
void lw_tileset_png(lw_buffer *buffer, const lw_tileset *tileset, int side);
