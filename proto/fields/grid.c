/* Reads a grid: takes each cell of its sheet for a tile, by the legend or by the field's letters.
 */
#include "proto/base/text.h"
#include "proto/fields/sheet.h"

#include <ctype.h>
#include <stdio.h>

typedef struct grid_reading {
    lw_reader *reader;
    const lw_field *field;
    const json_t *legend;           /* or NULL */
    char codes[LW_ALPHABET_SIZE];   /* the letter for each number, as `csv` writes them */
    char symbols[LW_ALPHABET_SIZE]; /* those of the tiles and of the legend */
    char plain[LW_ALPHABET_SIZE];   /* the characters that are read as themselves */
    lw_sheet sheet;
} grid_reading;

static void list_symbols(grid_reading *self)
{
    const lw_field *field = self->field;
    const lw_reader *reader = self->reader;
    if (field->refers_to && !reader->settings)
        return;
    if (field->refers_to) {
        const lw_field *tiles =
            lw_field_named(reader->options, field->refers_to, strlen(field->refers_to));
        tiles->list_letters(lw_field_at(tiles, reader->settings), self->codes);
    } else {
        snprintf(self->codes, sizeof self->codes, "%s", field->alphabet);
    }
    char *next = self->symbols;
    for (char letter[] = " "; letter[0] <= '~'; letter[0]++) {
        if (strchr(field->alphabet, letter[0]) || strchr(self->codes, letter[0]) ||
            json_object_get(self->legend, letter))
            *next++ = letter[0];
    }
    self->sheet.symbols = self->symbols;
}

/* Whether a request's own symbols are those of its tiles is for its generator to say, once they
 * have their defaults. */
static bool is_tile(const lw_field *field, char letter)
{
    if (field->refers_to && isgraph((unsigned char)letter))
        return true;
    return letter != '\0' && strchr(field->alphabet, letter);
}

/* A table's number is looked up in its plainest form. */
static const char *legend_for(const grid_reading *self, lw_text_span cell)
{
    if (!self->legend)
        return NULL;
    char digits[sizeof "-2147483648"];
    int number = 0;
    if (self->sheet.separator && lw_cell_number(cell, &number))
        cell = (lw_text_span){digits, (size_t)snprintf(digits, sizeof digits, "%d", number)};
    return json_string_value(json_object_getn(self->legend, cell.text, cell.length));
}

/* In a table that has symbols too, such as a template's ?, a digit that is a symbol stays one. */
static bool read_code(const grid_reading *self, lw_text_span cell, int *code)
{
    return self->sheet.separator && lw_cell_number(cell, code) &&
           (self->sheet.is_coded || cell.length > 1 || !strchr(self->symbols, *cell.text));
}

/* The letter that a cell stands for, or NUL. */
static char letter_of(const grid_reading *self, lw_text_span cell)
{
    const char *mapped = legend_for(self, cell);
    int code = 0;
    if (mapped)
        return *mapped;
    if (read_code(self, cell, &code))
        return (char)(code >= 0 && code < LW_ALPHABET_SIZE ? self->codes[code] : '\0');
    if (cell.length != 1)
        return '\0';
    bool is_hexadecimal = self->field->alphabet[0] == '0';
    return (char)(is_hexadecimal ? toupper((unsigned char)*cell.text) : *cell.text);
}

static bool refuse_cell(const grid_reading *self, lw_text_span cell, size_t x, size_t y)
{
    enum {
        MOST_SHOWN = 24
    };
    lw_error *error = self->reader->error;
    const char *path = self->reader->path;
    const char *alphabet = self->field->alphabet;
    const char *own = self->field->refers_to ? " and your tiles' symbols" : "";
    int shown = cell.length < MOST_SHOWN ? (int)cell.length : MOST_SHOWN;
    uint32_t code = lw_character_code(cell.text);
    if (legend_for(self, cell))
        return lw_fail(error, LW_INVALID_VALUE, "legend",
                       "legend turns '%.*s' into '%s', but %s takes only the tiles %s%s", shown,
                       cell.text, legend_for(self, cell), path, alphabet, own);
    if (code == ' ' && self->sheet.separator)
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has an empty cell at [%zu, %zu]. Fill it, or say in legend what a space "
                       "stands for, as in {\" \": \".\"}.",
                       path, x, y);
    if (code == ' ')
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has a space at [%zu, %zu]. Spaces are no tiles, and only an indent that "
                       "all rows share is left out. Line the rows up, or say in legend what a "
                       "space stands for, as in {\" \": \".\"}.",
                       path, x, y);
    if (read_code(self, cell, &(int){0}))
        return lw_fail(error, LW_INVALID_VALUE, path,
                       "%s has %.*s at [%zu, %zu]. Use the numbers 0 to %zu, which stand for %s in "
                       "turn, or say in legend what yours stand for, as in {\"1\": \"#\"}.",
                       path, shown, cell.text, x, y, strlen(self->codes) - 1, self->codes);

    char name[MOST_SHOWN + sizeof "'' (U+10FFFF)"];
    if (code < ' ' || code == 0x7f)
        snprintf(name, sizeof name, "%s (U+%04X)", code == '\t' ? "a tab" : "a control character",
                 code);
    else if (code > '~')
        snprintf(name, sizeof name, "'%.*s' (U+%04X)", shown, cell.text, code);
    else
        snprintf(name, sizeof name, "'%.*s'", shown, cell.text);
    return lw_fail(
        error, LW_INVALID_VALUE, path,
        "%s has %s at [%zu, %zu]. Use only the tiles %s%s or say in legend what your own "
        "symbols stand for, as in {\"X\": \"#\"}.",
        path, name, x, y, alphabet, own);
}

