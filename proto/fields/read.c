/* Reads JSON into the structs that field tables describe, and refuses what does not fit them. */
#include "proto/base/text.h"
#include "proto/fields/reader.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool read_value(lw_reader *reader, const lw_field *field, const json_t *value, void *record);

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
        return lw_reader_refuse(reader, value, text);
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
        return lw_reader_refuse(reader, value, "true or false");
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
        lw_reader_refuse(reader, value, wanted.data);
    lw_buffer_free(&wanted);
    return false;
}

static bool copy_text(lw_reader *reader, const char *text, const char **copy)
{
    size_t length = strlen(text);
    char *room = lw_arena_take(reader->arena, length + 1, 1);
    if (room)
        *copy = memcpy(room, text, length + 1);
    return room || lw_fail_memory(reader->error);
}

static bool is_text_within(const char *text, const lw_field *field)
{
    size_t length = 0;
    for (; text[length]; length++) {
        if (field->alphabet ? !strchr(field->alphabet, text[length])
                            : iscntrl((unsigned char)text[length]))
            return false;
    }
    return (double)length >= field->min && (double)length <= field->max;
}

static bool read_text(lw_reader *reader, const lw_field *field, const json_t *value,
                      const char **text)
{
    if (json_is_string(value) && is_text_within(json_string_value(value), field))
        return copy_text(reader, json_string_value(value), text);
    /* People number their rooms, and a dictionary's names are text in any case. */
    if (json_is_integer(value) && !field->alphabet) {
        char digits[LW_MAX_NAME_BYTES];
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        if (is_text_within(digits, field))
            return copy_text(reader, digits, text);
    }
    char wanted[2 * LW_FIELD_PATH_SIZE];
    if (field->alphabet && field->max == 1)
        snprintf(wanted, sizeof wanted, "one of the characters %s", field->alphabet);
    else if (field->alphabet)
        snprintf(wanted, sizeof wanted, "a text of %g to %g of the letters %s", field->min,
                 field->max, field->alphabet);
    else
        snprintf(wanted, sizeof wanted, "a text of %g to %g bytes with no control characters",
                 field->min, field->max);
    return lw_reader_refuse(reader, value, wanted);
}

/* With its keys sorted, since their order must change no id. */
static bool read_json(lw_reader *reader, const lw_field *field, const json_t *value,
                      const char **text)
{
    char *written = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY | JSON_SORT_KEYS |
                                          JSON_REAL_PRECISION(LW_REAL_DIGITS));
    if (!written)
        return lw_fail_memory(reader->error);
    size_t length = strlen(written);
    bool read = (double)length <= field->max
                    ? copy_text(reader, written, text)
                    : lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                              "%s is %zu bytes of JSON, and may be at most %g.", reader->path,
                              length, field->max);
    free(written);
    return read;
}

