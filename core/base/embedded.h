/* Files that the build compiles in, with lw_embed in CMakeLists.txt. */
#pragma once

#include "core/base/common.h"

/* A table of them ends with one that has no name. */
typedef struct lw_embedded_file {
    const char *name;
    const char *bytes; /* followed by a NUL */
    size_t length;
} lw_embedded_file;
