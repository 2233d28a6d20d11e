/* The `write` of each format. */
#pragma once

#include "proto/formats/formats.h"

/* The field `rows` of a generator's level, or NULL. */
const lw_field *lw_rows_field(const lw_generator *generator);

void lw_write_txt(lw_buffer *buffer, const lw_document *document, const lw_picture *picture);
void lw_write_svg(lw_buffer *buffer, const lw_document *document, const lw_picture *picture);
void lw_write_png(lw_buffer *buffer, const lw_document *document, const lw_picture *picture);
