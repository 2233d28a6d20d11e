/* Tiled saves maps and tilesets as XML or as JSON. The rest of the program knows only the JSON
 * form, into which this turns the other. Any thread. */
#pragma once

#include "proto/base/json.h"

/* Reads UTF-8, or an encoding that the text declares. What a level has no use for, such as an image
 * layer, is left out. An error names its line. */
json_t *lw_tiled_read_xml(const lw_buffer *text, lw_error *error);
