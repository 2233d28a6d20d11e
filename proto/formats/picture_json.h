/* A picture as JSON, for clients that draw it themselves from the generator's tileset image. */
#pragma once

#include "core/picture/picture.h"
#include "proto/base/id.h"
#include "proto/base/json.h"

void lw_picture_write(lw_buffer *buffer, const lw_picture *picture);

/* Stands for how the tiles look at so many pixels each. Empty when memory runs out. */
lw_id lw_tileset_digest(const lw_tileset *tileset, int width, int height);

static inline bool lw_object_has_traits(const lw_object *object)
{
    return object->sprite || object->group >= 0;
}

/* What sets an object apart from others of its tile, as the members of a JSON object: its size,
 * facing, drawing and group. NULL when memory runs out. */
json_t *lw_object_traits(const lw_object *object);
