#include "proto/fields/fields.h"

json_t *lw_scalar_write(const lw_field *field, double value)
{
    if (value == LW_UNSET)
        return json_null();
    switch (field->type) {
    case LW_REAL:
        return json_real(value);
    case LW_BOOLEAN:
        return json_boolean(value != 0);
    case LW_CHOICE:
        return json_string(field->choices[(int)value]);
    default:
        return json_integer((json_int_t)value);
    }
}

static json_t *write_grid(const lw_grid *grid)
{
    if (!grid->cells)
        return json_null();
    json_t *rows = json_array();
    size_t width = (size_t)grid->width;
    for (size_t y = 0; y < (size_t)grid->height; y++)
        rows = lw_json_append(rows, json_stringn_nocheck(grid->cells + y * width, width));
    return rows;
}

static json_t *write_items(const lw_field *field, const char *items, int count)
{
    if (count == 0 && field->min > 0)
        return json_null();
    json_t *list = json_array();
    for (size_t i = 0; i < (size_t)count; i++)
        list = lw_json_append(list, lw_field_write(field->item, items + i * field->item_size));
    return list;
}

static json_t *write_dictionary(const lw_field *field, const lw_list *entries)
{
    json_t *object = json_object();
    for (int i = 0; i < entries->count; i++) {
        const char *entry = (const char *)entries->items + (size_t)i * field->item_size;
        json_t *value = lw_field_write(field->item, entry);
        object = lw_json_with(object, lw_entry_name(entries, field->item_size, i),
                              json_is_null(value) ? json_object() : value);
    }
    return object;
}

static json_t *write_sparse(const lw_field *fields, const void *record)
{
    json_t *object = json_object();
    LW_FIELDS_EACH (field, fields) {
        json_t *value = lw_field_write(field, record);
        if (!json_is_null(value))
            object = lw_json_with(object, field->name, value);
    }
    if (!object || json_object_size(object) > 0)
        return object;
    json_decref(object);
    return json_null();
}

static json_t *write_json(const char *text)
{
    return text ? json_loads(text, JSON_DECODE_ANY, NULL) : json_null();
}

json_t *lw_field_write(const lw_field *field, const void *record)
{
    const void *value = lw_field_at(field, record);
    switch (field->type) {
    case LW_TEXT:
        return json_pack("s?", *(const char *const *)value);
    case LW_JSON:
        return write_json(*(const char *const *)value);
    case LW_GRID:
        return write_grid(value);
    case LW_RECORD:
        return field->sparse ? write_sparse(field->members, value)
                             : lw_fields_write(json_object(), field->members, value);
    case LW_DICTIONARY:
        return write_dictionary(field, value);
    case LW_TUPLE:
        return write_items(field, value, (int)field->max);
    case LW_LIST:
        return write_items(field, ((const lw_list *)value)->items, ((const lw_list *)value)->count);
    default:
        return lw_scalar_write(field, lw_field_get(field, record));
    }
}

json_t *lw_fields_write(json_t *object, const lw_field *fields, const void *record)
{
    LW_FIELDS_EACH (field, fields) {
        json_t *value = lw_field_write(field, record);
        if (!field->optional || !json_is_null(value))
            object = lw_json_with(object, field->name, value);
    }
    return object;
}
