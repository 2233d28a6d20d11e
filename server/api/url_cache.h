/* Remembers which level a URL asked for, so that a popular one is not parsed and hashed again and
 * again. A fixed table, in which a newcomer takes the place of whatever was there. Loop thread. */
#pragma once

#include "proto/formats/formats.h"
#include "server/http/exchange.h"

enum {
    LW_SHORTCUTS = 1024
};

typedef struct lw_shortcut {
    char target[LW_TARGET_SIZE];
    lw_id id;
    const lw_format *format;
} lw_shortcut;

/* The one place where `target` can be. It is there if the place's own target equals it. */
static inline lw_shortcut *lw_shortcut_place(lw_shortcut *table, const char *target)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (; *target; target++)
        hash = (hash ^ (unsigned char)*target) * 16777619U;
    return &table[hash % LW_SHORTCUTS];
}
