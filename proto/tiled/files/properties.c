#include "proto/tiled/files/properties.h"

static const char *type_of(const json_t *value)
{
    json_int_t integer = json_integer_value(value);
    if (json_is_integer(value) && integer >= INT32_MIN && integer <= INT32_MAX)
        return "int";
    if (json_is_number(value))
        return "float";
    return json_is_boolean(value) ? "bool" : "string";
}

static json_t *scalar_of(json_t *value)
{
    if (json_is_string(value) || json_is_number(value) || json_is_boolean(value))
        return json_incref(value);
    lw_buffer text = {0};
    lw_json_write(&text, json_incref(value));
    json_t *string = text.failed ? NULL : json_string(text.data);
    lw_buffer_free(&text);
    return string;
}

json_t *lw_tiled_properties(json_t *values)
{
    json_t *list = values ? json_array() : NULL;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (values, name, value)
        list = lw_json_append(list, json_pack("{ss ss so}", "name", name, "type", type_of(value),
                                              "value", scalar_of(value)));
    json_decref(values);
    return list;
}
