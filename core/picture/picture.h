/* The picture seam: how a level looks, in terms that PNG, SVG, Tiled and the dashboard all draw.
 *
 * A picture is painted in order: layers of tiles, then shapes, then objects. Coordinates count
 * cells from the top left, so the middle of the first cell is (0.5, 0.5).
 *
 * Where a generator has a model, heights make one of the same picture. They count cells too. */
#pragma once

#include "core/grid/cell.h"

typedef uint32_t lw_colour; /* 0xRRGGBBAA */

typedef struct lw_point {
    double x;
    double y;
} lw_point;

typedef enum lw_shape_kind {
    LW_POLYGON, /* filled by the even-odd rule */
    LW_DISC,    /* around its one point, `size` across */
    LW_LINE,    /* through its points, `size` wide, with round ends and joints */
} lw_shape_kind;

typedef struct lw_shape {
    const char *name; /* what it stands for, such as "route"; NULL for mere decoration */
    lw_shape_kind kind;
    lw_colour colour;
    double size;
    const lw_point *points;
    int point_count;

    /* A shape whose top is above its base is a solid of the model: a prism, a cylinder, or for a
     * line a ribbon with square ends, which is a loop if it ends where it began. */
    double base;
    double top;
    const double *lifts; /* or NULL; for each point, added to the top, and to a line's base too */
    bool is_marker;      /* the model has a named, empty node at its first point, at `base` */
    lw_point facing;     /* a unit vector to which that node's front is turned, or (0, 0) */
} lw_shape;

/* Artwork within the unit square. A tile's place in its tileset is part of exported maps, so new
 * tiles go at the end. */
typedef struct lw_tile {
    const char *name; /* what it is to a game, such as "wall"; tiles may share a name */
    int variant;
    const lw_shape *shapes;
    int shape_count;
} lw_tile;

/* A tile in a model: in a layer a column that reaches up to `top`, and as an object a gem that is
 * that tall. */
typedef struct lw_relief {
    lw_colour colour;
    double top;
} lw_relief;

/* What the tiles of one name do in a game. */
typedef struct lw_tile_class {
    const char *name;
    const char *terrain; /* for tiles of a layer: "floor", "wall", or a name of their own */
    bool solid;
    bool hazard;
    bool ladder;
    const char *role;      /* or NULL, as may be the next two */
    const char *opened_by; /* the class of a lock's key */
    const char *data;      /* a user's JSON */
} lw_tile_class;

typedef struct lw_tileset {
    const lw_tile *tiles;
    int count;
    const lw_relief *reliefs; /* one for each tile, or NULL to keep tiles out of the model */

    /* Or NULL; ends with one that has no name. Tiles that do nothing need none. */
    const lw_tile_class *classes;

    /* The request defined these tiles. So their names are a user's text, and the tileset has to
     * travel with the picture. */
    bool from_request;
} lw_tileset;

/* Never NULL. */
const lw_tile_class *lw_tile_class_of(const lw_tileset *tileset, int tile);

typedef struct lw_layer {
    const char *name;
    const uint8_t *tiles; /* for each cell, row after row, an index into the tileset */
} lw_layer;

/* The form of an object that has a size and faces a way. Alike objects share one. Its shapes and
 * its body count cells from the top left of its box, and are already turned. */
typedef struct lw_sprite {
    lw_spot size;
    int facing;  /* a direction; it was turned to that from south */
    int drawing; /* which of its tile's drawings it is, or -1 for a solid rectangle */
    bool is_mirrored;
    const lw_shape *shapes;
    int shape_count;
    const lw_rect *body; /* the cells that are the object itself; a house has none */
    int body_count;
} lw_sprite;

/* Something that a game places as an entity. It is drawn as `tile` in the cell (x, y), or else as
 * its sprite from there on. A format that has only tiles fills the sprite's body with `tile`. */
typedef struct lw_object {
    int tile;
    int x;
    int y;
    int group;               /* among those of its name, or -1 */
    const lw_sprite *sprite; /* one of the picture's, or NULL */
} lw_object;

static inline bool lw_object_is_drawing(const lw_object *object)
{
    return object->sprite && object->sprite->drawing >= 0;
}

/* Waypoints for a game to follow. They are not painted. */
typedef struct lw_trail {
    const char *name;
    int path; /* which of those of its name it is a stretch of */
    const lw_spot *cells;
    int cell_count;
} lw_trail;

typedef struct lw_picture {
    int width;
    int height;
    const lw_tileset *tileset; /* NULL for a picture of shapes alone */
    const lw_layer *layers;
    int layer_count;
    const lw_shape *shapes;
    int shape_count;
    const lw_object *objects;
    int object_count;
    const lw_sprite *sprites;
    int sprite_count;
    const lw_trail *trails;
    int trail_count;
    double metres_per_unit; /* in the model; 0 stands for 1 */
    lw_point model_origin;  /* the point of the picture that is the model's origin */
} lw_picture;

/* The quarter turns, clockwise, that take south to the sprite's facing. */
int lw_sprite_turns(const lw_sprite *sprite);

/* "north" or its like. */
const char *lw_sprite_facing_name(const lw_sprite *sprite);

/* Initialisers for artwork in static tables. */
#define LW_POINTS(...)                                                                             \
    .points = (const lw_point[]){__VA_ARGS__},                                                     \
    .point_count = LW_COUNT(((const lw_point[]){__VA_ARGS__}))
#define LW_ART_POLYGON(paint, ...)                                                                 \
    {                                                                                              \
        .kind = LW_POLYGON, .colour = (paint), LW_POINTS(__VA_ARGS__)                              \
    }
#define LW_ART_BOX(paint, left, top, right, bottom)                                                \
    LW_ART_POLYGON(paint, {left, top}, {right, top}, {right, bottom}, {left, bottom})
#define LW_ART_DISC(paint, x, y, across)                                                           \
    {                                                                                              \
        .kind = LW_DISC, .colour = (paint), .size = (across), LW_POINTS({x, y})                    \
    }
#define LW_ART_LINE(paint, wide, ...)                                                              \
    {                                                                                              \
        .kind = LW_LINE, .colour = (paint), .size = (wide), LW_POINTS(__VA_ARGS__)                 \
    }
#define LW_ART_TILE(role, look, ...)                                                               \
    {                                                                                              \
        .name = (role), .variant = (look), .shapes = (const lw_shape[]){__VA_ARGS__},              \
        .shape_count = LW_COUNT(((const lw_shape[]){__VA_ARGS__}))                                 \
    }
