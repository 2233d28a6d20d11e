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
    LW_TEXT,    /* const char *: min to max bytes, or NULL when it is unset */
    LW_JSON,   /* const char *: any JSON of up to max bytes, which core passes on unread; or NULL */
    LW_GRID,   /* lw_grid, each side within [min, max] */
    LW_RECORD, /* a struct of `members` */
    LW_TUPLE,  /* an array of exactly `max` values of `item` */
    LW_LIST,   /* lw_list of min to max values of `item`; with none though min > 0, it is unset */

    /* lw_list of up to max records of `item` under names of the user's own. Each record begins
     * with its name, a const char *, and they are sorted by strcmp, so that the order in which
     * they were given counts for nothing. A request changes its preset's name by name. */
    LW_DICTIONARY,
} lw_type;

/* A second, shorter shape in which input may give a value. Output always has the long one. */
typedef enum lw_shorthand {
    LW_NO_SHORTHAND,
    LW_ONE_FOR_ALL, /* a record: 4 for {"min": 4, "max": 4} */
    LW_PAIR,        /* a record: ["a", "b"] for its first two members */
    LW_LONE_ITEM,   /* a list: "a" for ["a"] */
} lw_shorthand;

enum {
    LW_MAX_NAME_BYTES = 48, /* of a name in a dictionary */
    LW_ALPHABET_SIZE = 96,  /* holds every printable ASCII character, and a NUL */
};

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

    /* A scalar option's value unless its preset says otherwise; it may be LW_UNSET. Any part of a
     * level that can be null says so with LW_UNSET here. */
    double initial;

    /* An option whose default depends on other options, or a part of a level that follows from, or
     * only decorates, its other parts. Input may always leave it out. */
    bool derived;

    /* Ends with NULL. A grid may name its letters here, and a text its well-known values. */
    const char *const *choices;

    /* The characters that a text or a grid may hold. With none, a text may hold any but control
     * characters. */
    const char *alphabet;

    /* A dictionary among the options, or among the parts of the level. A text must be one of its
     * names, or of `choices`. A grid holds the symbols of its entries as well as `alphabet`; since
     * symbols have defaults, the generator checks which those are. */
    const char *refers_to;

    /* Writes the letters that such a grid may hold, in the order of their codes. On a grid in a
     * level it takes the level, and on the dictionary among the options its lw_list. */
    void (*list_letters)(const void *source, char letters[LW_ALPHABET_SIZE]);

    bool outlined; /* a grid whose spaces are cells outside its shape, so its rows may be ragged */

    /* A record that is written without its unset members, and is itself unset when all are. A
     * member added later must start unset, and then changes no id. */
    bool sparse;

    lw_shorthand shorthand;
    const char *replaces; /* a sibling of scalars that input unsets by giving this field alone */

    /* A member that JSON leaves out while it is unset. So it can be added to a released level, or
     * to the items of a released list, and change no level or id that does not use it. */
    bool optional;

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

/* Whether a scalar, a text, a list or a record of those has a value, or any member that has one. */
bool lw_field_is_set(const lw_field *field, const void *record);

/* Whether two records have the same value for the field, however deep. JSON must be spelt alike. */
bool lw_field_is_identical(const lw_field *field, const void *record, const void *other);

/* For initialisers: a field that is named after its member of `record`. */
#define LW_MEMBER(record, member) .name = #member, .offset = offsetof(record, member)

/* Likewise: an lw_spot, each half of which is described by the field `coordinate`. */
#define LW_SPOT(coordinate)                                                                        \
    .type = LW_TUPLE, .max = 2, .item = &(coordinate), .item_size = sizeof(int)

/* Likewise: a name of the user's own. */
#define LW_NAME .type = LW_TEXT, .min = 1, .max = LW_MAX_NAME_BYTES

/* The name of a dictionary's entry. */
static inline const char *lw_entry_name(const lw_list *dictionary, size_t item_size, int index)
{
    return *(const char *const *)((const char *)dictionary->items + (size_t)index * item_size);
}

/* The index of the dictionary's entry of this name, or -1. */
int lw_entry_named(const lw_list *dictionary, size_t item_size, const char *name);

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
