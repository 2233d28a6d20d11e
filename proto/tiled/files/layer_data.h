/* The cells of a tile layer, in any of the encodings that Tiled can save. Any thread. */
#pragma once

#include "proto/base/json.h"
#include "proto/tiled/files/gid.h"

/* Decodes `data`, which is that of `layer` or of one of its chunks, into exactly `count` gids. */
bool lw_layer_data_read(const json_t *layer, const json_t *data, lw_gid *gids, size_t count,
                        lw_error *error);
