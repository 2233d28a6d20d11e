/* The formats that are a level's rows and nothing else. */
#include "proto/formats/writers.h"

#include <string.h>

void lw_write_txt(lw_buffer *buffer, const lw_drawing *drawing)
{
    const lw_document *document = drawing->document;
    const lw_grid *rows = lw_field_at(lw_rows_field(document->generator), document->level);
    for (int y = 0; y < rows->height; y++)
        lw_buffer_format(buffer, "%.*s\n", rows->width, rows->cells + (ptrdiff_t)y * rows->width);
}

/* Each tile as its code, which is its place in the alphabet. */
void lw_write_csv(lw_buffer *buffer, const lw_drawing *drawing)
{
    const lw_document *document = drawing->document;
    const lw_field *field = lw_rows_field(document->generator);
    const lw_grid *rows = lw_field_at(field, document->level);
    char letters[LW_ALPHABET_SIZE];
    if (field->list_letters)
        field->list_letters(document->level, letters);
    const char *alphabet = field->list_letters ? letters : field->alphabet;
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        lw_buffer_integer(buffer, strchr(alphabet, rows->cells[cell]) - alphabet);
        lw_buffer_text(buffer, (cell + 1) % rows->width == 0 ? "\n" : ",");
    }
}
