#include "server/settings/table.h"

#include "proto/base/text.h"
#include "server/base/words.h"
#include "server/settings/cores.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

typedef struct unit {
    const char *suffix;
    double size;
} unit;

static const unit NO_UNITS[] = {{"", 1}, {0}};
static const unit TIME_UNITS[] = {{"ms", 0.001}, {"s", 1},     {"m", 60}, {"min", 60},
                                  {"h", 3600},   {"d", 86400}, {"", 1},   {0}};
static const unit SIZE_UNITS[] = {
    {"KiB", 0x1p10}, {"MiB", 0x1p20}, {"GiB", 0x1p30}, {"TiB", 0x1p40}, {"K", 0x1p10},
    {"M", 0x1p20},   {"G", 0x1p30},   {"T", 0x1p40},   {"KB", 1e3},     {"MB", 1e6},
    {"GB", 1e9},     {"TB", 1e12},    {"B", 1},        {"", 1},         {0},
};

static const lw_setting *find(const char *name)
{
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++) {
        if (lw_names_match(name, setting->name))
            return setting;
    }
    return NULL;
}

static lw_guess nearest(const char *name)
{
    lw_guess guess = {.typed = name};
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++)
        lw_guess_offer(&guess, setting->name, setting->name);
    return guess;
}

bool lw_setting_exists(const char *name)
{
    return find(name) != NULL;
}

bool lw_setting_is_switch(const char *name)
{
    return find(name) && find(name)->kind == LW_SETTING_SWITCH;
}

/* What looks like no setting at all may be a key on a line of its own, and is not repeated. */
bool lw_setting_refuse_name(const char *name, const char *origin, lw_error *error)
{
    lw_guess guess = nearest(name);
    if (lw_guess_is_near(&guess))
        return lw_fail(error, LW_UNKNOWN_FIELD, NULL,
                       "%s: there is no such setting. The nearest is %s.", origin, guess.best);
    return lw_fail(error, LW_UNKNOWN_FIELD, NULL,
                   "%s: there is no such setting. `levelwright serve --help` lists them.", origin);
}

static void *place_of(const lw_settings *settings, const lw_setting *setting)
{
    return (char *)settings + setting->offset;
}

static bool read_quantity(const char *text, const unit *units, double *quantity)
{
    size_t length = strlen(text);
    for (; units->suffix; units++) {
        char digits[64];
        size_t suffix = strlen(units->suffix);
        if (suffix > length || length >= sizeof digits ||
            strcasecmp(text + length - suffix, units->suffix) != 0)
            continue;
        snprintf(digits, sizeof digits, "%.*s", (int)(length - suffix), text);
        if (lw_text_to_number(digits, quantity)) {
            *quantity *= units->size;
            return true;
        }
    }
    return false;
}

/* On failure, says in `wanted` what would have done. */
static bool set_quantity(const lw_setting *setting, const char *text, void *place,
                         lw_buffer *wanted)
{
    bool timed = setting->kind == LW_SETTING_SECONDS;
    bool sized = setting->kind == LW_SETTING_BYTES;
    bool whole = setting->kind == LW_SETTING_COUNT;
    double quantity = 0;
    if (!read_quantity(text,
                       timed   ? TIME_UNITS
                       : sized ? SIZE_UNITS
                               : NO_UNITS,
                       &quantity) ||
        quantity < setting->min || quantity > setting->max ||
        (whole && quantity != floor(quantity))) {
        lw_buffer_format(wanted, "%s from %.16g to %.16g%s", whole ? "a whole number" : "a number",
                         setting->min, setting->max,
                         timed   ? " seconds, such as 500ms, 30s, 10m, 2h or 1d"
                         : sized ? " bytes, such as 64MiB"
                                 : "");
        return false;
    }
    if (whole)
        *(int *)place = (int)quantity;
    else if (sized)
        *(int64_t *)place = (int64_t)quantity;
    else
        *(double *)place = quantity;
    return true;
}

static bool set_choice(const lw_setting *setting, const char *text, int *place, lw_buffer *wanted)
{
    for (int i = 0; setting->choices[i]; i++) {
        if (lw_names_match(text, setting->choices[i])) {
            *place = i;
            return true;
        }
        lw_buffer_format(wanted, "%s%s", i == 0 ? "one of " : ", ", setting->choices[i]);
    }
    return false;
}

