#include "proto/fields/fields.h"

#include "proto/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool read_value(lw_reader *reader, const lw_field *field, const json_t *value, void *record);

/* Each returns the path's former length, to cut it back to. */
static size_t enter_member(lw_reader *reader, const char *name)
{
    size_t length = strlen(reader->path);
    snprintf(reader->path + length, sizeof reader->path - length, "%s%s", length > 0 ? "." : "",
             name);
    return length;
}

static size_t enter_item(lw_reader *reader, size_t index)
{
    size_t length = strlen(reader->path);
    snprintf(reader->path + length, sizeof reader->path - length, "[%zu]", index);
    return length;
}

static bool refuse(lw_reader *reader, const json_t *value, const char *wanted)
{
    return lw_fail(reader->error, LW_INVALID_VALUE, reader->path, "%s must be %s, not %s.",
                   reader->path, wanted, lw_json_quote(value).text);
}

static bool read_number(lw_reader *reader, const lw_field *field, const json_t *value, void *record)
{
    char text[LW_FIELD_PATH_SIZE];
    double number = json_number_value(value);
    bool numeric = json_is_number(value) ||
                   (json_is_string(value) && lw_text_to_number(json_string_value(value), &number));
    bool whole = field->type == LW_INTEGER;
    if (!numeric || number < field->min || number > field->max ||
        (whole && number != floor(number))) {
        snprintf(text, sizeof text, "a %snumber from %.15g to %.15g", whole ? "whole " : "",
                 field->min, field->max);
        return refuse(reader, value, text);
    }
    if (!whole) {
        /* Rounded as the document will show it, so that posting that gives the same level. */
        const double negligible = 1e-100;
        snprintf(text, sizeof text, "%.*g", LW_REAL_DIGITS, fabs(number) < negligible ? 0 : number);
        number = strtod(text, NULL);
    }
    lw_field_set(field, record, number);
    return true;
}

static bool read_boolean(lw_reader *reader, const lw_field *field, const json_t *value,
                         void *record)
{
    bool truth = json_is_true(value) || json_number_value(value) == 1;
    bool understood =
        json_is_boolean(value) || (json_is_number(value) && json_number_value(value) == truth) ||
        (json_is_string(value) && lw_text_to_boolean(json_string_value(value), &truth));
    if (!understood)
        return refuse(reader, value, "true or false");
    lw_field_set(field, record, truth);
    return true;
}

static bool read_choice(lw_reader *reader, const lw_field *field, const json_t *value, void *record)
{
    for (int i = 0; json_is_string(value) && field->choices[i]; i++) {
        if (lw_names_match(json_string_value(value), field->choices[i])) {
            lw_field_set(field, record, i);
            return true;
        }
    }
    lw_buffer wanted = {0};
    for (int i = 0; field->choices[i]; i++)
        lw_buffer_format(&wanted, "%s%s", i == 0 ? "one of " : ", ", field->choices[i]);
    if (lw_buffer_ok(&wanted, reader->error))
        refuse(reader, value, wanted.data);
    lw_buffer_free(&wanted);
    return false;
}

static bool read_text(lw_reader *reader, const lw_field *field, const json_t *value,
                      const char **text)
{
    size_t length = json_string_length(value);
    if (!json_is_string(value) || (double)length < field->min || (double)length > field->max ||
        strspn(json_string_value(value), field->alphabet) < length) {
        char wanted[2 * LW_FIELD_PATH_SIZE];
        snprintf(wanted, sizeof wanted, "a text of %g to %g of the letters %s", field->min,
                 field->max, field->alphabet);
        return refuse(reader, value, wanted);
    }
    char *copy = lw_arena_take(reader->arena, length + 1, 1);
    if (copy)
        *text = memcpy(copy, json_string_value(value), length);
    return copy || lw_fail_memory(reader->error);
}

