/* Sorts a command's arguments into operands, its own options, settings and a request's fields. */
#include "proto/base/text.h"
#include "proto/fields/fields.h"
#include "server/cli/field_flags.h"
#include "server/settings/sources.h"
#include "server/settings/table.h"

#include <ctype.h>
#include <unistd.h>

typedef struct sorter {
    lw_invocation *invocation;
    char *const *rest;
    char **settings;
    int operand_count;
    int option_count;
    int field_count;
    int setting_count;
    lw_error *error;
} sorter;

/* "-" is standard input, and "-5" a number. */
static bool is_flag(const char *argument)
{
    return argument[0] == '-' && (argument[1] == '-' || isalpha((unsigned char)argument[1]));
}

static bool refuse_no_value(const sorter *self, const lw_flag *flag)
{
    return lw_fail(self->error, LW_INVALID_VALUE, NULL, "--%.80s needs a value.", flag->name);
}

static bool take_value(sorter *self, lw_flag *flag)
{
    if (!flag->value && !*self->rest)
        return refuse_no_value(self, flag);
    if (!flag->value)
        flag->value = *self->rest++;
    return true;
}

static bool take_option(sorter *self, lw_flag flag)
{
    lw_flag *taken = &self->invocation->options[self->option_count++];
    *taken = flag;
    return take_value(self, taken);
}

static bool take_short_option(sorter *self)
{
    const lw_command *command = self->invocation->command;
    const char *argument = *self->rest++;
    for (const lw_option *option = command->options; option->name; option++) {
        const char *value = argument[2] ? argument + 2 + (argument[2] == '=') : NULL;
        if (option->letter == argument[1])
            return take_option(self, (lw_flag){option->name, value});
    }
    return lw_fail(self->error, LW_UNKNOWN_FIELD, NULL,
                   "There is no flag %.2s. Names start with --; see `levelwright %s --help`.",
                   argument, command->name);
}

/* A name that no request has may be a slip for an option or a setting. If it is not, the request's
 * reader knows best what to say of it. */
static bool check_field_name(const sorter *self, const char *name)
{
    lw_guess guess = {.typed = name};
    lw_offer_field_flags(&guess);
    int field_distance = guess.distance;
    for (const lw_option *option = self->invocation->command->options; option->name; option++)
        lw_guess_offer(&guess, option->name, option->name);
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++)
        lw_guess_offer(&guess, setting->name, setting->name);
    return guess.distance == field_distance || !lw_guess_is_near(&guess) ||
           lw_fail(self->error, LW_UNKNOWN_FIELD, NULL,
                   "There is no flag --%.80s. The nearest is --%s.", name, guess.best);
}

/* Whether a flag has no value after it. One that is no field is left to be refused by its name. */
static bool stands_alone(const lw_field *field, const char *next)
{
    bool ignored = false;
    if (!field)
        return !next || is_flag(next);
    return field->type == LW_BOOLEAN && !(next && lw_text_to_boolean(next, &ignored));
}

/* As with settings, a switch stands alone, or is turned off by --no-NAME. */
static bool take_field(sorter *self, lw_flag flag)
{
    const char *next = *self->rest;
    const lw_field *field = lw_field_of_flag(flag.name);
    const lw_field *negated =
        strncmp(flag.name, "no-", 3) == 0 ? lw_field_of_flag(flag.name + 3) : NULL;
    if (!flag.value && negated && negated->type == LW_BOOLEAN)
        flag = (lw_flag){flag.name + 3, "false"};
    else if (!field && !check_field_name(self, flag.name))
        return false;
    else if (!flag.value && stands_alone(field, next))
        flag.value = "true";
    else if (!flag.value && next && strncmp(next, "--", 2) == 0 && field && field->type != LW_TEXT)
        return refuse_no_value(self, &flag);
    lw_flag *taken = &self->invocation->fields[self->field_count++];
    *taken = flag;
    return take_value(self, taken);
}

