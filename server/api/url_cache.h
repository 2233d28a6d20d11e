/* The URL cache, which remembers the level that a URL asks for, so that a popular one is not parsed
 * and hashed again and again. It is direct-mapped: a newcomer takes the slot of whatever was there.
 * Loop thread. */
#pragma once

#include "proto/base/id.h"
#include "server/http/exchange.h"

enum {
    LW_URL_CACHE_SLOTS = 1024,
    LW_REPLY_KEY_SIZE = 96,
};

typedef struct lw_url_entry {
    char target[LW_TARGET_SIZE];
    lw_id id;
    char key[LW_REPLY_KEY_SIZE]; /* of its reply */
    const char *media_type;
    bool editable; /* it names a preset or a tileset of the game folder */
} lw_url_entry;

/* For when the game folder has changed. Even a URL that named a built-in preset may now name the
 * game's. */
static inline void lw_url_cache_forget(lw_url_entry *table)
{
    memset(table, 0, LW_URL_CACHE_SLOTS * sizeof *table);
}

/* The one place where `target` can be. It is there if the place's own target equals it. */
static inline lw_url_entry *lw_url_cache_slot(lw_url_entry *table, const char *target)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (; *target; target++)
        hash = (hash ^ (unsigned char)*target) * 16777619U;
    return &table[hash % LW_URL_CACHE_SLOTS];
}
