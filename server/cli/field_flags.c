#include "server/cli/field_flags.h"

#include "core/generators/table.h"
#include "proto/game/requests.h"
#include "server/base/file.h"

#include <stdio.h>
#include <stdlib.h>

static const lw_field ANY_TEXT = {.type = LW_TEXT};

static const lw_field COMMON_FIELDS[] = {
    {.name = "generator", .type = LW_TEXT},
    {.name = "preset", .type = LW_TEXT},
    {.name = "seed", .type = LW_TEXT},
    {.name = "legend", .type = LW_DICTIONARY, .item = &ANY_TEXT},
    {0},
};

/* A place along a flag's path. */
typedef struct step {
    const lw_field *field; /* NULL once the path has left the known fields */
    char key[LW_FIELD_PATH_SIZE];
    int index;        /* in a list, or -1 */
    const char *rest; /* of the path */
} step;

static const lw_field *member_named(const lw_field *fields, const char *name)
{
    LW_FIELDS_EACH (field, fields) {
        if (lw_names_match(name, field->name))
            return field;
    }
    return NULL;
}

static step next_step(const lw_field *within, const char *path)
{
    /* A legend's symbol may itself be a dot or a bracket. */
    bool is_symbol = within && within->item == &ANY_TEXT;
    size_t length = is_symbol ? strlen(path) : strcspn(path, ".[]");
    step next = {.index = -1, .rest = path + length + strspn(path + length, ".[]")};
    snprintf(next.key, sizeof next.key, "%.*s", (int)length, path);
    lw_type type = within ? within->type : LW_TEXT;
    double index = 0;
    if (type == LW_RECORD) {
        next.field = member_named(within->members, next.key);
        if (next.field)
            snprintf(next.key, sizeof next.key, "%s", next.field->name);
    } else if (type == LW_DICTIONARY) {
        next.field = within->item;
    } else if ((type == LW_LIST || type == LW_TUPLE) && lw_text_to_number(next.key, &index) &&
               index >= 0 && index < within->max) {
        next.field = within->item;
        next.index = (int)index;
    }
    return next;
}

static step first_step(const lw_generator *generator, const char *path)
{
    step common = next_step(&(lw_field){.type = LW_RECORD, .members = COMMON_FIELDS}, path);
    if (common.field && common.field->item)
        common.rest = path + strlen(common.key) + (path[strlen(common.key)] != '\0');
    return common.field || !generator
               ? common
               : next_step(&(lw_field){.type = LW_RECORD, .members = generator->options}, path);
}

const lw_field *lw_field_of_flag(const char *name)
{
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        step place = first_step(*generator, name);
        while (place.field && *place.rest)
            place = next_step(place.field, place.rest);
        if (place.field)
            return place.field;
    }
    return NULL;
}

void lw_offer_field_flags(lw_guess *guess)
{
    LW_FIELDS_EACH (field, COMMON_FIELDS)
        lw_guess_offer(guess, field->name, field->name);
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        LW_FIELDS_EACH (field, (*generator)->options)
            lw_guess_offer(guess, field->name, field->name);
    }
}

static json_t *split_at_commas(const char *text)
{
    json_t *items = json_array();
    for (; *text; text += strspn(text, ", ")) {
        size_t length = strcspn(text, ",");
        items = lw_json_append(items, json_stringn(text, length));
        text += length;
    }
    return items;
}

/* Most values stay text, which the request's reader takes as it does from a query string. */
static json_t *value_for(const lw_field *field, const char *text)
{
    lw_type type = field ? field->type : LW_TEXT;
    bool is_compound = type >= LW_RECORD && strchr("[{", text[strspn(text, " ")]);
    json_t *parsed = is_compound || type == LW_JSON
                         ? json_loads(text, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, NULL)
                         : NULL;
    if (parsed)
        return parsed;
    bool is_list = type == LW_LIST || type == LW_TUPLE;
    return is_list && !is_compound && field->item->type <= LW_TEXT ? split_at_commas(text)
                                                                   : json_string(text);
}

