#include "server/levels/cache.h"

#include "server/base/clock.h"

#include <stdlib.h>

enum {
    ENTRY_OVERHEAD = 96, /* of the index, the blob's header and the allocator */
    STALE_AFTER = 60 * LW_SECOND,
};

typedef struct cache_entry {
    lw_ring link;
    lw_blob *bytes;
    int64_t reported; /* when `stale` was last set */
    char key[];
} entry;

static int64_t size_of(const char *key, const lw_blob *bytes)
{
    return (int64_t)(sizeof(entry) + ENTRY_OVERHEAD + strlen(key) + bytes->length);
}

static void evict_oldest(lw_cache *cache)
{
    entry *oldest = LW_OWNER(lw_ring_pop(&cache->entries), entry, link);
    *cache->bytes -= size_of(oldest->key, oldest->bytes);
    lw_index_remove(&cache->by_key, oldest->key);
    lw_blob_release(oldest->bytes);
    free(oldest);
}

void lw_cache_init(lw_cache *cache, int64_t most_bytes, int64_t *bytes)
{
    *cache = (lw_cache){.most_bytes = most_bytes};
    cache->bytes = bytes;
    lw_ring_init(&cache->entries);
}

lw_blob *lw_cache_get(lw_cache *cache, const char *key, bool *stale)
{
    char *text = lw_index_find(&cache->by_key, key);
    if (!text)
        return NULL;
    entry *found = LW_OWNER(text, entry, key);
    lw_ring_remove(&found->link);
    lw_ring_append(&cache->entries, &found->link);
    if (stale) {
        int64_t now = lw_steady_time();
        *stale = now - found->reported > STALE_AFTER;
        found->reported = *stale ? now : found->reported;
    }
    return found->bytes;
}

void lw_cache_put(lw_cache *cache, const char *key, lw_blob *bytes)
{
    if (size_of(key, bytes) > cache->most_bytes || lw_cache_get(cache, key, NULL))
        return;
    while (*cache->bytes + size_of(key, bytes) > cache->most_bytes)
        evict_oldest(cache);

    entry *added = malloc(sizeof *added + strlen(key) + 1);
    if (!added)
        return;
    *added = (entry){.bytes = bytes, .reported = lw_steady_time()};
    memcpy(added->key, key, strlen(key) + 1);
    if (!lw_index_add(&cache->by_key, added->key)) {
        free(added);
        return;
    }
    lw_blob_hold(bytes);
    lw_ring_append(&cache->entries, &added->link);
    *cache->bytes += size_of(key, bytes);
}

void lw_cache_clear(lw_cache *cache)
{
    while (!lw_ring_is_empty(&cache->entries))
        evict_oldest(cache);
}