/* Most rows hold nothing else, and are copied whole. */
static void list_plain(grid_reading *self)
{
    char *next = self->plain;
    for (char letter[] = " "; letter[0] <= '~' && !self->sheet.separator; letter[0]++) {
        if (is_tile(self->field, letter[0]) && !legend_for(self, (lw_text_span){letter, 1}))
            *next++ = letter[0];
    }
}

/* Counts the row's cells, and writes their letters unless `letters` is NULL. */
static bool read_row(const grid_reading *self, size_t y, char *letters, size_t *width)
{
    lw_text_span rest = self->sheet.rows[y];
    if (strspn(rest.text, self->plain) >= rest.length) {
        if (letters)
            memcpy(letters, rest.text, rest.length);
        *width = rest.length;
        return true;
    }
    *width = 0;
    for (lw_text_span cell; lw_sheet_next_cell(&self->sheet, &rest, &cell); ++*width) {
        char letter = letter_of(self, cell);
        if (!is_tile(self->field, letter))
            return refuse_cell(self, cell, *width, y);
        if (letters)
            letters[*width] = letter;
    }
    return true;
}

static bool measure(const grid_reading *self, lw_grid *grid)
{
    const lw_field *field = self->field;
    lw_error *error = self->reader->error;
    const char *path = self->reader->path;
    bool may_be_ragged = field->outlined || self->sheet.space_is_tile;
    size_t height = self->sheet.count;
    size_t widest = 0;
    for (size_t y = 0, width = 0; y < height && (double)y < field->max; y++) {
        if (!read_row(self, y, NULL, &width))
            return false;
        if (((double)width < field->min && !may_be_ragged) || (double)width > field->max)
            return lw_fail(error, LW_INVALID_VALUE, path,
                           "%s must have %g to %g rows of %g to %g tiles; row %zu has %zu.", path,
                           field->min, field->max, field->min, field->max, y, width);
        if (y > 0 && width != widest && !may_be_ragged)
            return lw_fail(error, LW_INVALID_VALUE, path,
                           "Row %zu of %s has %zu tiles and row 0 has %zu. Make them equal.", y,
                           path, width, widest);
        widest = width > widest ? width : widest;
    }
    bool rows_fit = (double)height >= field->min && (double)height <= field->max;
    if (!rows_fit || (double)widest < field->min)
        return lw_fail(error, LW_INVALID_VALUE, path, "%s must have %g to %g %s, not %zu.", path,
                       field->min, field->max, rows_fit ? "columns" : "rows",
                       rows_fit ? widest : height);
    *grid = (lw_grid){.width = (int)widest, .height = (int)height};
    return true;
}

static bool fill(const grid_reading *self, lw_grid *grid)
{
    const lw_text_span space = {" ", 1};
    size_t stride = (size_t)grid->width;
    grid->cells = lw_arena_take(self->reader->arena, self->sheet.count, stride);
    if (!grid->cells)
        return lw_fail_memory(self->reader->error);
    char padding = (char)(self->field->outlined ? ' ' : letter_of(self, space));
    memset(grid->cells, padding, self->sheet.count * stride);
    for (size_t y = 0, width = 0; y < self->sheet.count; y++) {
        if (!read_row(self, y, grid->cells + y * stride, &width))
            return false;
        if (width < stride && !is_tile(self->field, padding))
            return refuse_cell(self, space, width, y);
    }
    return true;
}

bool lw_grid_read(lw_reader *reader, const lw_field *field, const json_t *value, lw_grid *grid)
{
    /* A derived grid, such as a scene's variants, is in our symbols and not a user's. */
    bool has_legend = json_object_size(reader->legend) > 0 && !field->derived;
    grid_reading self = {
        .reader = reader, .field = field, .legend = has_legend ? reader->legend : NULL};
    self.sheet =
        (lw_sheet){.field = field, .space_is_tile = json_object_get(self.legend, " ") != NULL};
    list_symbols(&self);
    bool read = lw_sheet_read(&self.sheet, reader, value);
    list_plain(&self);
    read = read && measure(&self, grid) && fill(&self, grid);
    lw_sheet_clear(&self.sheet);
    return read;
}
