#include "server/cli/help.h"

#include "core/generators/table.h"
#include "proto/formats/formats.h"
#include "proto/requests/request.h"
#include "server/cli/field_flags.h"
#include "server/cli/output.h"

#include <stdlib.h>

enum {
    MARGIN = 28, /* where descriptions start */
    LINE_WIDTH = 80,
};

/* Prints a term, and beside it words that are broken into lines. */
static void print_entry(const char *term, const char *words)
{
    int column = printf("  %s", term);
    if (column > MARGIN - 2 && *words)
        column = printf("\n") - 1;
    for (bool first = true; *(words += strspn(words, " ")); first = false) {
        int length = (int)strcspn(words, " ");
        if (!first && column + 1 + length > LINE_WIDTH)
            column = printf("\n") - 1;
        column += printf("%*s%.*s", lw_max(MARGIN - column, 1), "", length, words);
        words += length;
    }
    putchar('\n');
}

/* The same for texts that were built, which it frees. */
static void print_built(lw_buffer *term, lw_buffer *words)
{
    if (!term->failed && !words->failed)
        print_entry(term->data, words->data ? words->data : "");
    lw_buffer_free(term);
    lw_buffer_free(words);
}

static void print_options(const lw_command *command)
{
    puts("\nOptions:");
    for (const lw_option *option = command->options; option->name; option++) {
        lw_buffer term = {0};
        lw_buffer words = {0};
        if (option->letter)
            lw_buffer_format(&term, "-%c, ", option->letter);
        lw_buffer_format(&term, "--%s %s", option->name, option->value);
        lw_buffer_text(&words, option->help);
        if (option->initial)
            lw_buffer_format(&words, " [%s]", option->initial);
        print_built(&term, &words);
    }
    print_entry("--game DIR", "A game folder, whose presets may then be named.");
    puts("\nEvery field of the request is a flag, by its dotted path, and overrides a file:");
    print_entry("--generator G", "The kind of level. With --help, lists its fields.");
    print_entry("--preset P", "The values of the fields that are left out.");
    print_entry("--seed S", "The same seed gives the same level. Left out, one is drawn.");
    print_entry("--legend PAIRS", "The tiles that your own symbols stand for, as in '@=P,>=E'.");
}

static void print_formats(const lw_generator *generator)
{
    fputs("\nFormats:", stdout);
    for (const lw_format *format = LW_FORMATS; format->name; format++) {
        if (!generator || lw_format_suits(format, generator))
            printf("%s %s", format == LW_FORMATS ? "" : ",", format->name);
    }
    putchar('\n');
}

static void print_game_presets(const lw_game_folder *game, const lw_generator *generator)
{
    const char *name = NULL;
    const json_t *request = NULL;
    json_object_foreach (game->presets, name, request) {
        if (strcmp(lw_json_string_at(request, "generator"), generator->name) == 0)
            print_entry(name, "From the game folder.");
    }
}

static void print_generators(const lw_game_folder *game)
{
    puts("\nGenerators and their presets, each with the default first:");
    for (const lw_generator *const *generator = LW_GENERATORS; *generator; generator++) {
        print_entry((*generator)->name, (*generator)->help);
        lw_buffer term = {0};
        lw_buffer words = {0};
        lw_buffer_text(&term, "");
        for (const lw_preset *preset = (*generator)->presets; preset->name; preset++)
            lw_buffer_format(&words, "%s%s", words.length ? ", " : "Presets: ",
                             lw_built_in_name(game, preset).text);
        const char *name = NULL;
        const json_t *request = NULL;
        json_object_foreach (game->presets, name, request) {
            if (strcmp(lw_json_string_at(request, "generator"), (*generator)->name) == 0)
                lw_buffer_format(&words, ", %s", name);
        }
        print_built(&term, &words);
    }
}

static const char *value_name(const lw_field *field)
{
    static const char *const NAMES[] = {
        [LW_INTEGER] = " N",  [LW_REAL] = " X",    [LW_BOOLEAN] = "",         [LW_CHOICE] = " NAME",
        [LW_TEXT] = " TEXT",  [LW_JSON] = " JSON", [LW_GRID] = " FILE|ROWS",  [LW_RECORD] = "",
        [LW_TUPLE] = " LIST", [LW_LIST] = " LIST", [LW_DICTIONARY] = " JSON",
    };
    return field->shorthand == LW_ONE_FOR_ALL ? " N" : NAMES[field->type];
}

