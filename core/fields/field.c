#include "core/fields/field.h"

#include <assert.h>
#include <string.h>

double lw_field_get(const lw_field *field, const void *record)
{
    assert(lw_field_is_scalar(field));
    const void *value = lw_field_at(field, record);
    return field->type == LW_REAL ? *(const double *)value : *(const int *)value;
}

void lw_field_set(const lw_field *field, void *record, double value)
{
    assert(lw_field_is_scalar(field));
    if (field->type == LW_REAL)
        *(double *)lw_field_at(field, record) = value;
    else
        *(int *)lw_field_at(field, record) = (int)value;
}

int lw_entry_named(const lw_list *dictionary, size_t item_size, const char *name)
{
    for (int i = 0; i < dictionary->count; i++) {
        if (strcmp(lw_entry_name(dictionary, item_size, i), name) == 0)
            return i;
    }
    return -1;
}

const lw_field *lw_field_named(const lw_field *fields, const char *name, size_t length)
{
    LW_FIELDS_EACH (field, fields) {
        if (strncmp(field->name, name, length) == 0 && field->name[length] == '\0')
            return field;
    }
    return NULL;
}

bool lw_fields_assign(const lw_field *fields, void *record, const char *path, double value)
{
    size_t length = strcspn(path, ".");
    const lw_field *field = lw_field_named(fields, path, length);
    if (!field)
        return false;
    if (path[length] == '.') {
        return field->type == LW_RECORD &&
               lw_fields_assign(field->members, lw_field_at(field, record), path + length + 1,
                                value);
    }
    if (!lw_field_is_scalar(field))
        return false;
    lw_field_set(field, record, value);
    return true;
}

void lw_field_initialise(const lw_field *field, void *record)
{
    if (field->type == LW_RECORD)
        lw_fields_initialise(field->members, lw_field_at(field, record));
    else if (lw_field_is_scalar(field))
        lw_field_set(field, record, field->initial);
    for (size_t i = 0; field->type == LW_TUPLE && i < (size_t)field->max; i++)
        lw_field_initialise(field->item, (char *)lw_field_at(field, record) + i * field->item_size);
}

void lw_fields_initialise(const lw_field *fields, void *record)
{
    LW_FIELDS_EACH (field, fields)
        lw_field_initialise(field, record);
}

void lw_fields_unset_derived(const lw_field *fields, void *record)
{
    LW_FIELDS_EACH (field, fields) {
        if (field->type == LW_RECORD)
            lw_fields_unset_derived(field->members, lw_field_at(field, record));
        else if (field->derived && lw_field_is_scalar(field))
            lw_field_set(field, record, LW_UNSET);
    }
}

bool lw_field_is_set(const lw_field *field, const void *record)
{
    const void *value = lw_field_at(field, record);
    if (lw_field_is_scalar(field))
        return lw_field_get(field, record) != LW_UNSET;
    if (field->type == LW_TEXT)
        return *(const char *const *)value != NULL;
    if (field->type == LW_LIST)
        return ((const lw_list *)value)->count > 0;
    assert(field->type == LW_RECORD);
    LW_FIELDS_EACH (member, field->members) {
        if (lw_field_is_set(member, value))
            return true;
    }
    return false;
}

static bool are_identical_texts(const char *text, const char *other)
{
    return text && other ? strcmp(text, other) == 0 : text == other;
}

static bool are_identical_grids(const lw_grid *grid, const lw_grid *other)
{
    if (!grid->cells || !other->cells)
        return grid->cells == other->cells;
    return grid->width == other->width && grid->height == other->height &&
           memcmp(grid->cells, other->cells, (size_t)grid->width * (size_t)grid->height) == 0;
}

static bool are_identical_items(const lw_field *field, const lw_list *list, const lw_list *other)
{
    bool are_identical = list->count == other->count;
    for (int i = 0; are_identical && i < list->count; i++) {
        size_t offset = (size_t)i * field->item_size;
        are_identical = lw_field_is_identical(field->item, (const char *)list->items + offset,
                                              (const char *)other->items + offset) &&
                        (field->type != LW_DICTIONARY ||
                         are_identical_texts(lw_entry_name(list, field->item_size, i),
                                             lw_entry_name(other, field->item_size, i)));
    }
    return are_identical;
}

bool lw_field_is_identical(const lw_field *field, const void *record, const void *other)
{
    void *value = lw_field_at(field, record);
    void *other_value = lw_field_at(field, other);
    switch (field->type) {
    case LW_TEXT:
    case LW_JSON:
        return are_identical_texts(*(const char **)value, *(const char **)other_value);
    case LW_GRID:
        return are_identical_grids(value, other_value);
    case LW_RECORD:
        LW_FIELDS_EACH (member, field->members) {
            if (!lw_field_is_identical(member, value, other_value))
                return false;
        }
        return true;
    case LW_TUPLE:
        return are_identical_items(field, &(lw_list){(int)field->max, value},
                                   &(lw_list){(int)field->max, other_value});
    case LW_LIST:
    case LW_DICTIONARY:
        return are_identical_items(field, value, other_value);
    default:
        return lw_field_get(field, record) == lw_field_get(field, other);
    }
}
