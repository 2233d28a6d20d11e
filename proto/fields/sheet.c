#include "proto/fields/sheet.h"

#include "proto/base/text.h"
#include "proto/fields/reader.h"

#include <math.h>

enum {
    LIST_SEPARATOR = 0x1f, /* ASCII's unit separator, between cells that came as a list */
    MOST_DIGITS = 4,
    LARGEST_NUMBER = 9999,
};

static bool add_cells(lw_buffer *text, lw_reader *reader, const json_t *cells)
{
    for (size_t x = 0; x < json_array_size(cells); x++) {
        const json_t *cell = json_array_get(cells, x);
        if (json_is_number(cell))
            lw_buffer_format(text, "%.*g", LW_REAL_DIGITS, json_number_value(cell));
        else if (json_is_string(cell) && !strpbrk(json_string_value(cell), "\r\n\x1f"))
            lw_buffer_visible(text, json_string_value(cell));
        else
            return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                           "Each cell of %s must be a number or a character, not %s.", reader->path,
                           lw_json_quote(cell).text);
        lw_buffer_add(text, &(char){LIST_SEPARATOR}, 1);
    }
    return true;
}

/* Writes every form as lines. */
static bool gather(lw_sheet *sheet, lw_reader *reader, const json_t *value)
{
    lw_buffer *text = &sheet->text;
    bool has_lists = json_is_array(json_array_get(value, 0));
    lw_buffer_visible(text, json_is_string(value) ? json_string_value(value) : "");
    if (!json_is_string(value) && !json_is_array(value))
        return lw_reader_refuse(reader, value, "a list of rows, or one text with a line for each");
    for (size_t y = 0; y < json_array_size(value); y++) {
        const json_t *row = json_array_get(value, y);
        if (has_lists ? !json_is_array(row) : !json_is_string(row))
            return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                           "%s must be a list of rows, each a string or each a list of numbers, "
                           "but row %zu is %s.",
                           reader->path, y, lw_json_quote(row).text);
        size_t start = text->length;
        if (!has_lists)
            lw_buffer_visible(text, json_string_value(row));
        else if (!add_cells(text, reader, row))
            return false;
        /* Rows that were read from a file may have kept their line ends. */
        if (text->length == start || text->data[text->length - 1] != '\n')
            lw_buffer_text(text, "\n");
    }
    sheet->separator = has_lists ? LIST_SEPARATOR : '\0';
    return lw_buffer_ok(text, reader->error);
}

/* A comma at the end of a line ends no second row. */
static bool split(lw_sheet *sheet, const char *ends, lw_error *error)
{
    sheet->spans.length = 0;
    for (const char *rest = sheet->text.data; *rest;) {
        lw_text_span row = {rest, strcspn(rest, ends)};
        rest += row.length;
        rest += strncmp(rest, ",\n", 2) == 0 ? 2 : *rest != '\0';
        if (row.length > 0 || sheet->space_is_tile)
            lw_buffer_add(&sheet->spans, &row, sizeof row);
    }
    sheet->rows = (lw_text_span *)(void *)sheet->spans.data;
    sheet->count = sheet->spans.length / sizeof(lw_text_span);
    return lw_buffer_ok(&sheet->spans, error);
}

static lw_text_span bare(lw_text_span cell)
{
    for (; cell.length > 0 && strchr(" \t", *cell.text); cell.length--)
        cell.text++;
    while (cell.length > 0 && strchr(" \t", cell.text[cell.length - 1]))
        cell.length--;
    if (cell.length >= 2 && *cell.text == '"' && cell.text[cell.length - 1] == '"')
        cell = (lw_text_span){cell.text + 1, cell.length - 2};
    return cell.length > 0 ? cell : (lw_text_span){" ", 1};
}

bool lw_sheet_next_cell(const lw_sheet *sheet, lw_text_span *row, lw_text_span *cell)
{
    if (row->length == 0)
        return false;
    size_t taken = 0;
    if (sheet->separator) {
        const char *end = memchr(row->text, sheet->separator, row->length);
        taken = end ? (size_t)(end - row->text) + 1 : row->length;
        *cell = bare((lw_text_span){row->text, taken - (end != NULL)});
    } else {
        taken = lw_character_size(row->text);
        *cell = (lw_text_span){row->text, taken};
    }
    *row = (lw_text_span){row->text + taken, row->length - taken};
    return true;
}

