/* The `write` of each format. */
#pragma once

#include "proto/formats/formats.h"

/* The field `rows` of a generator's level, or NULL. */
const lw_field *lw_rows_field(const lw_generator *generator);

lw_format_writer lw_write_txt, lw_write_csv, lw_write_svg, lw_write_png, lw_write_tmj, lw_write_tmx,
    lw_write_glb;