static bool take_flag(sorter *self)
{
    const lw_command *command = self->invocation->command;
    int setting_size = lw_setting_flag_size(self->rest);
    for (int i = 0; i < setting_size; i++)
        self->settings[self->setting_count++] = *self->rest++;
    if (setting_size > 0)
        return true;

    const char *text = *self->rest++ + strlen("--");
    size_t length = strcspn(text, "=");
    char *name = lw_arena_take(&self->invocation->arena, length + 1, 1);
    if (!name)
        return lw_fail_memory(self->error);
    lw_flag flag = {memcpy(name, text, length), text[length] ? text + length + 1 : NULL};
    for (const lw_option *option = command->options; option->name; option++) {
        size_t own = strlen(option->name);
        if (lw_names_match(name, option->name))
            return take_option(self, (lw_flag){option->name, flag.value});
        if (option->has_members && strncmp(name, option->name, own) == 0 && name[own] == '.')
            return take_option(self, flag);
    }
    return take_field(self, flag);
}

static bool take_operand(sorter *self)
{
    if (self->operand_count == self->invocation->command->most_operands)
        return lw_fail(self->error, LW_UNREADABLE, NULL,
                       "There is an argument too many. Flags start with --; see --help.");
    self->invocation->operands[self->operand_count++] = *self->rest++;
    return true;
}

static bool sort_arguments(sorter *self)
{
    bool sorted = true;
    while (sorted && *self->rest && strcmp(*self->rest, "--") != 0) {
        if (!is_flag(*self->rest))
            sorted = take_operand(self);
        else
            sorted = (*self->rest)[1] == '-' ? take_flag(self) : take_short_option(self);
    }
    for (self->rest += *self->rest != NULL; sorted && *self->rest;)
        sorted = take_operand(self);
    return sorted;
}

bool lw_invocation_read(lw_invocation *invocation, const lw_command *command,
                        char *const *arguments, lw_error *error)
{
    *invocation = (lw_invocation){.command = command};
    if (!command->takes_request)
        return lw_settings_load(&invocation->settings, arguments, environ, error);

    size_t room = 1;
    while (arguments[room - 1])
        room++;
    lw_arena *arena = &invocation->arena;
    invocation->operands = lw_arena_take(arena, room, sizeof(char *));
    invocation->options = lw_arena_take(arena, room, sizeof(lw_flag));
    invocation->fields = lw_arena_take(arena, room, sizeof(lw_flag));
    sorter self = {.invocation = invocation,
                   .rest = arguments,
                   .settings = lw_arena_take(arena, room, sizeof(char *)),
                   .error = error};
    if (!invocation->operands || !invocation->options || !invocation->fields || !self.settings)
        return lw_fail_memory(error);
    if (!sort_arguments(&self) ||
        !lw_settings_load(&invocation->settings, self.settings, environ, error))
        return false;
    invocation->game = lw_game_load(&invocation->settings, error);
    return invocation->game != NULL;
}

void lw_invocation_clear(lw_invocation *invocation)
{
    lw_game_folder_release(invocation->game);
    lw_arena_free(&invocation->settings.arena);
    lw_arena_free(&invocation->arena);
}

const char *lw_option_value(const lw_invocation *invocation, const char *name)
{
    const lw_option *option = invocation->command->options;
    while (strcmp(option->name, name) != 0)
        option++;
    const char *value = option->initial;
    for (const lw_flag *flag = invocation->options; flag->name; flag++)
        value = strcmp(flag->name, name) == 0 ? flag->value : value;
    return value;
}

bool lw_options_read(const lw_invocation *invocation, const lw_field *fields, void *record,
                     lw_error *error)
{
    json_t *given = json_object();
    LW_FIELDS_EACH (field, fields) {
        const char *value = lw_option_value(invocation, field->name + strlen("--"));
        if (value)
            given = lw_json_with(given, field->name, lw_json_text(value));
    }
    bool read = given ? lw_fields_read(&(lw_reader){.error = error}, fields, NULL, given, record)
                      : lw_fail_memory(error);
    json_decref(given);
    return read;
}
