/* Names that a request gets wrong: fields that do not exist, and references to entries that its
 * dictionaries lack. A refusal offers another name only if that is likely to have been meant. */
#include "core/generators/table.h"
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

static bool has_path(const lw_field *fields, const char *path)
{
    size_t length = strcspn(path, ".");
    const lw_field *field = lw_field_named(fields, path, length);
    if (!field || path[length] == '\0')
        return field != NULL;
    return field->type == LW_RECORD && has_path(field->members, path + length + 1);
}

/* Names the other generators that have the field at the reader's path. */
static bool name_owners(const lw_reader *reader, lw_buffer *advice)
{
    const char *last = NULL;
    const char *joint = " Each generator has options of its own. For this one, set generator to ";
    int count = 0;
    for (const lw_generator *const *other = LW_GENERATORS; *other; other++) {
        if ((*other)->options == reader->options || !has_path((*other)->options, reader->path))
            continue;
        if (last)
            lw_buffer_format(advice, "%s%s", count > 1 ? ", " : joint, last);
        last = (*other)->name;
        count++;
    }
    if (last)
        lw_buffer_format(advice, "%s%s.", count > 1 ? " or " : joint, last);
    return last != NULL;
}

/* Names those that have it within a record. */
static void name_deeper_owners(const lw_reader *reader, lw_buffer *advice)
{
    for (const lw_generator *const *other = LW_GENERATORS; *other; other++) {
        lw_guess guess = {.typed = reader->path};
        offer_fields(&(lw_reader){0}, (*other)->options, &guess);
        if ((*other)->options != reader->options && guess.distance == 0)
            lw_buffer_format(advice, " The generator %s has %s.", (*other)->name, guess.best);
    }
}

static const char *generator_of(const lw_reader *reader)
{
    const lw_generator *const *generator = LW_GENERATORS;
    while ((*generator)->options != reader->options)
        generator++;
    return (*generator)->name;
}

static bool refuse_with_advice(const lw_reader *reader, const lw_field *fields,
                               const lw_guess *guess)
{
    lw_buffer advice = {0};
    lw_buffer_text(&advice, "");
    if (lw_guess_is_near(guess))
        lw_buffer_format(&advice, " The nearest is %s.", guess->best);
    if (reader->options && guess->distance > 0 && !name_owners(reader, &advice))
        name_deeper_owners(reader, &advice);
    if (advice.length == 0 && fields == reader->options) {
        lw_buffer_text(&advice, " Each generator has options of its own, which /v1/generators and "
                                "`levelwright generate --help` list.");
    } else if (advice.length == 0) {
        LW_FIELDS_EACH (field, fields)
            lw_buffer_format(&advice, "%s%s", field == fields ? " The fields there are " : ", ",
                             field->name);
        lw_buffer_text(&advice, ".");
    }
    if (lw_buffer_ok(&advice, reader->error))
        lw_fail(reader->error, LW_UNKNOWN_FIELD, reader->path, "There is no field %s%s%s.%s",
                reader->path, reader->options ? " in " : "",
                reader->options ? generator_of(reader) : "", advice.data);
    lw_buffer_free(&advice);
    return false;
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
    return refuse_with_advice(reader, fields, &guess);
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
    if (lw_guess_is_near(&guess))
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
