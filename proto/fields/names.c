/* Names that a request gets wrong: fields that do not exist, and references to entries that its
 * dictionaries lack. Each refusal offers the nearest name that would do. */
#include "proto/base/text.h"
#include "proto/fields/reader.h"

/* Offers the fields within records too, since one is easily put at the wrong depth. */
static void offer_fields(lw_reader *reader, const lw_field *fields, lw_guess *guess)
{
    LW_FIELDS_EACH (field, fields) {
        size_t length = lw_reader_enter(reader, field->name);
        lw_guess_offer(guess, field->name, reader->path);
        lw_guess_offer(guess, reader->path, reader->path);
        if (field->type == LW_RECORD)
            offer_fields(reader, field->members, guess);
        reader->path[length] = '\0';
    }
}

bool lw_refuse_unknown_field(lw_reader *reader, const lw_field *fields, const char *const *others,
                             const char *name)
{
    lw_guess guess = {.typed = name};
    for (; others && *others; others++)
        lw_guess_offer(&guess, *others, *others);
    offer_fields(reader, fields, &guess);
    lw_reader_enter(reader, name);

    const char *path = reader->path;
    if (strcmp(path, "format") == 0)
        return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                       "format is not part of a request. Ask for it with ?format= on /v1/levels, "
                       "or with --format.");
    if (strcmp(path, "tileset") == 0 || strcmp(path, "terrain") == 0)
        return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                       "%s is not part of a request. Ask for a game's art with "
                       "?tileset=NAME&terrain.wall=COLOUR on /v1/levels, or with --tileset.",
                       path);
    if (strcmp(path, guess.best) == 0)
        return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                       "In JSON, write %s as objects within objects, with no dots.", path);
    bool far = guess.distance > 1 + (int)strlen(name) / 3;
    return lw_fail(reader->error, LW_UNKNOWN_FIELD, path,
                   "There is no field %s. The nearest is %s.%s", path, guess.best,
                   far ? " Each generator has options of its own, which /v1/generators lists."
                       : "");
}

typedef struct reference_check {
    lw_reader reader;
    const lw_field *options;
    const void *settings;
} reference_check;

static bool check_name(reference_check *check, const lw_field *field, const char *name)
{
    const lw_field *dictionary =
        lw_field_named(check->options, field->refers_to, strlen(field->refers_to));
    const lw_list *entries = lw_field_at(dictionary, check->settings);
    if (lw_entry_named(entries, dictionary->item_size, name) >= 0)
        return true;

    lw_guess guess = {.typed = name};
    for (int i = 0; i < entries->count; i++) {
        const char *known = lw_entry_name(entries, dictionary->item_size, i);
        lw_guess_offer(&guess, known, known);
    }
    for (const char *const *choice = field->choices; choice && *choice; choice++) {
        if (strcmp(*choice, name) == 0)
            return true;
        lw_guess_offer(&guess, *choice, *choice);
    }
    const char *path = check->reader.path;
    if (guess.best[0] && guess.distance <= 1 + (int)strlen(name) / 3)
        return lw_fail(check->reader.error, LW_INVALID_VALUE, path,
                       "%s names \"%s\", which is not among %s. The nearest is \"%s\".", path, name,
                       dictionary->name, guess.best);
    return lw_fail(check->reader.error, LW_INVALID_VALUE, path,
                   "%s names \"%s\", which is not among %s. Add it there.", path, name,
                   dictionary->name);
}

static bool check_value(reference_check *check, const lw_field *field, const void *record);

static bool check_members(reference_check *check, const lw_field *fields, const void *record)
{
    LW_FIELDS_EACH (field, fields) {
        if (lw_field_is_scalar(field))
            continue;
        size_t length = lw_reader_enter(&check->reader, field->name);
        if (!check_value(check, field, record))
            return false;
        check->reader.path[length] = '\0';
    }
    return true;
}

static bool check_value(reference_check *check, const lw_field *field, const void *record)
{
    const void *value = lw_field_at(field, record);
    if (field->type == LW_TEXT && field->refers_to && *(const char *const *)value)
        return check_name(check, field, *(const char *const *)value);
    if (field->type == LW_RECORD)
        return check_members(check, field->members, value);
    if (field->type != LW_LIST && field->type != LW_DICTIONARY)
        return true;

    const lw_list *list = value;
    for (int i = 0; i < list->count; i++) {
        size_t length =
            field->type == LW_LIST
                ? lw_reader_enter_item(&check->reader, (size_t)i)
                : lw_reader_enter(&check->reader, lw_entry_name(list, field->item_size, i));
        if (!check_value(check, field->item, (char *)list->items + (size_t)i * field->item_size))
            return false;
        check->reader.path[length] = '\0';
    }
    return true;
}

bool lw_references_check(const lw_field *options, const void *settings, lw_error *error)
{
    reference_check check = {.reader = {.error = error}, .options = options, .settings = settings};
    LW_FIELDS_EACH (field, options) {
        if (field->type == LW_DICTIONARY)
            return check_members(&check, options, settings);
    }
    return true;
}
