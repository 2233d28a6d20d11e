/* The formats that are a level's rows and nothing else. */
#include "proto/formats/writers.h"

#include <string.h>

const lw_field *lw_rows_field(const lw_generator *generator)
{
    const lw_field *field = lw_field_named(generator->level_fields, "rows", strlen("rows"));
    return field && field->type == LW_GRID ? field : NULL;
}

void lw_write_txt(lw_buffer *buffer, const lw_document *document, const lw_picture *picture)
{
    (void)picture;
    const lw_grid *rows = lw_field_at(lw_rows_field(document->generator), document->level);
    for (int y = 0; y < rows->height; y++)
        lw_buffer_format(buffer, "%.*s\n", rows->width, rows->cells + (ptrdiff_t)y * rows->width);
}
