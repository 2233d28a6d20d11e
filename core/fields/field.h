/* Tables that describe C structs.
 *
 * A generator declares its options and its level once, as fields. Parsing, error messages, the
 * canonical form, JSON output and JSON Schema all walk these tables, so core never sees JSON and
 * nothing above core knows a generator. */
#pragma once

#include "core/base/common.h"

#include <limits.h>

typedef enum lw_type {
    LW_INTEGER, /* int within [min, max] */
    LW_REAL,    /* double within [min, max] */
    LW_BOOLEAN, /* int: 0 or 1, and not bool, so that it can be LW_UNSET */
    LW_CHOICE,  /* int: an index into `choices` */
    LW_TEXT,    /* const char *: min to max letters of `alphabet` */
    LW_GRID,    /* lw_grid of `alphabet`, each side within [min, max] */
    LW_RECORD,  /* a struct of `members` */
    LW_TUPLE,   /* an array of exactly `max` values of `item` */
    LW_LIST,    /* lw_list of min to max values of `item`; with none though min > 0, it is unset */
} lw_type;

/* What a number, boolean or choice holds when it has no value. A real holds it as a double. */
#define LW_UNSET INT_MIN

static inline void lw_default_int(int *value, int otherwise)
{
    if (*value == LW_UNSET)
        *value = otherwise;
}

static inline void lw_default_real(double *value, double otherwise)
{
    if (*value == LW_UNSET)
        *value = otherwise;
}

typedef struct lw_grid {
    int width;
    int height;
    char *cells; /* row after row, with no terminators; NULL when there is no grid */
} lw_grid;

typedef struct lw_list {
    int count;
    void *items;
} lw_list;

typedef struct lw_field {
    const char *name;
    const char *help;
    lw_type type;
    size_t offset; /* within the enclosing struct */
    double min;
    double max;
    double initial; /* an option's value unless its preset says otherwise; may be LW_UNSET */

    /* An option whose default depends on other options, or a part of a level that follows from, or
     * only decorates, its other parts. Input may always leave it out. */
    bool derived;

    const char *const *choices;     /* ends with NULL; a grid may name its letters here */
    const char *alphabet;           /* the characters that a text or a grid may hold */
    const struct lw_field *members; /* ends with a field that has no name */
    const struct lw_field *item;
    size_t item_size;
} lw_field;

/* NOLINTBEGIN(bugprone-macro-parentheses): `field` is being declared */
#define LW_FIELDS_EACH(field, fields)                                                              \
    for (const lw_field *field = (fields); (field)->name; (field)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Where `field` lives in `record`. Like strchr, it leaves constness to the caller. */
static inline void *lw_field_at(const lw_field *field, const void *record)
{
    return (char *)record + field->offset;
}

static inline bool lw_field_is_scalar(const lw_field *field)
{
    return field->type <= LW_CHOICE;
}

/* A scalar field of `record` as a double, which holds any of them exactly. */
double lw_field_get(const lw_field *field, const void *record);
void lw_field_set(const lw_field *field, void *record, double value);

/* For initialisers: a field that is named after its member of `record`. */
#define LW_MEMBER(record, member) .name = #member, .offset = offsetof(record, member)

/* Likewise: an lw_spot, each half of which is described by the field `coordinate`. */
#define LW_SPOT(coordinate)                                                                        \
    .type = LW_TUPLE, .max = 2, .item = &(coordinate), .item_size = sizeof(int)

/* The field with the first `length` bytes of `name` as its name, or NULL. */
const lw_field *lw_field_named(const lw_field *fields, const char *name, size_t length);

/* Sets the scalar at a dotted `path`, such as "search.population". False if there is none. */
bool lw_fields_assign(const lw_field *fields, void *record, const char *path, double value);

/* Gives every scalar of `record`, however deep, its initial value. */
void lw_fields_initialise(const lw_field *fields, void *record);

/* The same for one field, or for the item of a list. */
void lw_field_initialise(const lw_field *field, void *record);

/* Makes every derived scalar of `record`, however deep, LW_UNSET. */
void lw_fields_unset_derived(const lw_field *fields, void *record);