static void describe(const lw_field *field, const void *record, lw_buffer *words)
{
    lw_buffer_text(words, field->help ? field->help : "");
    if (field->type == LW_INTEGER || field->type == LW_REAL)
        lw_buffer_format(words, " %.15g to %.15g.", field->min, field->max);
    for (int i = 0; field->type == LW_CHOICE && field->choices[i]; i++)
        lw_buffer_format(words, " %s%s%s", i == 0 ? "One of " : "", field->choices[i],
                         field->choices[i + 1] ? "," : ".");
    if (field->type == LW_DICTIONARY && record) {
        const lw_list *entries = lw_field_at(field, record);
        for (int i = 0; i < entries->count; i++)
            lw_buffer_format(words, " %s%s%s", i == 0 ? "[" : "",
                             lw_entry_name(entries, field->item_size, i),
                             i + 1 < entries->count ? "," : "]");
    }
    if (!lw_field_is_scalar(field) || !record || lw_field_get(field, record) == LW_UNSET)
        return;
    double value = lw_field_get(field, record);
    if (field->type == LW_CHOICE)
        lw_buffer_format(words, " [%s]", field->choices[(int)value]);
    else if (field->type == LW_BOOLEAN)
        lw_buffer_format(words, " [%s]", value != 0 ? "true" : "false");
    else
        lw_buffer_format(words, " [%.9g]", value);
}

/* `record` has the defaults, and is NULL within the items of lists and dictionaries. */
static void print_fields(const lw_field *fields, const void *record, const char *prefix)
{
    LW_FIELDS_EACH (field, fields) {
        lw_buffer term = {0};
        lw_buffer words = {0};
        lw_buffer_format(&term, "--%s%s%s", prefix, field->name, value_name(field));
        describe(field, record, &words);
        if (field->type != LW_RECORD || field->shorthand)
            print_built(&term, &words);
        lw_buffer_free(&term);
        lw_buffer_free(&words);

        char inner[LW_FIELD_PATH_SIZE];
        snprintf(inner, sizeof inner, "%s%s%s.", prefix, field->name,
                 field->type == LW_DICTIONARY ? ".NAME"
                 : field->item                ? ".0"
                                              : "");
        if (field->type == LW_RECORD)
            print_fields(field->members, record ? lw_field_at(field, record) : NULL, inner);
        else if (field->item && field->item->type == LW_RECORD)
            print_fields(field->item->members, NULL, inner);
    }
}

static bool print_generator(const lw_invocation *invocation, const json_t *given, lw_error *error)
{
    lw_request *request = lw_request_heading(invocation->game, given, error);
    if (!request)
        return false;
    const lw_generator *generator = request->generator;
    generator->derive(request->settings, request->preset_settings);
    printf("\nPresets of %s:\n", generator->name);
    for (const lw_preset *preset = generator->presets; preset->name; preset++)
        print_entry(lw_built_in_name(invocation->game, preset).text, preset->help);
    print_game_presets(invocation->game, generator);
    const char *preset = lw_json_string_at(given, "preset");
    printf("\nFields of %s, with their values in the preset %s:\n", generator->name,
           preset[0] ? preset : lw_built_in_name(invocation->game, request->preset).text);
    print_fields(generator->options, request->settings, "");
    if (invocation->command == &LW_GENERATE_COMMAND)
        print_formats(generator);
    lw_request_free(request);
    return true;
}

static bool print_request_help(const lw_invocation *invocation, lw_error *error)
{
    json_t *given = json_object();
    bool printed = given ? lw_field_flags_apply(invocation, given, error) : lw_fail_memory(error);
    if (printed && (lw_json_given(given, "generator") || lw_json_given(given, "preset"))) {
        printed = print_generator(invocation, given, error);
    } else if (printed) {
        print_generators(invocation->game);
        if (invocation->command == &LW_GENERATE_COMMAND)
            print_formats(NULL);
    }
    json_decref(given);
    return printed;
}

int lw_print_command_help(const lw_command *command, char *const *arguments)
{
    printf("Usage: levelwright %s %s\n\n%s\n%s", command->name, command->usage, command->summary,
           command->details ? command->details : "");
    if (!command->takes_request) {
        lw_print_settings_help();
        return EXIT_SUCCESS;
    }
    print_options(command);
    lw_error error;
    lw_invocation invocation;
    bool printed = lw_invocation_read(&invocation, command, arguments, &error) &&
                   print_request_help(&invocation, &error);
    lw_invocation_clear(&invocation);
    return printed ? EXIT_SUCCESS : lw_report(&error, LW_EXIT_USAGE);
}

void lw_print_settings_help(void)
{
    puts("\nSettings, with their defaults. A flag beats its LEVELWRIGHT_* variable, which beats "
         "the file.");
    lw_settings_print_help(stdout);
}
