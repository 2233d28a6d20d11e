/* Reads a grid from its rows of text. */
#include "proto/fields/reader.h"

#include <ctype.h>

/* Takes the rows of a value one after another. A value is a list of rows, or one text with line
 * breaks or commas between them, as a query string needs. */
typedef struct row_source {
    const lw_field *field;
    const json_t *value;
    size_t part;
    const char *rest; /* of the part under way */
} row_source;

typedef struct row {
    const char *cells;
    size_t length;
} row;

static const json_t *part_of(const json_t *value, size_t index)
{
    return json_is_array(value) ? json_array_get(value, index) : index == 0 ? value : NULL;
}

/* Where the request names its symbols, a comma may be one of them. */
static const char *separators_of(const row_source *source)
{
    bool has_lines = source->field->refers_to && json_is_string(source->value) &&
                     strpbrk(json_string_value(source->value), "\r\n");
    return json_is_array(source->value) || has_lines ? "\r\n" : "\r\n,";
}

/* Passes over blank rows, and the blanks around a row that are not part of an outline. */
static bool next_row(row_source *source, row *next)
{
    for (*next = (row){0}; next->length == 0;) {
        if (!source->rest || !*source->rest)
            source->rest = json_string_value(part_of(source->value, source->part++));
        if (!source->rest)
            return false;
        *next = (row){source->rest, strcspn(source->rest, separators_of(source))};
        source->rest += next->length + (next->cells[next->length] != '\0');
        while (next->length > 0 && isspace((unsigned char)next->cells[next->length - 1]))
            next->length--;
        for (; !source->field->outlined && next->length > 0 && isspace((unsigned char)*next->cells);
             next->length--)
            next->cells++;
    }
    return true;
}

static bool is_cell(const lw_field *field, char letter)
{
    if (field->refers_to)
        return isgraph((unsigned char)letter) || (field->outlined && letter == ' ');
    return strchr(field->alphabet, letter) != NULL;
}

static bool check_row(lw_reader *reader, const lw_field *field, row next, const lw_grid *grid)
{
    const char *path = reader->path;
    if (((double)next.length < field->min && !field->outlined) ||
        (double)next.length > field->max || grid->height == (int)field->max) {
        return lw_fail(reader->error, LW_INVALID_VALUE, path,
                       "%s must have %g to %g rows of %g to %g tiles; row %d has %zu.", path,
                       field->min, field->max, field->min, field->max, grid->height, next.length);
    }
    if (grid->height > 0 && next.length != (size_t)grid->width && !field->outlined) {
        return lw_fail(reader->error, LW_INVALID_VALUE, path,
                       "Row %d of %s has %zu tiles and row 0 has %d. Make them equal.",
                       grid->height, path, next.length, grid->width);
    }
    for (size_t x = 0; x < next.length; x++) {
        if (!is_cell(field, next.cells[x]))
            return lw_fail(reader->error, LW_INVALID_VALUE, path,
                           "%s has '%c' at [%zu, %d]. Use only the tiles %s%s", path,
                           isprint((unsigned char)next.cells[x]) ? next.cells[x] : '?', x,
                           grid->height, field->alphabet,
                           field->refers_to ? " and your tiles' symbols." : "");
    }
    return true;
}

bool lw_grid_read(lw_reader *reader, const lw_field *field, const json_t *value, lw_grid *grid)
{
    for (size_t i = 0; part_of(value, i); i++) {
        if (!json_is_string(part_of(value, i)))
            return lw_reader_refuse(reader, part_of(value, i), "a list of rows, each a string");
    }
    *grid = (lw_grid){0};
    row_source source = {.field = field, .value = value};
    for (row next; next_row(&source, &next); grid->height++) {
        if (!check_row(reader, field, next, grid))
            return false;
        grid->width = lw_max(grid->width, (int)next.length);
    }
    if (grid->height < field->min || grid->width < field->min)
        return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                       "%s must have %g to %g %s, not %d.", reader->path, field->min, field->max,
                       grid->height < field->min ? "rows" : "columns",
                       grid->height < field->min ? grid->height : grid->width);

    size_t width = (size_t)grid->width;
    grid->cells = lw_arena_take(reader->arena, (size_t)grid->height, width);
    if (!grid->cells)
        return lw_fail_memory(reader->error);
    char *cells = grid->cells;
    source = (row_source){.field = field, .value = value};
    for (row next; next_row(&source, &next); cells += width)
        memcpy(memset(cells, ' ', width), next.cells, next.length);
    return true;
}