static bool read_items(lw_reader *reader, const lw_field *field, const json_t *value, char *items)
{
    for (size_t i = 0; i < json_array_size(value); i++) {
        size_t length = lw_reader_enter_item(reader, i);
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
        return lw_reader_refuse(reader, value, "a list");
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

static bool read_record(lw_reader *reader, const lw_field *field, const json_t *value, void *target)
{
    const lw_field *first = field->members;
    if (json_is_object(value))
        return lw_fields_read(reader, first, NULL, value, target);
    if (field->shorthand == LW_ONE_FOR_ALL && !json_is_array(value)) {
        LW_FIELDS_EACH (member, first) {
            if (!read_value(reader, member, value, target))
                return false;
        }
        return true;
    }
    if (field->shorthand == LW_PAIR && json_array_size(value) == 2)
        return read_value(reader, first, json_array_get(value, 0), target) &&
               read_value(reader, first + 1, json_array_get(value, 1), target);

    char wanted[LW_FIELD_PATH_SIZE];
    snprintf(wanted, sizeof wanted, "%san object, such as {\"%s\": ...}",
             field->shorthand == LW_PAIR          ? "a list of two or "
             : field->shorthand == LW_ONE_FOR_ALL ? "a number or "
                                                  : "",
             first->name);
    return lw_reader_refuse(reader, value, wanted);
}

/* The entry of this name, which is added in its place if it is new. There is room for it. */
static char *entry_for(lw_reader *reader, const lw_field *field, lw_list *entries, const char *name)
{
    size_t size = field->item_size;
    int index = entries->count;
    while (index > 0 && strcmp(lw_entry_name(entries, size, index - 1), name) >= 0)
        index--;
    char *entry = (char *)entries->items + (size_t)index * size;
    if (index < entries->count && strcmp(lw_entry_name(entries, size, index), name) == 0)
        return entry;
    memmove(entry + size, entry, (size_t)(entries->count++ - index) * size);
    lw_field_initialise(field->item, memset(entry, 0, size));
    return copy_text(reader, name, (const char **)(void *)entry) ? entry : NULL;
}

static bool refuse_entry_count(lw_reader *reader, const lw_field *field)
{
    return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                   "%s may have at most %g names, those of its preset included.", reader->path,
                   field->max);
}

static bool read_dictionary(lw_reader *reader, const lw_field *field, const json_t *value,
                            lw_list *entries)
{
    static const lw_field NAME = {LW_NAME};
    if (!json_is_object(value))
        return lw_reader_refuse(reader, value, "an object of names, such as {\"first\": {}}");
    if ((double)json_object_size(value) > field->max)
        return refuse_entry_count(reader, field);
    void *items = lw_arena_take(reader->arena, (size_t)entries->count + json_object_size(value),
                                field->item_size);
    if (!items)
        return lw_fail_memory(reader->error);
    if (entries->count > 0)
        memcpy(items, entries->items, (size_t)entries->count * field->item_size);
    entries->items = items;

    const char *name = NULL;
    const json_t *member = NULL;
    json_object_foreach ((json_t *)value, name, member) {
        if (json_is_null(member))
            continue;
        if (!is_text_within(name, &NAME))
            return lw_fail(reader->error, LW_INVALID_VALUE, reader->path,
                           "A name in %s must be 1 to %d bytes with no control characters, "
                           "which \"%.60s\" is not.",
                           reader->path, LW_MAX_NAME_BYTES, name);
        char *entry = entry_for(reader, field, entries, name);
        /* At once, since a drawing in this entry is read by the symbols of all of them. */
        if (entries->count > field->max)
            return refuse_entry_count(reader, field);
        size_t length = lw_reader_enter(reader, name);
        if (!entry || !read_value(reader, field->item, member, entry))
            return false;
        reader->path[length] = '\0';
    }
    return true;
}

static bool read_compound(lw_reader *reader, const lw_field *field, const json_t *value,
                          void *target)
{
    if (field->type == LW_RECORD)
        return read_record(reader, field, value, target);
    if (field->type == LW_DICTIONARY)
        return read_dictionary(reader, field, value, target);
    return read_sequence(reader, field, value, target);
}

/* The JSON that `value` stands for, as a new reference; or NULL if it stands for itself. In a query
 * string a list or an object is written as JSON, where numbers can do without the brackets:
 * doors=3,3 */
static json_t *expanded(const lw_field *field, const json_t *value)
{
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    char first = text[strspn(text, " ")];
    if (field->shorthand == LW_LONE_ITEM && !json_is_array(value) && first != '[')
        return json_pack("[O]", value);
    if (!json_is_string(value))
        return NULL;
    if (field->type == LW_RECORD || field->type == LW_DICTIONARY)
        return first == '{' ? json_loads(text, JSON_REJECT_DUPLICATES, NULL) : NULL;
    lw_buffer whole = {0};
    lw_buffer_format(&whole, first == '[' ? "%s" : "[%s]", text);
    json_t *list = whole.failed ? NULL : json_loads(whole.data, JSON_REJECT_DUPLICATES, NULL);
    lw_buffer_free(&whole);
    return list;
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
    case LW_JSON:
        return read_json(reader, field, value, lw_field_at(field, record));
    case LW_GRID:
        return lw_grid_read(reader, field, value, lw_field_at(field, record));
    case LW_RECORD:
    case LW_TUPLE:
    case LW_LIST:
    case LW_DICTIONARY:
        break;
    }
    json_t *other = expanded(field, value);
    bool read = read_compound(reader, field, other ? other : value, lw_field_at(field, record));
    json_decref(other);
    return read;
}

bool lw_field_read(lw_reader *reader, const lw_field *field, const json_t *object, void *record)
{
    const json_t *value = lw_json_given(object, field->name);
    if (!value)
        return true;
    size_t length = lw_reader_enter(reader, field->name);
    if (!read_value(reader, field, value, record))
        return false;
    reader->path[length] = '\0';
    return true;
}

static bool is_listed(const char *const *names, const char *name)
{
    for (; names && *names; names++) {
        if (strcmp(*names, name) == 0)
            return true;
    }
    return false;
}

static bool read_member(lw_reader *reader, const lw_field *fields, const lw_field *field,
                        const json_t *object, void *record)
{
    if (field->replaces && lw_json_given(object, field->name) &&
        !lw_json_given(object, field->replaces))
        lw_field_initialise(lw_field_named(fields, field->replaces, strlen(field->replaces)),
                            record);
    return lw_field_read(reader, field, object, record);
}

bool lw_fields_read(lw_reader *reader, const lw_field *fields, const char *const *others,
                    const json_t *object, void *record)
{
    /* Dictionaries go first, since a grid may need the symbols of their entries. */
    LW_FIELDS_EACH (field, fields) {
        if (field->type == LW_DICTIONARY && !read_member(reader, fields, field, object, record))
            return false;
    }
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)object, name, value) {
        if (is_listed(others, name))
            continue;
        const lw_field *field = lw_field_named(fields, name, strlen(name));
        if (!field)
            return lw_refuse_unknown_field(reader, fields, others, name);
        if (field->type != LW_DICTIONARY && !read_member(reader, fields, field, object, record))
            return false;
    }
    return true;
}
