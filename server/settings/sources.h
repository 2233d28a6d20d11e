/* Reads the settings from their three sources: the command line, the environment and the file. Main
 * thread, before there is any other. */
#pragma once

#include "server/settings/settings.h"

/* Reads all three sources into fresh `settings` and finishes them. `arguments` and `environment`
 * end with NULL. The caller frees the arena, whatever the result. */
bool lw_settings_load(lw_settings *settings, char *const *arguments, char *const *environment,
                      lw_error *error);

/* False for an entry of the environment that has our prefix but names no setting. Loading passes
 * over those, since a script may have variables of its own, and a release may add a setting. */
bool lw_variable_is_known(const char *entry, lw_error *error);

/* How many of `arguments`, whose first starts with --, make up a setting's flag; 0 if it is none.
 */
int lw_setting_flag_size(char *const *arguments);

/* Applies the decoded text of a settings file, which errors call `name`. */
bool lw_settings_apply_file(lw_settings *settings, const char *text, const char *name,
                            lw_error *error);
