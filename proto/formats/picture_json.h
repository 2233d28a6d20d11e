/* A picture as JSON, for clients that draw it themselves from the generator's tileset image. */
#pragma once

#include "core/picture/picture.h"
#include "proto/base/json.h"

json_t *lw_picture_json(const lw_picture *picture);
