#include "server/settings/sources.h"

#include "proto/base/text.h"
#include "server/base/file.h"

#include <ini.h>
#include <limits.h>
#include <string.h>

#define VARIABLE_PREFIX "LEVELWRIGHT_"

enum {
    MOST_FILE_BYTES = 1 << 20,
    NAME_SIZE = 64,
};

/* Quotes around a value, and blanks that an editor, a shell or a web page left, are not part of it.
 * Within a value every byte stays, since it may be a path or a key. */
static bool set_trimmed(lw_settings *settings, const char *name, const char *value, size_t length,
                        const char *origin, lw_error *error)
{
    value = lw_text_trim(value, &length);
    size_t quoted = length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0];

    lw_buffer trimmed = {0};
    lw_buffer_add(&trimmed, value + quoted, length - 2 * quoted);
    bool set = lw_buffer_ok(&trimmed, error) &&
               lw_settings_set(settings, name, trimmed.data, origin, error);
    lw_buffer_free(&trimmed);
    return set;
}

typedef struct file_reading {
    lw_settings *settings;
    const char *name;
    const char *start; /* of the line being read, after its indent */
    const char *end;   /* of that line, before its comment */
    const char *rest;
    int line;
    lw_error *error;
    bool failed;
} file_reading;

static bool starts_comment(const char *text)
{
    size_t blank = lw_blank_size(text);
    return blank > 0 && (text[blank] == '#' || text[blank] == ';');
}

/* Hands inih a line at a time. Only Debian's inih can be configured by the program, so what we want
 * of it is done here: any line ending, no continuation by indenting, # after a value, and lines of
 * any length, of which it sees the start. */
static char *next_line(char *line, int size, void *argument)
{
    file_reading *reading = argument;
    if (reading->failed || reading->rest[0] == '\0')
        return NULL;
    reading->line++;
    size_t length = strcspn(reading->rest, "\r\n");
    const char *line_end = reading->rest + length;
    reading->start = lw_text_trim(reading->rest, &length);
    reading->end = reading->start;
    while (reading->end < reading->start + length && !starts_comment(reading->end))
        reading->end++;
    reading->rest = line_end + (strncmp(line_end, "\r\n", 2) == 0 ? 2 : line_end[0] != '\0');

    /* inih takes a full buffer for the first part of a longer line. */
    snprintf(line, (size_t)size - 1, "%.*s", (int)(reading->end - reading->start), reading->start);
    return line;
}

/* Sections only group lines for the reader. */
static int on_setting(void *argument, const char *section, const char *cut_name,
                      const char *cut_value)
{
    (void)section;
    (void)cut_value;
    file_reading *reading = argument;
    const char *value = strpbrk(reading->start, "=:") + 1;
    size_t length = strlen(cut_name);
    cut_name = lw_text_trim(cut_name, &length);
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)length, cut_name);
    char origin[PATH_MAX];
    snprintf(origin, sizeof origin, "%s:%d", reading->name, reading->line);
    reading->failed = !set_trimmed(reading->settings, name, value, (size_t)(reading->end - value),
                                   origin, reading->error);
    return true;
}

bool lw_settings_apply_file(lw_settings *settings, const char *text, const char *name,
                            lw_error *error)
{
    file_reading reading = {.settings = settings, .name = name, .rest = text, .error = error};
    int bad_line = ini_parse_stream(next_line, &reading, on_setting, &reading);
    if (bad_line != 0)
        return lw_fail(error, LW_UNREADABLE, NULL, "%s:%d: write each setting as name = value.",
                       name, bad_line);
    return !reading.failed;
}

static bool apply_file(lw_settings *settings, lw_error *error)
{
    const char *path = settings->config;
    lw_buffer text = {0};
    bool applied = lw_file_read_text(path, MOST_FILE_BYTES, &text, error);
    if (applied && strlen(text.data) != text.length)
        applied = lw_fail(error, LW_UNREADABLE, NULL, "%s holds a NUL byte. Save it as plain text.",
                          path);
    applied = applied && lw_settings_apply_file(settings, text.data, path, error);
    lw_buffer_free(&text);
    return applied;
}

typedef struct variable {
    char name[NAME_SIZE];
    const char *setting; /* the name without its prefix */
    const char *value;
} variable;

