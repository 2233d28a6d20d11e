/* What commands write: results, files, warnings and errors. Main thread. */
#pragma once

#include "proto/base/buffer.h"

#include <stdio.h>

/* Prints a line that may quote a user's bytes, with none left that would command a terminal. */
void lw_say(FILE *out, const char *format, ...) LW_PRINTF(2);

#define lw_warn(...) lw_say(stderr, "levelwright: warning: " __VA_ARGS__)

/* Prints the error and returns `status`. */
int lw_report(const lw_error *error, int status);

/* Writes `output` to standard output, and returns the exit status. */
int lw_print(const char *output, size_t length);

/* Writes a file, or standard output for "-". Binary is refused to a terminal. */
bool lw_save(const char *path, const lw_buffer *bytes, lw_error *error);

/* What a message calls the file at `path`. */
static inline const char *lw_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "(standard input)" : path;
}
