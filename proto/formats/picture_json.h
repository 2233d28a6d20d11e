/* A picture as JSON, for clients that draw it themselves from the generator's tileset image. */
#pragma once

#include "core/picture/picture.h"
#include "proto/base/id.h"
#include "proto/base/json.h"

void lw_picture_write(lw_buffer *buffer, const lw_picture *picture);

/* Stands for how the tiles look at so many pixels each. Empty when memory runs out. */
lw_id lw_tileset_digest(const lw_tileset *tileset, int width, int height);
