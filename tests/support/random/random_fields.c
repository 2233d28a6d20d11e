#include "tests/support/random/random_fields.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ITEMS = 20000, /* of a list; a body of the default max-body holds few more */
    MOST_STROKES = 4,   /* on a new grid */
    OWN_NAMES = 16,     /* so few that the same name is often drawn twice */
};

typedef struct drawer {
    lw_random *random;
    const json_t *request;
} drawer;

static json_t *changed(const drawer *self, const lw_field *field, json_t *old);

static bool chance(const drawer *self, int percent)
{
    return lw_random_percent(self->random, percent);
}

static double extreme_real(lw_random *random, double low, double high)
{
    double share = lw_random_unit(random);
    switch (lw_random_below(random, 6)) {
    case 0:
        return low;
    case 1:
    case 2:
        return high;
    case 3:
        return low + share * (high - low);
    default:
        return fmin(high, low + pow(high - low + 1, share) - 1);
    }
}

int extreme_between(lw_random *random, int low, int high)
{
    return (int)lround(extreme_real(random, low, high));
}

const lw_field *any_field(lw_random *random, const lw_field *fields)
{
    int count = 0;
    while (fields[count].name)
        count++;
    return &fields[lw_random_below(random, count)];
}

/* Half of the changes to a number are within a factor of two, which lets a search climb. */
static double changed_number(const drawer *self, const lw_field *field, const json_t *old)
{
    if (!json_is_number(old) || chance(self, 50))
        return extreme_real(self->random, field->min, field->max);
    double near = json_number_value(old) * exp2(2 * lw_random_unit(self->random) - 1);
    return fmin(fmax(near, field->min), field->max);
}

static json_t *any_choice(const drawer *self, const char *const *choices)
{
    int count = 0;
    while (choices[count])
        count++;
    return json_string(choices[lw_random_below(self->random, count)]);
}

/* NULL if `object` has no members. */
static const char *any_key(const drawer *self, json_t *object)
{
    void *member = json_object_iter(object);
    for (int left = lw_random_below(self->random, (int)json_object_size(object)); left > 0; left--)
        member = json_object_iter_next(object, member);
    return json_object_iter_key(member);
}

static char any_letter(const drawer *self, const char *letters)
{
    return letters[lw_random_below(self->random, (int)strlen(letters))];
}

static json_t *any_text(const drawer *self, const lw_field *field)
{
    const char *name =
        field->refers_to ? any_key(self, json_object_get(self->request, field->refers_to)) : NULL;
    if (field->choices && (!name || chance(self, 25)))
        return any_choice(self, field->choices);
    if (name)
        return json_string(name);
    if (field->alphabet)
        return json_sprintf("%c", any_letter(self, field->alphabet));
    return json_sprintf("r%d", lw_random_below(self->random, OWN_NAMES));
}

/* The field's own letters, and the symbols that the request gives to its tiles. */
static void list_letters(const drawer *self, const lw_field *field, char letters[LW_ALPHABET_SIZE])
{
    size_t count = (size_t)snprintf(letters, LW_ALPHABET_SIZE, "%s", field->alphabet);
    json_t *tiles = field->refers_to ? json_object_get(self->request, field->refers_to) : NULL;
    for (void *tile = json_object_iter(tiles); tile; tile = json_object_iter_next(tiles, tile)) {
        const char *symbol =
            json_string_value(json_object_get(json_object_iter_value(tile), "symbol"));
        if (symbol && !strchr(letters, *symbol)) {
            letters[count++] = *symbol;
            letters[count] = '\0';
        }
    }
}

/* Paints a rectangle with one letter: all of it, a share of its cells, or every other row. */
static void paint_stroke(const drawer *self, const char *letters, json_t *rows)
{
    int height = (int)json_array_size(rows);
    int width = (int)json_string_length(json_array_get(rows, 0));
    int across = extreme_between(self->random, 1, width);
    int down = extreme_between(self->random, 1, height);
    int left = extreme_between(self->random, 0, width - across);
    int top = extreme_between(self->random, 0, height - down);
    int percent = extreme_between(self->random, 1, 100);
    int stride = chance(self, 25) ? 2 : 1;
    char letter = any_letter(self, letters);
    for (int y = top; y < top + down; y += stride) {
        json_t *row = json_array_get(rows, (size_t)y);
        char *cells = strdup(json_string_value(row));
        for (int x = left; x < left + across && x < (int)json_string_length(row); x++) {
            if (chance(self, percent))
                cells[x] = letter;
        }
        json_string_set(row, cells);
        free(cells);
    }
}

static int grid_side(const drawer *self, const lw_field *field, const char *option)
{
    json_int_t given = json_integer_value(json_object_get(self->request, option));
    bool fits = given >= (int)field->min && given <= (int)field->max;
    return fits ? (int)given : extreme_between(self->random, (int)field->min, (int)field->max);
}

