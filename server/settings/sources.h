/* Reads the settings from their three sources: the command line, the environment and the file. Main
 * thread, before there is any other. */
#pragma once

#include "server/settings/settings.h"

/* An option of one command, beside the settings. A list of them ends with no name. */
typedef struct lw_command_option {
    const char *name; /* "" for the one argument that is not a flag */
    const char **value;
} lw_command_option;

/* Reads all three sources into fresh `settings` and finishes them. `arguments` and `environment`
 * end with NULL; `options` may be NULL. The caller frees the arena, whatever the result. */
bool lw_settings_load(lw_settings *settings, char *const *arguments,
                      const lw_command_option *options, char *const *environment, lw_error *error);

/* Applies the decoded text of a settings file, which errors call `name`. */
bool lw_settings_apply_file(lw_settings *settings, const char *text, const char *name,
                            lw_error *error);
