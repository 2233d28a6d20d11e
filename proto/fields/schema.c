#include "proto/fields/fields.h"

static json_t *field_schema(const lw_field *field, lw_schema_use use, const void *defaults);

static json_t *type_of(const lw_field *field, bool nullable)
{
    static const char *const NAMES[] = {
        [LW_INTEGER] = "integer",   [LW_REAL] = "number", [LW_BOOLEAN] = "boolean",
        [LW_CHOICE] = "string",     [LW_TEXT] = "string", [LW_GRID] = "array",
        [LW_RECORD] = "object",     [LW_TUPLE] = "array", [LW_LIST] = "array",
        [LW_DICTIONARY] = "object",
    };
    return nullable ? json_pack("[ss]", NAMES[field->type], "null")
                    : json_string(NAMES[field->type]);
}

static json_t *names_of(const lw_field *field)
{
    json_t *names = json_array();
    for (const char *const *choice = field->choices; *choice; choice++)
        names = lw_json_append(names, json_string(*choice));
    return names;
}

static json_t *choice_schema(const lw_field *field, bool nullable)
{
    json_t *names = names_of(field);
    return json_pack("{so}", "enum", nullable ? lw_json_append(names, json_null()) : names);
}

static json_t *pattern_of(const char *alphabet)
{
    lw_buffer pattern = {0};
    lw_buffer_text(&pattern, "^[");
    for (; *alphabet; alphabet++)
        lw_buffer_format(&pattern, "%s%c", strchr("[]\\^-", *alphabet) ? "\\" : "", *alphabet);
    lw_buffer_text(&pattern, "]*$");
    json_t *text = pattern.failed ? NULL : json_string(pattern.data);
    lw_buffer_free(&pattern);
    return text;
}

/* Of a text, or of a grid's row. */
static json_t *text_schema(const lw_field *field)
{
    json_t *schema = json_pack("{ss si si}", "type", "string", "minLength",
                               field->outlined ? 0 : (int)field->min, "maxLength", (int)field->max);
    if (field->alphabet && !field->refers_to)
        schema = lw_json_with(schema, "pattern", pattern_of(field->alphabet));
    if (field->type == LW_TEXT && field->choices)
        schema = lw_json_with(schema, "examples", names_of(field));
    return schema;
}

static json_t *record_schema(const lw_field *field, lw_schema_use use, const void *defaults)
{
    json_t *schema =
        lw_fields_schema(field->members, use, defaults ? lw_field_at(field, defaults) : NULL);
    if (field->sparse)
        json_object_del(schema, "required");
    return schema;
}

static json_t *dictionary_schema(const lw_field *field, lw_schema_use use)
{
    return json_pack("{si s{si si} so}", "maxProperties", (int)field->max, "propertyNames",
                     "minLength", 1, "maxLength", LW_MAX_NAME_BYTES, "additionalProperties",
                     field_schema(field->item, use, NULL));
}

static json_t *grid_schema(const lw_field *field)
{
    json_t *schema =
        json_pack("{si si so ss}", "minItems", (int)field->min, "maxItems", (int)field->max,
                  "items", text_schema(field), "x-tiles", field->alphabet);
    return field->choices ? lw_json_with(schema, "x-tile-names", names_of(field)) : schema;
}

static json_t *constraints_of(const lw_field *field, lw_schema_use use, bool nullable,
                              const void *defaults)
{
    switch (field->type) {
    case LW_INTEGER:
        return json_pack("{si si}", "minimum", (int)field->min, "maximum", (int)field->max);
    case LW_REAL:
        return json_pack("{sf sf}", "minimum", field->min, "maximum", field->max);
    case LW_BOOLEAN:
    case LW_JSON:
        return json_object();
    case LW_CHOICE:
        return choice_schema(field, nullable);
    case LW_TEXT:
        return text_schema(field);
    case LW_GRID:
        return grid_schema(field);
    case LW_RECORD:
        return record_schema(field, use, defaults);
    case LW_DICTIONARY:
        return dictionary_schema(field, use);
    case LW_TUPLE:
    case LW_LIST:
        break;
    }
    return json_pack("{si si so}", "minItems",
                     (int)(field->type == LW_TUPLE ? field->max : field->min), "maxItems",
                     (int)field->max, "items", field_schema(field->item, use, NULL));
}

static json_t *shorthand_schema(const lw_field *field)
{
    if (field->shorthand == LW_LONE_ITEM)
        return field_schema(field->item, LW_SCHEMA_OPTIONS, NULL);
    lw_field member = *field->members;
    member.name = member.help = NULL;
    json_t *schema = field_schema(&member, LW_SCHEMA_OPTIONS, NULL);
    if (field->shorthand == LW_ONE_FOR_ALL)
        return schema;
    return json_pack("{ss si si so}", "type", "array", "minItems", 2, "maxItems", 2, "items",
                     schema);
}

static json_t *field_schema(const lw_field *field, lw_schema_use use, const void *defaults)
{
    bool scalar = lw_field_is_scalar(field);
    bool nullable = field->name && (use == LW_SCHEMA_OPTIONS || field->initial == LW_UNSET);
    json_t *schema = constraints_of(field, use, nullable, defaults);
    if (field->type != LW_JSON)
        schema = lw_json_with(schema, "type", type_of(field, nullable));
    if (field->shorthand && use == LW_SCHEMA_OPTIONS)
        schema = json_pack("{s[oo]}", "anyOf", schema, shorthand_schema(field));
    if (field->refers_to)
        schema = lw_json_with(schema, "x-refers-to", json_string(field->refers_to));
    if (field->replaces)
        schema = lw_json_with(schema, "x-replaces", json_string(field->replaces));
    if (field->help)
        schema = lw_json_with(schema, "description", json_string(field->help));
    if (defaults && field->type != LW_RECORD)
        schema = lw_json_with(schema, "default", lw_field_write(field, defaults));
    else if (use == LW_SCHEMA_OPTIONS && scalar && field->name)
        schema = lw_json_with(schema, "default", lw_scalar_write(field, field->initial));
    if (field->derived && use == LW_SCHEMA_OPTIONS)
        schema = lw_json_with(schema, "x-derived", json_true());
    return schema;
}

json_t *lw_fields_schema(const lw_field *fields, lw_schema_use use, const void *defaults)
{
    json_t *properties = json_object();
    LW_FIELDS_EACH (field, fields)
        properties = lw_json_with(properties, field->name, field_schema(field, use, defaults));
    json_t *schema = json_pack("{ss so}", "type", "object", "properties", properties);
    if (use == LW_SCHEMA_OPTIONS)
        return lw_json_with(schema, "additionalProperties", json_false());

    json_t *required = json_array();
    LW_FIELDS_EACH (field, fields) {
        if (!field->optional)
            required = lw_json_append(required, json_string(field->name));
    }
    return lw_json_with(schema, "required", required);
}
