#include "server/cli/output.h"

#include "proto/base/text.h"
#include "server/cli/commands.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

void lw_say(FILE *out, const char *format, ...)
{
    char line[PATH_MAX + LW_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    lw_text_scrub(line);
    for (char *letter = line; *letter; letter++)
        *letter = (char)(iscntrl((unsigned char)*letter) ? '?' : *letter);
    fflush(stdout); /* so that results and errors keep their order in one file */
    fprintf(out, "%s\n", line);
}

int lw_report(const lw_error *error, int status)
{
    lw_say(stderr, "levelwright: %s", error->detail);
    return status;
}

int lw_print(const char *output, size_t length)
{
    lw_error error;
    const lw_buffer bytes = {.data = (char *)output, .length = length};
    return lw_save("-", &bytes, &error) ? EXIT_SUCCESS : lw_report(&error, LW_EXIT_FAILED);
}

bool lw_save(const char *path, const lw_buffer *bytes, lw_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    if (standard && isatty(STDOUT_FILENO) && memchr(bytes->data, '\0', bytes->length))
        return lw_fail(error, LW_INVALID_VALUE, "format",
                       "This format is binary, and would garble the terminal. Save it with -o "
                       "FILE, or redirect it.");
    FILE *file = standard ? stdout : fopen(path, "wbe");
    bool written = file && fwrite(bytes->data, 1, bytes->length, file) == bytes->length;
    written = file && (standard ? fflush(file) : fclose(file)) == 0 && written;
    return written || lw_fail(error, LW_UNREADABLE, NULL, "Cannot write %s: %s.",
                              standard ? "the output" : path, strerror(errno));
}