/* One letter throughout, but for one cell of each other, since a start or an exit may be needed. */
static json_t *plain_grid(const drawer *self, const lw_field *field, const char *letters)
{
    int width = grid_side(self, field, "width");
    int height = grid_side(self, field, "height");
    size_t area = (size_t)width * (size_t)height;
    char *cells = memset(malloc(area), any_letter(self, letters), area);
    for (const char *letter = chance(self, 50) ? letters : ""; *letter; letter++)
        cells[lw_random_below(self->random, width * height)] = *letter;
    json_t *rows = json_array();
    for (size_t first = 0; first < area; first += (size_t)width)
        json_array_append_new(rows, json_stringn(cells + first, (size_t)width));
    free(cells);
    return rows;
}

static json_t *changed_grid(const drawer *self, const lw_field *field, json_t *old)
{
    char letters[LW_ALPHABET_SIZE];
    list_letters(self, field, letters);
    bool keeps = json_is_array(old) && chance(self, 80);
    json_t *rows = keeps ? json_incref(old) : plain_grid(self, field, letters);
    for (int left = keeps ? 1 : lw_random_below(self->random, MOST_STROKES + 1); left > 0; left--)
        paint_stroke(self, letters, rows);
    return rows;
}

/* New items are all drawn afresh, or all copies of those that are there, which are likelier to be
 * sound. */
static void resize_list(const drawer *self, const lw_field *field, json_t *list)
{
    int most = (int)fmin(field->max, MOST_ITEMS);
    int least = field->type == LW_TUPLE ? most : (int)field->min;
    size_t wanted = (size_t)extreme_between(self->random, least, most);
    size_t originals = chance(self, 50) ? json_array_size(list) : 0;
    while (json_array_size(list) > wanted)
        json_array_remove(list, json_array_size(list) - 1);
    for (size_t i = json_array_size(list); i < wanted; i++)
        json_array_append_new(list, originals > 0
                                        ? json_deep_copy(json_array_get(list, i % originals))
                                        : changed(self, field->item, NULL));
}

static json_t *changed_list(const drawer *self, const lw_field *field, json_t *old)
{
    json_t *list = json_is_array(old) ? json_incref(old) : json_array();
    int count = (int)json_array_size(list);
    if (count == 0 || (field->type == LW_LIST && chance(self, 40))) {
        resize_list(self, field, list);
    } else {
        size_t index = (size_t)lw_random_below(self->random, count);
        json_array_set_new(list, index, changed(self, field->item, json_array_get(list, index)));
    }
    return list;
}

static json_t *changed_dictionary(const drawer *self, const lw_field *field, json_t *old)
{
    json_t *entries = json_is_object(old) ? json_incref(old) : json_object();
    char name[LW_MAX_NAME_BYTES + 1];
    if (json_object_size(entries) > 0 && chance(self, 80))
        snprintf(name, sizeof name, "%s", any_key(self, entries));
    else
        snprintf(name, sizeof name, "r%d", lw_random_below(self->random, OWN_NAMES));
    json_object_set_new(entries, name, changed(self, field->item, json_object_get(entries, name)));
    return entries;
}

/* A new record has its first member, which is the one that most records need, and a few more. */
static json_t *changed_record(const drawer *self, const lw_field *field, json_t *old)
{
    if (json_is_object(old)) {
        change_member(self->random, self->request, any_field(self->random, field->members), old);
        return json_incref(old);
    }
    json_t *record = json_object();
    LW_FIELDS_EACH (member, field->members) {
        if (member == field->members || chance(self, 25))
            json_object_set_new(record, member->name, changed(self, member, NULL));
    }
    return record;
}

/* A new reference: to a new value, or to `old`, which it then changes. `old` may be NULL. */
static json_t *changed(const drawer *self, const lw_field *field, json_t *old)
{
    switch (field->type) {
    case LW_INTEGER:
        return json_integer(lround(changed_number(self, field, old)));
    case LW_REAL:
        return json_real(changed_number(self, field, old));
    case LW_BOOLEAN:
        return json_boolean(chance(self, 50));
    case LW_CHOICE:
        return any_choice(self, field->choices);
    case LW_TEXT:
        return any_text(self, field);
    case LW_JSON: /* as long as it may be, with its two quotes */
        return json_sprintf("%0*d", (int)field->max - 2, 0);
    case LW_GRID:
        return changed_grid(self, field, old);
    case LW_RECORD:
        return changed_record(self, field, old);
    case LW_TUPLE:
    case LW_LIST:
        return changed_list(self, field, old);
    case LW_DICTIONARY:
        return changed_dictionary(self, field, old);
    }
    abort();
}

void change_member(lw_random *random, const json_t *request, const lw_field *field, json_t *object)
{
    drawer self = {random, request};
    json_t *old = json_object_get(object, field->name);
    if (old && chance(&self, 10))
        json_object_del(object, field->name);
    else
        json_object_set_new(object, field->name, changed(&self, field, old));
}
