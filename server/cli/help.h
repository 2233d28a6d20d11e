/* What --help prints beyond the list of commands. Main thread. */
#pragma once

#include "server/cli/commands.h"

/* With a generator or a preset among `arguments`, it lists that one's options. Returns the exit
 * status. */
int lw_print_command_help(const lw_command *command, char *const *arguments);

void lw_print_settings_help(void);
