/* The memory cache: replies as they are sent, since writing a document costs more than sending it.
 * It is bounded in bytes, and the least recently used go first. A level document has its id as its
 * key. Loop thread. */
#pragma once

#include "server/base/blob.h"
#include "server/base/index.h"
#include "server/base/ring.h"

typedef struct lw_cache {
    lw_index by_key;
    lw_ring entries; /* the least recently used first */
    int64_t *bytes;  /* kept up to date */
    int64_t most_bytes;
} lw_cache;

void lw_cache_init(lw_cache *cache, int64_t most_bytes, int64_t *bytes);

/* A reference that is only lent, or NULL. Sets `*stale`, unless that is NULL, about once a minute
 * for each entry in use: then the store should hear that the level is still wanted. */
lw_blob *lw_cache_get(lw_cache *cache, const char *key, bool *stale);

/* Holds a reference of its own, if there is room at all. */
void lw_cache_put(lw_cache *cache, const char *key, lw_blob *bytes);

void lw_cache_clear(lw_cache *cache);