/* Adds a row, less any blanks around it, to a grid that has room for the largest size. */
static bool add_row(lw_reader *reader, const lw_field *field, const char *row, size_t length,
                    lw_grid *grid)
{
    for (; length > 0 && isspace((unsigned char)row[0]); length--)
        row++;
    while (length > 0 && isspace((unsigned char)row[length - 1]))
        length--;
    if (length == 0)
        return true;

    const char *path = reader->path;
    if ((double)length < field->min || (double)length > field->max ||
        grid->height == (int)field->max) {
        return lw_fail(reader->error, LW_INVALID_VALUE, path,
                       "%s must have %g to %g rows of %g to %g tiles; row %d has %zu.", path,
                       field->min, field->max, field->min, field->max, grid->height, length);
    }
    if (grid->height > 0 && length != (size_t)grid->width) {
        return lw_fail(reader->error, LW_INVALID_VALUE, path,
                       "Row %d of %s has %zu tiles and row 0 has %d. Make them equal.",
                       grid->height, path, length, grid->width);
    }
    size_t known = strspn(row, field->alphabet);
    if (known < length) {
        return lw_fail(reader->error, LW_INVALID_VALUE, path,
                       "%s has '%c' at [%zu, %d]. Use only the tiles %s", path,
                       isprint((unsigned char)row[known]) ? row[known] : '?', known, grid->height,
                       field->alphabet);
    }
    grid->width = (int)length;
    memcpy(grid->cells + length * (size_t)grid->height++, row, length);
    return true;
}

/* A list of rows, or one text with line breaks or commas between them, as a query string needs. */
static bool read_grid(lw_reader *reader, const lw_field *field, const json_t *value, lw_grid *grid)
{
    size_t parts = json_is_array(value) ? json_array_size(value) : 1;
    size_t letters = 0;
    for (size_t i = 0; i < parts; i++) {
        const json_t *part = json_is_array(value) ? json_array_get(value, i) : value;
        if (!json_is_string(part))
            return refuse(reader, part, "a list of rows, each a string");
        letters += json_string_length(part);
    }
    *grid =
        (lw_grid){.cells = lw_arena_take(
                      reader->arena, (size_t)fmin((double)letters, field->max * field->max), 1)};
    if (!grid->cells)
        return lw_fail_memory(reader->error);

    for (size_t i = 0; i < parts; i++) {
        const char *text =
            json_string_value(json_is_array(value) ? json_array_get(value, i) : value);
        while (*text) {
            size_t length = strcspn(text, json_is_array(value) ? "\r\n" : "\r\n,");
            if (!add_row(reader, field, text, length, grid))
                return false;
            text += length + (text[length] != '\0');
        }
    }
    if (grid->height >= field->min)
        return true;
    return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                   "%s must have %g to %g rows, not %d.", reader->path, field->min, field->max,
                   grid->height);
}

static bool read_items(lw_reader *reader, const lw_field *field, const json_t *value, char *items)
{
    for (size_t i = 0; i < json_array_size(value); i++) {
        size_t length = enter_item(reader, i);
        lw_field_initialise(field->item, items + i * field->item_size);
        if (!read_value(reader, field->item, json_array_get(value, i),
                        items + i * field->item_size))
            return false;
        reader->path[length] = '\0';
    }
    return true;
}

static bool read_sequence(lw_reader *reader, const lw_field *field, const json_t *value,
                          void *target)
{
    size_t count = json_array_size(value);
    double fewest = field->type == LW_TUPLE ? field->max : field->min;
    if (!json_is_array(value))
        return refuse(reader, value, "a list");
    if ((double)count < fewest || (double)count > field->max) {
        return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                       "%s must have %g to %g items, not %zu.", reader->path, fewest, field->max,
                       count);
    }
    if (field->type == LW_TUPLE)
        return read_items(reader, field, value, target);

    lw_list *list = target;
    *list = (lw_list){.count = (int)count,
                      .items = lw_arena_take(reader->arena, count, field->item_size)};
    return list->items ? read_items(reader, field, value, list->items)
                       : lw_fail_memory(reader->error);
}