/* For a service that is called levelwright, Kubernetes and Docker make up variables of these forms.
 */
static bool is_service_link(const variable *read)
{
    static const char *const BEGINNINGS[] = {"SERVICE_HOST", "SERVICE_PORT", "PORT_"};
    for (int i = 0; i < LW_COUNT(BEGINNINGS); i++) {
        if (strncmp(read->setting, BEGINNINGS[i], strlen(BEGINNINGS[i])) == 0)
            return true;
    }
    return strncmp(read->value, "tcp://", strlen("tcp://")) == 0;
}

/* Returns whether this entry of the environment is meant for us. An empty one is as good as none.
 */
static bool read_variable(const char *entry, variable *read)
{
    const char *sign = strchr(entry, '=');
    if (strncmp(entry, VARIABLE_PREFIX, strlen(VARIABLE_PREFIX)) != 0 || !sign || sign[1] == '\0')
        return false;
    snprintf(read->name, sizeof read->name, "%.*s", (int)(sign - entry), entry);
    read->setting = read->name + strlen(VARIABLE_PREFIX);
    read->value = sign + 1;
    return !is_service_link(read);
}

static bool apply_environment(lw_settings *settings, char *const *environment, lw_error *error)
{
    for (variable read; *environment; environment++) {
        if (read_variable(*environment, &read) && lw_setting_exists(read.setting) &&
            !set_trimmed(settings, read.setting, read.value, strlen(read.value), read.name, error))
            return false;
    }
    return true;
}

bool lw_variable_is_known(const char *entry, lw_error *error)
{
    variable read;
    return !read_variable(entry, &read) || lw_setting_exists(read.setting) ||
           lw_setting_refuse_name(read.setting, read.name, error);
}

typedef struct flag {
    char text[NAME_SIZE]; /* up to any = */
    const char *name;
    const char *value; /* NULL if it is missing */
    int size;          /* in arguments */
} flag;

/* Takes --name value, --name=value, and for a switch --name and --no-name. */
static void read_flag(char *const *arguments, flag *read)
{
    const char *sign = strchr(arguments[0], '=');
    *read = (flag){.name = read->text + 2, .value = sign ? sign + 1 : NULL, .size = 1};
    snprintf(read->text, sizeof read->text, "%.*s", (int)strcspn(arguments[0], "="), arguments[0]);
    bool ignored = false;
    if (sign)
        return;
    if (strncmp(read->name, "no-", 3) == 0 && lw_setting_is_switch(read->name + 3)) {
        read->name += 3;
        read->value = "false";
    } else if (lw_setting_is_switch(read->name) &&
               !(arguments[1] && lw_text_to_boolean(arguments[1], &ignored))) {
        read->value = "true";
    } else if (arguments[1]) {
        read->value = arguments[read->size++];
    }
}

int lw_setting_flag_size(char *const *arguments)
{
    flag read;
    read_flag(arguments, &read);
    return lw_setting_exists(read.name) ? read.size : 0;
}

static bool apply_arguments(lw_settings *settings, char *const *arguments, lw_error *error)
{
    for (flag read; *arguments; arguments += read.size) {
        if (strncmp(*arguments, "--", 2) != 0)
            return lw_fail(error, LW_UNREADABLE, NULL,
                           "There is an argument too many. Flags start with --; see --help.");
        read_flag(arguments, &read);
        if (!read.value && lw_setting_exists(read.name))
            return lw_fail(error, LW_INVALID_VALUE, read.name, "%s needs a value.", read.text);
        if (!lw_settings_set(settings, read.name, read.value ? read.value : "", read.text, error))
            return false;
    }
    return true;
}

bool lw_settings_load(lw_settings *settings, char *const *arguments, char *const *environment,
                      lw_error *error)
{
    /* The stronger sources go first to name the file, and again to override it. */
    if (!lw_settings_init(settings, error) || !apply_environment(settings, environment, error) ||
        !apply_arguments(settings, arguments, error))
        return false;
    bool overridden =
        settings->config[0] == '\0' ||
        (apply_file(settings, error) && apply_environment(settings, environment, error) &&
         apply_arguments(settings, arguments, error));
    return overridden && lw_settings_finish(settings, error);
}
