/* Tells the blanks around a grid's rows from its cells.
 *
 * Trimming each row alone would slide rows against each other, and so make another level. Only the
 * indent that all share is taken off, unless the rest cannot have been drawn on purpose. */
#include "proto/fields/sheet.h"

#define BLANKS " \t\v\f"

enum {
    WALL = '#',
};

static size_t indent_of(lw_text_span row)
{
    size_t blanks = strspn(row.text, BLANKS);
    return blanks < row.length ? blanks : row.length;
}

/* Where the row's last visible character ends. */
static size_t end_of(lw_text_span row)
{
    while (row.length > 0 && strchr(BLANKS, row.text[row.length - 1]))
        row.length--;
    return row.length;
}

/* A blank row that is just as long as a drawn one is a row of spaces, and stays. */
static void drop_blank_rows(lw_sheet *sheet)
{
    size_t longest = 0;
    for (size_t y = 0; y < sheet->count; y++)
        longest = end_of(sheet->rows[y]) > longest ? end_of(sheet->rows[y]) : longest;
    size_t kept = 0;
    for (size_t y = 0; y < sheet->count; y++) {
        lw_text_span row = sheet->rows[y];
        if (end_of(row) > 0 || (row.length == longest && !sheet->field->outlined))
            sheet->rows[kept++] = row;
    }
    sheet->count = kept;
}

/* Whether the rows make a rectangle with their spaces, and none without them. */
static bool is_padded(const lw_sheet *sheet)
{
    bool ragged = false;
    for (size_t y = 0; y < sheet->count; y++) {
        if (sheet->rows[y].length != sheet->rows[0].length)
            return false;
        ragged |= end_of(sheet->rows[y]) != end_of(sheet->rows[0]);
    }
    return ragged;
}

/* Whether a cell of `row` that is no wall has nothing of `neighbour` beside it. */
static bool is_exposed(lw_text_span row, lw_text_span neighbour)
{
    size_t first = indent_of(neighbour);
    size_t end = end_of(neighbour);
    for (size_t x = indent_of(row), row_end = end_of(row); x < row_end; x++) {
        if (row.text[x] != WALL && (x < first || x >= end))
            return true;
    }
    return false;
}

/* Whether walls end every row, and would be left with a gap if the indents counted, or with just
 * one of several rows out of line. */
static bool indents_break_walls(const lw_sheet *sheet)
{
    enum {
        SEVERAL = 4
    };
    bool broken = false;
    size_t unlike[2] = {0}; /* the first row's indent, and the last's */
    for (size_t y = 0; y < sheet->count; y++) {
        lw_text_span row = sheet->rows[y];
        if (row.text[indent_of(row)] != WALL || row.text[end_of(row) - 1] != WALL)
            return false;
        if (y > 0 && indent_of(row) != indent_of(sheet->rows[y - 1]))
            broken |= is_exposed(row, sheet->rows[y - 1]) || is_exposed(sheet->rows[y - 1], row);
        unlike[0] += indent_of(row) != indent_of(sheet->rows[0]);
        unlike[1] += indent_of(row) != indent_of(sheet->rows[sheet->count - 1]);
    }
    return broken || (sheet->count >= SEVERAL && (unlike[0] == 1 || unlike[1] == 1));
}

/* Whether a row is one tile throughout, as a top wall or the sky is. */
static bool is_plain(lw_text_span row)
{
    const char *first = row.text + indent_of(row);
    return first + strspn(first, (const char[]){*first, '\0'}) >= row.text + end_of(row);
}

/* Rows that are equally wide without their indents got those by accident if they would make the
 * grid too wide, if they are the spaces after commas, if only a plain row that follows a text's
 * opening quote has another, or if they would break the grid's walls. */
static bool indents_are_accidents(const lw_sheet *sheet, bool is_one_text, bool had_commas)
{
    size_t width = end_of(sheet->rows[0]) - indent_of(sheet->rows[0]);
    bool follow_commas = had_commas;
    bool is_block = is_one_text && sheet->count > 2 && is_plain(sheet->rows[0]);
    for (size_t y = 0; y < sheet->count; y++) {
        lw_text_span row = sheet->rows[y];
        if (end_of(row) == 0 || end_of(row) - indent_of(row) != width)
            return false;
        follow_commas &= indent_of(row) <= 1;
        is_block &= y < 2 || indent_of(row) == indent_of(sheet->rows[1]);
    }
    return (double)width == sheet->field->max ||
           (!is_padded(sheet) && (follow_commas || is_block || indents_break_walls(sheet)));
}

/* Empty lines before and after the rows of a text are its margins. */
static void drop_margins(lw_sheet *sheet)
{
    for (; sheet->count > 0 && sheet->rows[0].length == 0; sheet->count--)
        sheet->rows++;
    while (sheet->count > 0 && sheet->rows[sheet->count - 1].length == 0)
        sheet->count--;
}

void lw_sheet_trim(lw_sheet *sheet, bool is_one_text, bool had_commas)
{
    if (sheet->space_is_tile) {
        if (is_one_text)
            drop_margins(sheet);
        return;
    }
    drop_blank_rows(sheet);
    if (sheet->count == 0)
        return;
    bool outlined = sheet->field->outlined;
    bool trims_each = !outlined && indents_are_accidents(sheet, is_one_text, had_commas);
    bool keeps_ends = !outlined && !trims_each && is_padded(sheet);
    size_t shared = SIZE_MAX;
    for (size_t y = 0; y < sheet->count; y++)
        shared = indent_of(sheet->rows[y]) < shared ? indent_of(sheet->rows[y]) : shared;
    for (lw_text_span *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        size_t start = trims_each ? indent_of(*row) : shared;
        size_t end = keeps_ends || end_of(*row) == 0 ? row->length : end_of(*row);
        *row = (lw_text_span){row->text + start, end - start};
    }
}