/* In a query string a list is JSON, where numbers can do without the brackets: doors=3,3 */
static bool read_written_sequence(lw_reader *reader, const lw_field *field, const json_t *value,
                                  void *target)
{
    const char *text = json_string_value(value);
    bool bracketed = text[strspn(text, " ")] == '[';
    lw_buffer whole = {0};
    lw_buffer_format(&whole, "%s%s%s", bracketed ? "" : "[", text, bracketed ? "" : "]");
    json_t *list = whole.failed ? NULL : json_loads(whole.data, JSON_REJECT_DUPLICATES, NULL);
    bool read = read_sequence(reader, field, list ? list : value, target);
    json_decref(list);
    lw_buffer_free(&whole);
    return read;
}

static bool read_record(lw_reader *reader, const lw_field *field, const json_t *value, void *target)
{
    if (json_is_object(value))
        return lw_fields_read(reader, field->members, NULL, value, target);
    char wanted[LW_FIELD_PATH_SIZE];
    snprintf(wanted, sizeof wanted, "an object, such as {\"%s\": ...}", field->members[0].name);
    return refuse(reader, value, wanted);
}

static bool read_value(lw_reader *reader, const lw_field *field, const json_t *value, void *record)
{
    switch (field->type) {
    case LW_INTEGER:
    case LW_REAL:
        return read_number(reader, field, value, record);
    case LW_BOOLEAN:
        return read_boolean(reader, field, value, record);
    case LW_CHOICE:
        return read_choice(reader, field, value, record);
    case LW_TEXT:
        return read_text(reader, field, value, lw_field_at(field, record));
    case LW_GRID:
        return read_grid(reader, field, value, lw_field_at(field, record));
    case LW_RECORD:
        return read_record(reader, field, value, lw_field_at(field, record));
    case LW_TUPLE:
    case LW_LIST:
        break;
    }
    return (json_is_string(value) ? read_written_sequence : read_sequence)(
        reader, field, value, lw_field_at(field, record));
}

bool lw_field_read(lw_reader *reader, const lw_field *field, const json_t *object, void *record)
{
    const json_t *value = lw_json_given(object, field->name);
    if (!value)
        return true;
    size_t length = enter_member(reader, field->name);
    if (!read_value(reader, field, value, record))
        return false;
    reader->path[length] = '\0';
    return true;
}

/* Offers the fields within records too, since one is easily put at the wrong depth. */
static void offer_fields(lw_reader *reader, const lw_field *fields, lw_guess *guess)
{
    LW_FIELDS_EACH (field, fields) {
        size_t length = enter_member(reader, field->name);
        lw_guess_offer(guess, field->name, reader->path);
        lw_guess_offer(guess, reader->path, reader->path);
        if (field->type == LW_RECORD)
            offer_fields(reader, field->members, guess);
        reader->path[length] = '\0';
    }
}

static bool refuse_unknown(lw_reader *reader, const lw_field *fields, const char *const *others,
                           const char *name)
{
    lw_guess guess = {.typed = name};
    for (; others && *others; others++)
        lw_guess_offer(&guess, *others, *others);
    offer_fields(reader, fields, &guess);
    enter_member(reader, name);

    const char *path = reader->path;
    if (strcmp(path, "format") == 0)
        return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                       "format is not part of a request. Ask for it with ?format= on /v1/levels, "
                       "or with --format.");
    if (strcmp(path, guess.best) == 0)
        return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                       "In JSON, write %s as objects within objects, with no dots.", path);
    bool far = guess.distance > 1 + (int)strlen(name) / 3;
    return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                   "There is no field %s. The nearest is %s.%s", path, guess.best,
                   far ? " Each generator has options of its own, which /v1/generators lists."
                       : "");
}

static bool is_listed(const char *const *names, const char *name)
{
    for (; names && *names; names++) {
        if (strcmp(*names, name) == 0)
            return true;
    }
    return false;
}

bool lw_fields_read(lw_reader *reader, const lw_field *fields, const char *const *others,
                    const json_t *object, void *record)
{
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)object, name, value) {
        if (is_listed(others, name))
            continue;
        const lw_field *field = lw_field_named(fields, name, strlen(name));
        if (!field)
            return refuse_unknown(reader, fields, others, name);
        if (!lw_field_read(reader, field, object, record))
            return false;
    }
    return true;
}
