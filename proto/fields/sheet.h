/* The rows and cells of a grid as it was written, before they are taken for tiles.
 *
 * Rows are the items of a list or the lines of a text; in one text, commas may part them too. A
 * row's cells are its characters. Or else the whole is a table, as CSV or as a list of lists, with
 * a number or a character in each cell. */
#pragma once

#include "proto/fields/fields.h"

typedef struct lw_text_span {
    const char *text;
    size_t length;
} lw_text_span;

typedef struct lw_sheet {
    /* The caller sets these, and zeroes the rest. */
    const lw_field *field;
    const char *symbols; /* the ASCII characters that stand for tiles; NULL if any may */
    bool space_is_tile;  /* so no space is an indent, and short rows end in spaces */

    lw_text_span *rows;
    size_t count;
    char separator; /* between a table's cells, or NUL */
    bool is_coded;  /* a table of numbers alone */

    lw_buffer text;
    lw_buffer spans;
} lw_sheet;

/* The caller clears the sheet, whatever the result. */
bool lw_sheet_read(lw_sheet *sheet, lw_reader *reader, const json_t *value);

/* Takes the first cell off `row`, or returns false at its end. */
bool lw_sheet_next_cell(const lw_sheet *sheet, lw_text_span *row, lw_text_span *cell);

/* Whether a table's cell is a whole number. */
bool lw_cell_number(lw_text_span cell, int *number);

void lw_sheet_clear(lw_sheet *sheet);

/* Takes the blanks that are no cells off rows of characters, and drops blank rows. A space that
 * may have been meant as a cell stays, to be refused. `is_one_text` is false for a list. */
void lw_sheet_trim(lw_sheet *sheet, bool is_one_text, bool had_commas);
