/* Prints fields straight into a buffer, as the bytes that writing them and dumping that would give.
 *
 * A level is mostly lists of numbers, and a tree of those costs more than making the level
 * did. Every value that needs escaping or rounding still goes through jansson. */
#include "proto/fields/fields.h"

static void print_value(lw_buffer *buffer, const lw_field *field, const void *record);

static void print_items(lw_buffer *buffer, const lw_field *field, const char *items, int count)
{
    for (int i = 0; i < count; i++) {
        lw_buffer_text(buffer, i == 0 ? "[" : ",");
        print_value(buffer, field->item, items + (size_t)i * field->item_size);
    }
    lw_buffer_text(buffer, "]");
}

static void print_value(lw_buffer *buffer, const lw_field *field, const void *record)
{
    const void *value = lw_field_at(field, record);
    if (field->type == LW_INTEGER && *(const int *)value != LW_UNSET)
        lw_buffer_integer(buffer, *(const int *)value);
    else if (field->type == LW_REAL && *(const double *)value != LW_UNSET)
        lw_json_write_real(buffer, *(const double *)value);
    else if (field->type == LW_TUPLE)
        print_items(buffer, field, value, (int)field->max);
    else if (field->type == LW_LIST && ((const lw_list *)value)->count > 0)
        print_items(buffer, field, ((const lw_list *)value)->items,
                    ((const lw_list *)value)->count);
    else if (field->type == LW_RECORD && !field->sparse)
        lw_fields_print(buffer, field->members, value);
    else
        lw_json_write(buffer, lw_field_write(field, record));
}

static bool is_left_out(const lw_field *field, const void *record)
{
    json_t *value = field->optional ? lw_field_write(field, record) : NULL;
    bool is_unset = json_is_null(value);
    json_decref(value);
    return is_unset;
}

void lw_fields_print(lw_buffer *buffer, const lw_field *fields, const void *record)
{
    const char *separator = "\"";
    lw_buffer_text(buffer, "{");
    LW_FIELDS_EACH (field, fields) {
        if (is_left_out(field, record))
            continue;
        lw_buffer_text(buffer, separator);
        lw_buffer_text(buffer, field->name);
        lw_buffer_text(buffer, "\":");
        print_value(buffer, field, record);
        separator = ",\"";
    }
    lw_buffer_text(buffer, "}");
}
