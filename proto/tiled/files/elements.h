/* The elements of Tiled's XML that are objects in its JSON, in the order in which Tiled wants them.
 */
#pragma once

#include "core/base/common.h"

typedef struct lw_tiled_element {
    const char *name;
    const char *key;     /* where its parent has it */
    bool alone;          /* and not in a list */
    const char *type;    /* that JSON gives it, where a list has several kinds; or NULL */
    const char *wrapper; /* an element that XML puts around the list, or NULL */
} lw_tiled_element;

static const lw_tiled_element LW_TILED_ELEMENTS[] = {
    {.name = "transformations", .key = "transformations", .alone = true},
    {.name = "property", .key = "properties", .wrapper = "properties"},
    {.name = "tileset", .key = "tilesets"},
    {.name = "tile", .key = "tiles"},
    {.name = "objectgroup", .key = "objectgroup", .alone = true, .type = "objectgroup"},
    {.name = "frame", .key = "animation", .wrapper = "animation"},
    {.name = "wangset", .key = "wangsets", .wrapper = "wangsets"},
    {.name = "wangcolor", .key = "colors"},
    {.name = "wangtile", .key = "wangtiles"},
    {.name = "layer", .key = "layers", .type = "tilelayer"},
    {.name = "objectgroup", .key = "layers", .type = "objectgroup"},
    {.name = "group", .key = "layers", .type = "group"},
    {.name = "chunk", .key = "chunks"},
    {.name = "object", .key = "objects"},
};

/* The attributes of <image>, and the members of its parent that JSON has for them. */
static const char *const LW_TILED_IMAGE_KEYS[][2] = {{"source", "image"},
                                                     {"trans", "transparentcolor"},
                                                     {"width", "imagewidth"},
                                                     {"height", "imageheight"}};

/* Each is a member of an object: true, or a list of points. */
static const char *const LW_TILED_OUTLINES[] = {"ellipse", "point", "polygon", "polyline"};
