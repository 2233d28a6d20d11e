/* What the two Tiled formats share: a picture's objects as Tiled counts them, in pixels. */
#pragma once

#include "proto/formats/writers.h"

#include <assert.h>
#include <math.h>

#define LW_TILED_VERSION "1.8"

/* Tiled numbers tiles from 1, and places a tile object by its bottom left corner. */
typedef struct lw_tiled_object {
    const char *name;
    int gid; /* 0 for a shape */
    double x;
    double y;
    double size;           /* of a tile or a disc; 0 for a polygon or a line */
    const lw_shape *shape; /* NULL for a tile. Its points are in cells from the map's corner. */
} lw_tiled_object;

/* The object layers: "shapes" has the picture's named shapes, and "objects" its objects. */
enum {
    LW_TILED_SHAPES,
    LW_TILED_OBJECTS,
    LW_TILED_GROUPS,
};

static const char *const LW_TILED_GROUP_NAMES[LW_TILED_GROUPS] = {"shapes", "objects"};

/* To a sixteenth of a pixel, which both formats write exactly and briefly. */
static inline double lw_tiled_pixels(double cells)
{
    return floor(cells * LW_TILE_PIXELS * 16 + 0.5) / 16;
}

static inline int lw_tiled_count(const lw_picture *picture, int group)
{
    return group == LW_TILED_SHAPES ? picture->shape_count : picture->object_count;
}

/* Its name is NULL if it is only decoration, and is left out. */
static inline lw_tiled_object lw_tiled_object_at(const lw_picture *picture, int group, int index)
{
    if (group == LW_TILED_OBJECTS) {
        assert(picture->tileset);
        const lw_object *object = &picture->objects[index];
        return (lw_tiled_object){.name = picture->tileset->tiles[object->tile].name,
                                 .gid = object->tile + 1,
                                 .x = object->x * LW_TILE_PIXELS,
                                 .y = (object->y + 1) * LW_TILE_PIXELS,
                                 .size = LW_TILE_PIXELS};
    }
    const lw_shape *shape = &picture->shapes[index];
    lw_tiled_object made = {.name = shape->name, .shape = shape};
    if (shape->kind == LW_DISC) {
        made.x = lw_tiled_pixels(shape->points->x - shape->size / 2);
        made.y = lw_tiled_pixels(shape->points->y - shape->size / 2);
        made.size = lw_tiled_pixels(shape->size);
    }
    return made;
}

/* Objects are numbered through both groups, with gaps for decoration. */
static inline int lw_tiled_id(const lw_picture *picture, int group, int index)
{
    return 1 + index + (group == LW_TILED_OBJECTS ? picture->shape_count : 0);
}
