/* The forms in which a level can be had. Each is made from the level document, so a stored level
 * has them all, and none knows any one generator. Any thread may call these. */
#pragma once

#include "proto/levels/document.h"
#include "proto/tiled/tilesets/tiling.h"

enum {
    LW_TILE_PIXELS =
        32 /* a tile's side in the tileset image, and in exports that are not too large */
};

/* The work of reading a document and drawing its level, for each of its bytes. */
#define LW_DOCUMENT_READING_WORK 70.0

/* What a format is written from. */
typedef struct lw_drawing {
    const lw_document *document;
    const lw_picture *picture;
    const lw_tiling *tiling; /* NULL unless the level is drawn in a game's own art */
    const lw_stop *stop;
} lw_drawing;

/* The buffer is empty, and may drop what it is given. A failure marks it. After a stop, the writer
 * soon returns and leaves nonsense there. */
typedef void lw_format_writer(lw_buffer *buffer, const lw_drawing *drawing);

/* The work of writing each part of a drawing. The figures are nanoseconds, as measured on large
 * levels, since a generator's unit of work takes about that long too. */
typedef struct lw_format_rates {
    double tile; /* of a layer */
    double object;
    double point;        /* of a shape */
    double sprite_point; /* of a shape of a sprite, for each object that has it */
    double waypoint;
    double trait_byte; /* of the data of an object that has traits, and so is written on its own */
} lw_format_rates;

typedef struct lw_format {
    const char *name;
    const char *media_type;
    bool needs_rows; /* suits only a generator whose level has a grid called `rows` */
    bool needs_model;
    bool takes_art; /* it can be drawn with a game's tileset */

    lw_format_writer *write; /* NULL for JSON, which is the document itself */
    lw_format_rates rates;
    double (*image_work)(const lw_drawing *drawing); /* NULL unless it is an image */
} lw_format;

/* JSON first; ends with one that has no name. */
extern const lw_format LW_FORMATS[];

/* The format of this name in any letter case; JSON for NULL or an empty name. */
const lw_format *lw_format_named(const char *name, lw_error *error);

bool lw_format_suits(const lw_format *format, const lw_generator *generator);

/* The same, with an error to say why not. */
bool lw_format_check(const lw_format *format, const lw_generator *generator, lw_error *error);

typedef struct lw_export_def {
    const lw_format *format;
    const lw_art *art; /* or NULL */
    const char *document;
    size_t length;
} lw_export_def;

/* One try at writing the level into `output`, which is empty and after a failure is so again. */
bool lw_export_try(const lw_export_def *def, lw_allowance *allowance, lw_buffer *output,
                   lw_error *error);

/* As many tries as it takes, for a caller that shares its time and memory with nobody. */
bool lw_export(const lw_export_def *def, lw_cost limit, lw_buffer *output, lw_error *error);

/* The same with no art and no limit. */
bool lw_format_convert(const lw_format *format, const char *document, size_t length,
                       lw_buffer *output, lw_error *error);

/* Appends a PNG of all the tiles in one row, each `side` pixels across. */
void lw_tileset_png(lw_buffer *buffer, const lw_tileset *tileset, int side);
