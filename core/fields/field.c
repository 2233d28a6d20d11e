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
