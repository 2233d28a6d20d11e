/* The request that a command is given: a file, and flags that override it. Main thread. */
#pragma once

#include "server/cli/commands.h"

/* The object in the file at `path`, or on standard input for "-", or {} for NULL. */
json_t *lw_read_request_file(const lw_invocation *invocation, const char *path, lw_error *error);

/* The request in the file that is the operand, under the flags. A preset of the game comes back as
 * the ordinary request that it stands for. Warns of input that is passed over. */
json_t *lw_read_request(const lw_invocation *invocation, lw_error *error);

/* Prints an error of the request, and returns the exit status: a flag that does not exist is a
 * fault of usage. */
int lw_report_request(const lw_invocation *invocation, const lw_error *error);