/* Numerical tools write 3.0 and 3e+00. But 00003 and 3E1 may be rows of digits. */
bool lw_cell_number(lw_text_span cell, int *number)
{
    char digits[32] = "";
    double real = 0;
    if (cell.length >= sizeof digits || strspn(cell.text, "0123456789") > MOST_DIGITS)
        return false;
    memcpy(digits, cell.text, cell.length);
    const char *exponent = strpbrk(digits, "eE");
    if (*digits == '+' || (exponent && exponent[1] != '+') || !lw_text_to_number(digits, &real) ||
        real != floor(real) || fabs(real) > LARGEST_NUMBER)
        return false;
    *number = (int)real;
    return true;
}

/* Spreadsheets and Tiled leave empty cells at the ends of rows, and rows of nothing else. */
static void trim_table(lw_sheet *sheet)
{
    const char empty[] = {sheet->separator, ' ', '\t', '\0'};
    bool keeps_empty_cells = sheet->space_is_tile && sheet->separator == LIST_SEPARATOR;
    size_t kept = 0;
    sheet->is_coded = true;
    for (size_t y = 0; y < sheet->count; y++) {
        lw_text_span row = sheet->rows[y];
        bool has_cells = memchr(row.text, sheet->separator, row.length) != NULL;
        while (!keeps_empty_cells && row.length > 0 && strchr(empty, row.text[row.length - 1]))
            row.length--;
        if (row.length > 0 || (has_cells && sheet->space_is_tile))
            sheet->rows[kept++] = row;
        int number = 0;
        for (lw_text_span cell; lw_sheet_next_cell(sheet, &row, &cell);) {
            bool is_symbol = cell.length == lw_character_size(cell.text) && *cell.text != ' ';
            sheet->is_coded &= !is_symbol || lw_cell_number(cell, &number);
        }
    }
    sheet->count = kept;
}

static bool is_table_row(const lw_sheet *sheet, lw_text_span row)
{
    int filled = 0;
    int number = 0;
    for (lw_text_span cell; lw_sheet_next_cell(sheet, &row, &cell);) {
        if (cell.length != lw_character_size(cell.text) && !lw_cell_number(cell, &number))
            return false;
        filled += *cell.text != ' ' || (sheet->space_is_tile && sheet->separator != '\t');
    }
    return filled > 1;
}

static bool is_all_symbols(const lw_sheet *sheet)
{
    for (size_t y = 0; y < sheet->count; y++) {
        if (strspn(sheet->rows[y].text, sheet->symbols) < sheet->rows[y].length)
            return false;
    }
    return true;
}

/* A blank line, or Excel's hint of the separator. */
static bool is_preamble(lw_text_span row)
{
    return strspn(row.text, " \t") >= row.length || strncmp(row.text, "sep=", strlen("sep=")) == 0;
}

/* Lines are a table if the first or the last is a table's row, so that one odd cell is blamed for
 * itself. Where the separator is a tile's symbol, they must not be readable as symbols too. */
static void find_separator(lw_sheet *sheet)
{
    size_t first = 0;
    while (first < sheet->count && is_preamble(sheet->rows[first]))
        first++;
    if (first + 1 >= sheet->count || !sheet->symbols)
        return;
    for (const char *separator = ",;\t"; *separator; separator++) {
        sheet->separator = *separator;
        if (strchr(sheet->symbols, *separator) && is_all_symbols(sheet))
            continue;
        if (is_table_row(sheet, sheet->rows[first]) ||
            is_table_row(sheet, sheet->rows[sheet->count - 1])) {
            sheet->rows += first;
            sheet->count -= first;
            return;
        }
    }
    sheet->separator = '\0';
}

static bool read_rows(lw_sheet *sheet, lw_reader *reader, const json_t *value)
{
    if (!gather(sheet, reader, value) || !split(sheet, "\n", reader->error))
        return false;
    if (!sheet->separator)
        find_separator(sheet);
    if (sheet->separator) {
        trim_table(sheet);
        return true;
    }
    const char *text = sheet->text.data;
    bool comma_is_tile = strchr(text, '\n') && (!sheet->symbols || strchr(sheet->symbols, ','));
    bool has_commas = json_is_string(value) && !comma_is_tile && strchr(text, ',');
    if (has_commas && !split(sheet, "\n,", reader->error))
        return false;
    lw_sheet_trim(sheet, json_is_string(value), has_commas);
    return true;
}

bool lw_sheet_read(lw_sheet *sheet, lw_reader *reader, const json_t *value)
{
    /* In a query string a list is written as JSON. */
    const char *text = json_string_value(value);
    json_t *list = text && text[strspn(text, " ")] == '[' ? json_loads(text, 0, NULL) : NULL;
    bool read = read_rows(sheet, reader, list ? list : value);
    json_decref(list);
    return read;
}

void lw_sheet_clear(lw_sheet *sheet)
{
    lw_buffer_free(&sheet->text);
    lw_buffer_free(&sheet->spans);
}