static bool set_value(lw_settings *settings, const lw_setting *setting, const char *text,
                      lw_buffer *wanted)
{
    void *place = place_of(settings, setting);
    if (setting->kind == LW_SETTING_CHOICE)
        return set_choice(setting, text, place, wanted);
    if (setting->kind == LW_SETTING_SWITCH) {
        bool on = false;
        lw_buffer_text(wanted, "true or false");
        bool understood = lw_text_to_boolean(text, &on);
        *(int *)place = on;
        return understood;
    }
    if (setting->kind > LW_SETTING_SECRET)
        return set_quantity(setting, text, place, wanted);

    char *copy = lw_arena_take(&settings->arena, strlen(text) + 1, 1);
    wanted->failed = !copy;
    if (copy)
        *(const char **)place = memcpy(copy, text, strlen(text) + 1);
    return copy != NULL;
}

bool lw_settings_set(lw_settings *settings, const char *name, const char *value, const char *origin,
                     lw_error *error)
{
    const lw_setting *setting = find(name);
    if (!setting)
        return lw_setting_refuse_name(name, origin, error);
    lw_buffer wanted = {0};
    bool set = set_value(settings, setting, value, &wanted);
    if (!set && lw_buffer_ok(&wanted, error))
        lw_fail(error, LW_INVALID_VALUE, setting->name, "%s: %s must be %s, not \"%.40s\".", origin,
                setting->name, wanted.data, value);
    lw_buffer_free(&wanted);
    return set;
}

bool lw_settings_init(lw_settings *settings, lw_error *error)
{
    *settings = (lw_settings){0};
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++) {
        if (!lw_settings_set(settings, setting->name, setting->initial, "default", error))
            return false;
    }
    return true;
}

static bool is_printable_word(const char *text)
{
    while (isgraph((unsigned char)*text))
        text++;
    return *text == '\0';
}

static bool finish_cluster(lw_settings *settings, lw_error *error)
{
    if (!is_printable_word(settings->redis_prefix))
        return lw_fail(error, LW_INVALID_VALUE, "redis-prefix",
                       "redis-prefix must be printable ASCII with no blanks.");
    if (settings->redis[0] != '\0')
        return lw_redis_url_read(settings->redis, &settings->arena, &settings->redis_url, error);
    return settings->role == LW_ROLE_ALL ||
           lw_fail(error, LW_CONTRADICTION, "role",
                   "A lone daemon must have the role all. Set redis too, or leave role out.");
}

bool lw_settings_finish(lw_settings *settings, lw_error *error)
{
    if (settings->workers == 0)
        settings->workers = lw_usable_cores();
    if ((settings->tls_cert[0] == '\0') != (settings->tls_key[0] == '\0'))
        return lw_fail(error, LW_CONTRADICTION, "tls-key",
                       "tls-cert and tls-key go together. Set both, or neither.");
    return finish_cluster(settings, error);
}

static void print_value(const lw_setting *setting, const void *place, FILE *out)
{
    switch (setting->kind) {
    case LW_SETTING_TEXT:
    case LW_SETTING_SECRET:
        fputs(*(const char *const *)place, out);
        break;
    case LW_SETTING_SWITCH:
        fputs(*(const int *)place ? "true" : "false", out);
        break;
    case LW_SETTING_CHOICE:
        fputs(setting->choices[*(const int *)place], out);
        break;
    case LW_SETTING_COUNT:
        fprintf(out, "%d", *(const int *)place);
        break;
    case LW_SETTING_NUMBER:
    case LW_SETTING_SECONDS:
        fprintf(out, "%.15g%s", *(const double *)place,
                setting->kind == LW_SETTING_SECONDS ? "s" : "");
        break;
    case LW_SETTING_BYTES:
        fprintf(out, "%" PRId64, *(const int64_t *)place);
        break;
    }
}

void lw_settings_print(const lw_settings *settings, FILE *out)
{
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++) {
        const void *place = place_of(settings, setting);
        if (place == &settings->config)
            continue;
        if (setting->kind == LW_SETTING_SECRET) {
            fprintf(out, "# %s: %d set, not shown\n", setting->name,
                    lw_word_count(*(const char *const *)place));
            continue;
        }
        fprintf(out, "%s = ", setting->name);
        print_value(setting, place, out);
        fputc('\n', out);
    }
}

void lw_settings_print_help(FILE *out)
{
    for (const lw_setting *setting = LW_SETTINGS; setting->name; setting++)
        fprintf(out, "  --%-16s %-10s %s\n", setting->name, setting->initial, setting->help);
}
