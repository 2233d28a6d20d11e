/* Files that the build compiles in, with lw_embed in CMakeLists.txt. */
#pragma once

#include "core/base/common.h"

#include <string.h>

/* A table of them ends with one that has no name. */
typedef struct lw_embedded_file {
    const char *name;
    const char *bytes; /* followed by a NUL */
    size_t length;
} lw_embedded_file;

/* The line after `line` in such a file's bytes, or their final NUL. */
static inline const char *lw_next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}