/* No grid has just one row, so a value with nothing to part rows can only name a file. */
static json_t *read_value(const lw_invocation *invocation, const lw_flag *flag,
                          const lw_field *field, lw_error *error)
{
    const char *text = flag->value;
    if (text[0] == '\0' && strcmp(flag->name, "seed") != 0)
        return json_null();
    lw_buffer file = {0};
    bool names_file = field && field->type == LW_GRID && !strpbrk(text, ",\r\n");
    json_t *value = NULL;
    if (!names_file ||
        lw_file_read_text(text, (size_t)invocation->settings.max_body, &file, error)) {
        value = names_file ? json_stringn(file.data, file.length) : value_for(field, text);
        if (!value || (names_file && strlen(file.data) != file.length)) {
            lw_fail(error, LW_UNREADABLE, flag->name, "%s%.200s is not plain text in UTF-8.",
                    names_file ? "" : "The value of --", names_file ? text : flag->name);
            json_decref(value);
            value = NULL;
        }
    }
    lw_buffer_free(&file);
    return value;
}

static json_t *value_at(const json_t *container, const step *place)
{
    return place->index < 0 ? json_object_get(container, place->key)
                            : json_array_get(container, (size_t)place->index);
}

/* Takes over `value`. An object is laid over one that is there, key by key. */
static bool put(json_t *container, const step *place, json_t *value, const lw_flag *flag,
                lw_error *error)
{
    json_t *old = value_at(container, place);
    size_t size = json_array_size(container);
    if (place->index > (int)size) {
        json_decref(value);
        return lw_fail(error, LW_INVALID_VALUE, flag->name,
                       "--%.80s comes before item %zu of its list. Give the items in order.",
                       flag->name, size);
    }
    int fault = 0;
    if (json_is_object(old) && json_is_object(value)) {
        fault = json_object_update_recursive(old, value);
        json_decref(value);
    } else if (place->index < 0) {
        fault = json_object_set_new(container, place->key, value);
    } else {
        fault = old ? json_array_set_new(container, (size_t)place->index, value)
                    : json_array_append_new(container, value);
    }
    return fault == 0 ||
           lw_fail(error, LW_UNREADABLE, flag->name, "--%.80s is not UTF-8.", flag->name);
}

static bool apply_flag(const lw_invocation *invocation, const lw_generator *generator,
                       const lw_flag *flag, json_t *container, lw_error *error)
{
    step place = first_step(generator, flag->name);
    while (*place.rest) {
        step next = next_step(place.field, place.rest);
        const json_t *inner = value_at(container, &place);
        bool is_there = next.index < 0 ? json_is_object(inner) : json_is_array(inner);
        if (!is_there &&
            !put(container, &place, next.index < 0 ? json_object() : json_array(), flag, error))
            return false;
        container = value_at(container, &place);
        place = next;
    }
    json_t *value = read_value(invocation, flag, place.field, error);
    return value && put(container, &place, value, flag, error);
}

lw_request *lw_request_heading(const lw_game_folder *game, const json_t *request, lw_error *error)
{
    json_t *heading = json_pack("{sO* sO*}", "generator", json_object_get(request, "generator"),
                                "preset", json_object_get(request, "preset"));
    lw_request *read = heading ? lw_game_request_read(game, heading, NULL, error) : NULL;
    if (!heading)
        lw_fail_memory(error);
    json_decref(heading);
    return read;
}

/* With no generator, applies the flags that all generators take; with one, the others. */
static bool apply_flags(const lw_invocation *invocation, const lw_generator *generator,
                        json_t *request, lw_error *error)
{
    for (const lw_flag *flag = invocation->fields; flag->name; flag++) {
        bool is_common = first_step(NULL, flag->name).field != NULL;
        if (is_common == !generator && !apply_flag(invocation, generator, flag, request, error))
            return false;
    }
    return true;
}

bool lw_field_flags_apply(const lw_invocation *invocation, json_t *request, lw_error *error)
{
    lw_request *heading = apply_flags(invocation, NULL, request, error)
                              ? lw_request_heading(invocation->game, request, error)
                              : NULL;
    bool applied = heading && apply_flags(invocation, heading->generator, request, error);
    lw_request_free(heading);
    return applied;
}
