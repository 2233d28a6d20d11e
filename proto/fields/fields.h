/* Between JSON and the structs that core's field tables describe. */
#pragma once

#include "core/base/arena.h"
#include "core/fields/field.h"
#include "proto/base/json.h"

typedef struct lw_reader {
    lw_arena *arena; /* for grids and lists */
    lw_error *error;
    char path[LW_FIELD_PATH_SIZE]; /* of the value being read; may start as a prefix */

    /* Of the request that is being read, or that the value belongs to. Each may be NULL. */
    const lw_field *options;
    const void *settings;
    const json_t *legend;
} lw_reader;

/* The request's `legend` as a new object, which is empty if there is none; or NULL. It gives, for
 * each of a user's symbols or numbers, the tile's symbol that it stands for in grids. */
json_t *lw_legend_read(const json_t *request, lw_error *error);

/* Reads the members of `object` over what `record` holds; a null member is as good as none. Members
 * named in `others`, which ends with NULL and may be NULL, are left to the caller. Any other
 * unknown one is an error. */
bool lw_fields_read(lw_reader *reader, const lw_field *fields, const char *const *others,
                    const json_t *object, void *record);

/* Reads the member of `object` that `field` names, if it is there. */
bool lw_field_read(lw_reader *reader, const lw_field *field, const json_t *object, void *record);

/* Reads rows in any form that proto/fields/sheet.h describes. */
bool lw_grid_read(lw_reader *reader, const lw_field *field, const json_t *value, lw_grid *grid);

/* Refuses a text of `settings` that refers to a dictionary and names nothing in it. */
bool lw_references_check(const lw_field *options, const void *settings, lw_error *error);

/* Adds a member for every field to `object`, as lw_json_with does. What is unset becomes null. */
json_t *lw_fields_write(json_t *object, const lw_field *fields, const void *record);

/* Appends the same as an object on one line, without building it first. */
void lw_fields_print(lw_buffer *buffer, const lw_field *fields, const void *record);

json_t *lw_field_write(const lw_field *field, const void *record);
json_t *lw_scalar_write(const lw_field *field, double value);

typedef enum lw_schema_use {
    LW_SCHEMA_OPTIONS, /* every member is optional and may be null */
    LW_SCHEMA_OUTPUT,  /* every member is there */
} lw_schema_use;

/* JSON Schema 2020-12 for an object of `fields`. `defaults` is a record, or NULL for none. */
json_t *lw_fields_schema(const lw_field *fields, lw_schema_use use, const void *defaults);
